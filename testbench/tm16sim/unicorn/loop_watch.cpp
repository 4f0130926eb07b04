#include "tm16sim/unicorn/loop_watch.hpp"

#include <algorithm>
#include <cstring>

namespace tm16sim {
namespace {

constexpr unsigned most_instructions = 512;
// The anchor may be in a function that a round calls several times.
constexpr unsigned most_returns = 6;

std::uint32_t word_at(const std::uint8_t* place) {
    std::uint32_t value = 0;
    std::memcpy(&value, place, sizeof value);
    return value;
}

} // namespace

loop_watch::verdict loop_watch::see(std::uint32_t pc, const tally& now) {
    if (seen_++ == 0) {
        anchor_ = pc;
        returns_ = 0;
        has_stored_ = false;
    } else if (pc == anchor_) {
        if (++returns_ == 1) {
            remember(now);
        } else if (is_as_remembered()) {
            round_ = {now.cycles - began_.cycles, now.slack - began_.slack};
            return verdict::waits;
        }
    }
    if (!follow(set_.decode(pc).changes)) {
        return verdict::neither;
    }
    if (seen_ < most_instructions && returns_ < most_returns) {
        return verdict::undecided;
    }
    return has_stored_ ? verdict::neither : verdict::computes;
}

void loop_watch::remember(const tally& now) {
    began_ = now;
    written_.clear();
    registers_.clear();
    for (const int id : set_.registers) {
        registers_.push_back(core_.read(id));
    }
}

bool loop_watch::is_as_remembered() const {
    return std::all_of(written_.begin(), written_.end(),
                       [](const word& each) { return word_at(each.place) == each.before; }) &&
           std::equal(registers_.begin(), registers_.end(), set_.registers.begin(),
                      [this](std::uint32_t before, int id) { return core_.read(id) == before; });
}

bool loop_watch::follow(const reach& changes) {
    if (changes.kind != reach::memory) {
        return changes.kind == reach::registers;
    }
    has_stored_ = true;
    if (returns_ == 0) {
        return true;
    }
    const std::uint32_t first =
        core_.read(changes.base) + static_cast<std::uint32_t>(changes.offset);
    for (std::uint32_t done = 0; done < first % 4 + changes.length; done += 4) {
        const std::uint8_t* place = core_.bytes_at(first - first % 4 + done, 4);
        if (place == nullptr) {
            return false;
        }
        if (std::none_of(written_.begin(), written_.end(),
                         [place](const word& each) { return each.place == place; })) {
            written_.push_back({place, word_at(place)});
        }
    }
    return true;
}

} // namespace tm16sim
