#include "tests/differential/two_wire/prediction.hpp"

#include "tests/differential/two_wire/reference_bus.hpp"

#include <cmath>
#include <tuple>

namespace differential::two_wire {
namespace {

/// Applies each step to the oracle, and records the results.
class observer {
public:
    observer(const reference::two_wire::setup& setup, ns origin)
        : variant_{setup.chip}, chip_{setup}, origin_{origin}, key_code_{state().key_code} {
        note_changes();
    }

    record take_record() { return std::move(seen_); }

    void run_to(ns time) {
        const auto outputs = [&] {
            return std::tuple{state().seg, state().grid, state().key_code};
        };
        for (auto before = outputs(); chip_.step(time); before = outputs()) {
            if (outputs() != before || chip_.delayed_change_now()) {
                note_changes();
            }
        }
    }

    void operator()(const host_pins& pins) {
        chip_.drive(pins);
        note_changes();
    }

    void operator()(const key_change& key) {
        chip_.set_key(key.ks, key.k, key.closed);
        note_changes();
    }

    void operator()(power_cycle /*cycle*/) {
        const bool key_down = variant_.like_tm1650() ? (key_code_ & 0x40U) != 0 : key_code_ != 0xFF;
        chip_.power_cycle();
        // If no key was down, resetting the stored key code does not count as a change of the
        // latch.
        key_code_ = key_down ? key_code_ : state().key_code;
        note_changes();
    }

    void operator()(const bus_access& access) {
        access_start_ = now();
        bits_.clear();
        seen_.event(channel::access_time, now(), static_cast<unsigned>(access.duration.count()));
    }

    void operator()(dio_sample sample) {
        seen_.event(channel::dio_sample, now(), chip_.dio());
        if (sample.of_ack) {
            seen_.event(channel::acknowledged, access_start_, !chip_.dio());
            return;
        }
        bits_.insert(variant_.like_tm1650() ? bits_.end() : bits_.begin(), chip_.dio() ? '1' : '0');
        if (bits_.size() == 8) {
            seen_.event(channel::byte_read, access_start_, std::stoul(bits_, nullptr, 2));
            bits_.clear();
        }
    }

    void operator()(look wanted) {
        if (!wanted.compared) {
            return;
        }
        for (unsigned grid = 0; grid < variant_.grids; ++grid) {
            seen_.event(channel::ram, now(), state().ram.at(grid));
            const unsigned lit = chip_.inside().matrix(chip_.inside().word_of(grid)).seg;
            const double share = state().duty / 16.0 / variant_.slots();
            for (unsigned seg = 0; seg < variant_.segments; ++seg) {
                const auto units = static_cast<unsigned>(std::lround(share * brightness_units));
                seen_.event(channel::brightness, now(), (lit >> seg & 1U) * units);
            }
        }
        seen_.control(
            now(), {state().display_on(), state().duty, state().standby, state().seven_segments});
        if (!variant_.like_tm1650()) {
            seen_.control(now(), {state().address, state().fixed_address});
        }
    }

private:
    ns now() const { return origin_ + chip_.now(); }
    const reference::two_wire::core::registers& state() const { return chip_.inside().state(); }

    void note_changes() {
        const reference::matrix_lines matrix = chip_.inside().matrix(state().seg);
        for (const auto& [lines, value] : {std::pair<channel, unsigned>{channel::clk, chip_.clk()},
                                           {channel::dio, chip_.dio()},
                                           {channel::dio_pulled, chip_.pulls_dio()},
                                           {channel::seg, state().seg},
                                           {channel::seg_joined, matrix.seg},
                                           {channel::grid, state().grid},
                                           {channel::k, matrix.k}}) {
            seen_.level(lines, now(), value);
        }
        for (const reference::finished_frame& ended : chip_.take_transactions()) {
            seen_.frame(origin_ + ended.start, origin_ + ended.end, ended.written, ended.read);
        }
        if (std::exchange(key_code_, state().key_code) != state().key_code) {
            seen_.latch_change(now());
        }
    }

    reference::two_wire::variant variant_;
    reference::two_wire::chip chip_;
    ns origin_;
    record seen_;
    unsigned key_code_;
    ns access_start_{};
    std::string bits_; ///< The bits of a read so far, with the most significant one first.
};

} // namespace

record expected_of(const reference::two_wire::setup& setup, const sequence& run, ns origin) {
    observer oracle{setup, origin};
    for (const step& next : run.steps) {
        oracle.run_to(next.at);
        std::visit(oracle, next.action);
    }
    return oracle.take_record();
}

} // namespace differential::two_wire
