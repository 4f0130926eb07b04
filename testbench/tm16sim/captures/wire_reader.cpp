#include "tm16sim/captures/wire_reader.hpp"

#include "harness/io/error.hpp"

namespace tm16sim {
namespace {

constexpr std::size_t most_samples_ahead = 250'000;

} // namespace

wire_reader::wire_reader(std::unique_ptr<capture_reader> capture, const std::string& file,
                         const protocol& family, const std::map<std::string, std::string>& pins)
    : capture_{std::move(capture)} {
    const wire_finder finder{file, capture_->header().channels, family, pins};
    capture_->watch(finder.probes());
    read_ahead(finder.needs_traffic() ? most_samples_ahead : 1);
    if (ahead_.empty()) {
        throw user_error{file, "the capture holds no samples"};
    }
    wires_ = finder.choose(ahead_);
    picked_ = finder.describe(wires_) + " (" + finder.method() + ")";
}

std::optional<wire_sample> wire_reader::next() {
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
        if (!last_given_ || wires.levels != last_given_->levels) {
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
    while (const auto next = capture_->next()) {
        const bool changed = !last_read_ || next->levels.changes_from(last_read_->levels) != 0;
        last_read_ = next;
        if (changed) {
            return next;
        }
    }
    return std::nullopt;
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
    return {all.time, {all.levels[wires_[0]], all.levels[wires_[1]], all.levels[wires_[2]]}};
}

} // namespace tm16sim
