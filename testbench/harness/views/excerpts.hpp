#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <utility>

namespace tm16sim {

/// Keeps excerpts of a stream of any length: the first items, the last items, and the items around
/// each position at which mark() was called.
template <typename Item>
class excerpts {
public:
    /// A map from an item's position in the stream to the item. The positions reveal where items
    /// were dropped.
    using numbered = std::map<std::uint64_t, Item>;

    /// Keeps the first `head` items, the last `context` items, and `context` items on either side
    /// of each mark.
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

    /// Marks the current position, so that the items around it are kept.
    void mark() {
        copy_recent(kept_);
        keep_until_ = std::max(keep_until_, count_ + context_);
    }

    /// Returns the number of items that have been added, whether they were kept or not.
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
