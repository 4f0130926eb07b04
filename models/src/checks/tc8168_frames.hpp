#pragma once

#include <tm16xx/basics/frame.hpp>
#include <tm16xx/board/tc8168_chips.hpp>

#include <deque>
#include <list>

namespace tm16xx::detail {

/// Collects the bits that are shifted into a chain of TC8168s, and reports them to the listeners
/// as transactions.
class tc8168_frames {
public:
    explicit tc8168_frames(const tc8168_descriptor& chip) : chip_{chip} {}

    void listen(frame_listener listener) { listeners_.push_back(std::move(listener)); }
    bool wanted() const { return !listeners_.empty(); }

    void add_bit(picoseconds now, bool bit);
    std::size_t bits() const { return bits_.size(); }

    /// Ends the transaction, because the bits have been latched. The listeners are called only if
    /// there are at least eight bits.
    void close(picoseconds now, const std::vector<tc8168_state>& chain);
    void discard() { bits_.clear(); }

private:
    std::string meaning(const std::vector<tc8168_state>& chain) const;

    tc8168_descriptor chip_;
    /// The listeners are in a list, because a listener may add another one while it is called.
    std::list<frame_listener> listeners_;
    picoseconds start_{};
    std::deque<bool> bits_;
};

} // namespace tm16xx::detail
