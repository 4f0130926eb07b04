#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <utility>

namespace tm16sim {

/// Keeps parts of a stream of any length: its head, its tail and what surrounds each mark.
template <typename Item>
class excerpts {
public:
    /// By place in the stream, so that a reader can tell where items are missing.
    using numbered = std::map<std::uint64_t, Item>;

    /// `context` items are kept on either side of a mark, and at the end.
    excerpts(std::size_t head, std::size_t context) : context_{context}, keep_until_{head} {}

    void add(Item item) {
        if (count_ < keep_until_) {
            kept_.emplace_hint(kept_.end(), count_, item);
        }
        ++count_;
        recent_.push_back(std::move(item));
        if (recent_.size() > context_) {
            recent_.pop_front();
        }
    }

    void mark() {
        copy_recent(kept_);
        keep_until_ = std::max(keep_until_, count_ + context_);
    }

    std::uint64_t count() const { return count_; }
    const std::deque<Item>& recent() const { return recent_; }

    numbered kept() const {
        numbered all = kept_;
        copy_recent(all);
        return all;
    }

private:
    void copy_recent(numbered& to) const {
        std::uint64_t number = count_ - recent_.size();
        for (const Item& item : recent_) {
            to.try_emplace(number++, item);
        }
    }

    std::size_t context_;
    std::uint64_t keep_until_;
    std::uint64_t count_ = 0;
    std::deque<Item> recent_;
    numbered kept_;
};

} // namespace tm16sim
