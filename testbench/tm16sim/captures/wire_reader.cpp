// Reads ahead in a capture until the chip's wires are identified, and then streams their changes.

#include "tm16sim/captures/wire_reader.hpp"

#include "harness/io/error.hpp"
#include "tm16sim/host/interrupt.hpp"

#include <algorithm>

namespace tm16sim {
namespace {

constexpr std::size_t most_samples_ahead = 250'000;
constexpr std::size_t enough_to_see_a_system_clock = 20'000;

// A signal such as Ctrl-C cuts the input off at an arbitrary point. The resulting parse error is
// not a fault of the file, so it is not reported.
std::optional<sample> next_before_signal(capture_reader& capture) {
    try {
        return capture.next();
    } catch (const user_error&) {
        if (!was_interrupted()) {
            throw;
        }
        return std::nullopt;
    }
}

} // namespace

wire_reader::wire_reader(std::unique_ptr<capture_reader> capture, const std::string& file,
                         const protocol& family, const std::map<std::string, std::string>& pins)
    : capture_{std::move(capture)} {
    wire_finder finder{file, capture_->header().channels, family, pins};
    capture_->watch(finder.probes());
    if (finder.clock_needs_checking()) {
        read_ahead(finder.needs_traffic() ? most_samples_ahead : enough_to_see_a_system_clock);
        ignore(finder.drop_system_clocks(ahead_));
    }
    read_ahead(finder.needs_traffic() ? most_samples_ahead : 1);
    if (ahead_.empty()) {
        throw user_error{file, "the capture holds no samples"};
    }
    if (const auto pair = finder.choose_without_strobe(ahead_)) {
        wires_ = *pair;
        std::vector<wire_sample> first;
        first.reserve(ahead_.size());
        for (const sample& each : ahead_) {
            first.push_back(wires_of(each));
        }
        strobe_.emplace(first);
    } else {
        wires_ = finder.choose(ahead_);
    }
    more_strobes_ = finder.more_strobes();
    picked_ = finder.describe(wires_) + " (" + finder.method() + ")";
}

std::optional<wire_sample> wire_reader::next() {
    if (!strobe_) {
        return next_recorded();
    }
    while (made_.empty() && !ended_) {
        const auto recorded = next_recorded();
        ended_ = !recorded;
        strobe_->add(recorded, made_);
    }
    if (made_.empty()) {
        return std::nullopt;
    }
    const wire_sample next = made_.front();
    made_.pop_front();
    last_made_ = next.time;
    return next;
}

std::optional<wire_sample> wire_reader::next_recorded() {
    for (;;) {
        std::optional<sample> all;
        if (ahead_.empty()) {
            all = read_change();
        } else {
            all = ahead_.front();
            ahead_.pop_front();
        }
        if (!all) {
            return std::nullopt;
        }
        const wire_sample wires = wires_of(*all);
        if (!last_given_ || wires.levels != last_given_->levels ||
            wires.more_strobes.changes_from(last_given_->more_strobes) != 0) {
            last_given_ = wires;
            return wires;
        }
    }
}

std::optional<wire_sample> wire_reader::peek(std::size_t ahead) {
    read_ahead(std::min(ahead + 1, most_samples_ahead));
    return ahead < ahead_.size() ? std::optional{wires_of(ahead_[ahead])} : std::nullopt;
}

std::optional<sample> wire_reader::read_change() {
    while (const auto next = next_before_signal(*capture_)) {
        const bool changed =
            !last_read_ || (next->levels.changes_from(last_read_->levels) & ~ignored_) != 0;
        last_read_ = next;
        if (changed) {
            return next;
        }
    }
    return std::nullopt;
}

// Ignores all changes of the given probes, which are system clocks. Their edges would otherwise
// fill the look-ahead buffer before any traffic came.
void wire_reader::ignore(std::uint64_t probes) {
    ignored_ = probes;
    const auto same = [&](const sample& a, const sample& b) {
        return (a.levels.changes_from(b.levels) & ~ignored_) == 0;
    };
    ahead_.erase(std::unique(ahead_.begin(), ahead_.end(), same), ahead_.end());
}

void wire_reader::read_ahead(std::size_t count) {
    while (ahead_.size() < count) {
        const auto change = read_change();
        if (!change) {
            return;
        }
        ahead_.push_back(*change);
    }
}

wire_sample wire_reader::wires_of(const sample& all) const {
    wire_sample wires{all.time,
                      {all.levels[wires_[0]], all.levels[wires_[1]], all.levels[wires_[2]]}};
    for (std::size_t n = 0; n < more_strobes_.size(); ++n) {
        wires.more_strobes.set(n, all.levels[more_strobes_[n]]);
    }
    return wires;
}

} // namespace tm16sim
