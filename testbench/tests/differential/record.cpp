#include "tests/differential/record.hpp"

#include <algorithm>
#include <sstream>
#include <tuple>

namespace differential {
namespace {

constexpr std::size_t index_of(channel which) {
    return static_cast<std::size_t>(which);
}

constexpr std::array<std::string_view, index_of(channel::count)> channel_names{
    "STB",          "CLK",   "DIO",        "DIO pulled", "SEG",         "SEG joined",
    "GRID",         "K",     "DIO sample", "byte read",  "access time", "ACK",
    "latch change", "frame", "RAM",        "control",    "key latch",   "brightness"};

/// Applies each step to the oracle, and records the results.
class prediction {
public:
    prediction(const reference::setup& setup, ns origin, record& seen)
        : setup_{setup}, chip_{setup}, origin_{origin}, seen_{seen} {
        note_levels();
    }

    void run_to(ns time) {
        auto before = chip_.state().latched;
        auto outputs = driven();
        while (chip_.step(time)) {
            if (driven() != outputs) {
                outputs = driven();
                note_levels();
            }
            if (chip_.state().cycle == 0 && chip_.state().latched != before) {
                before = chip_.state().latched;
                seen_.latch_change(now());
            }
        }
    }

    void operator()(const host_pins& pins) {
        if (const auto frame = chip_.drive(pins)) {
            seen_.frame(origin_ + frame->start, now(), frame->written, frame->read);
        }
        note_levels();
    }

    void operator()(dio_sample /*sample*/) {
        const unsigned level = chip_.dio_wire() ? 1 : 0;
        seen_.event(channel::dio_sample, now(), level);
        shift_ = shift_ >> 1U | level << 7U;
        if (access_start_ && ++samples_ % 8 == 0) {
            seen_.event(channel::byte_read, *access_start_, shift_);
        }
    }

    void operator()(const bus_access& access) {
        access_start_ = now();
        seen_.event(channel::access_time, now(),
                    static_cast<std::uint64_t>(access.duration.count()));
    }

    void operator()(const key_change& key) {
        chip_.set_key(key.ks, key.k, key.closed);
        note_levels();
    }

    void operator()(power_cycle /*cycle*/) {
        if (chip_.state().latched != reference::key_grid{}) {
            seen_.latch_change(now());
        }
        chip_.power_cycle();
        note_levels();
    }

    void operator()(look wanted) {
        if (!wanted.compared) {
            return;
        }
        const auto& state = chip_.state();
        for (unsigned address = 0; address < setup_.chip.ram_size; ++address) {
            seen_.event(channel::ram, now(), state.ram.at(address));
        }
        seen_.control(
            now(), {state.grids, state.display_on, state.duty, state.address, state.fixed_address});
        std::uint64_t latch = 0;
        for (unsigned ks = 0; ks < state.latched.size(); ++ks) {
            latch |= state.latched.at(ks).to_ullong() << 4 * ks;
        }
        seen_.event(channel::key_latch, now(), latch);
        note_brightness();
    }

private:
    ns now() const { return origin_ + chip_.now(); }

    std::tuple<unsigned, unsigned, bool> driven() const {
        return {chip_.state().seg, chip_.state().grid, chip_.state().pulls_dio};
    }

    void note_levels() {
        const auto matrix = chip_.matrix();
        seen_.level(channel::stb, now(), chip_.pins().stb);
        seen_.level(channel::clk, now(), chip_.pins().clk);
        seen_.level(channel::dio, now(), chip_.dio_wire());
        seen_.level(channel::dio_pulled, now(), chip_.state().pulls_dio);
        seen_.level(channel::seg, now(), chip_.state().seg);
        seen_.level(channel::seg_joined, now(), matrix.seg);
        seen_.level(channel::grid, now(), chip_.state().grid);
        seen_.level(channel::k, now(), matrix.k);
    }

    // To find the steady-state brightness, a copy of the chip runs for one scan period from its
    // next slot. The time for which each LED conducts is added up.
    void note_brightness() {
        reference::chip copy = chip_;
        do {
            copy.tick();
        } while (copy.state().cycle != 0);

        const unsigned sixteenths = 16 * (copy.state().grids + 1);
        std::array<std::array<unsigned, leds_per_grid>, 8> leds{};
        for (unsigned n = 0; n < sixteenths; ++n) {
            const unsigned lit = copy.state().grid == 0 ? 0 : copy.matrix().seg;
            for (unsigned seg = 0; lit >> seg != 0; ++seg) {
                leds.at(copy.state().slot).at(seg) += lit >> seg & 1U;
            }
            for (unsigned cycle = 0; cycle < setup_.cycles_per_slot / 16; ++cycle) {
                copy.tick();
            }
        }
        for (unsigned grid = 0; grid < setup_.chip.grid_pins; ++grid) {
            for (unsigned seg = 0; seg < leds_per_grid; ++seg) {
                if (setup_.chip.has_segment(seg)) {
                    seen_.event(channel::brightness, now(),
                                leds.at(grid).at(seg) * brightness_units / sixteenths);
                }
            }
        }
    }

    reference::setup setup_;
    reference::chip chip_;
    ns origin_;
    record& seen_;
    std::optional<ns> access_start_;
    unsigned shift_ = 0;
    unsigned samples_ = 0;
};

} // namespace

void record::level(channel lines, tm16xx::picoseconds at, std::uint64_t value) {
    auto& changes = entries_.at(index_of(lines));
    if (!changes.empty() && changes.back().at == at) {
        changes.pop_back();
    }
    if (changes.empty() || changes.back().value != value) {
        changes.push_back({at, value});
    }
}

void record::event(channel kind, tm16xx::picoseconds at, std::uint64_t value) {
    entries_.at(index_of(kind)).push_back({at, value});
}

void record::latch_change(tm16xx::picoseconds at) {
    const auto& changes = entries_.at(index_of(channel::latch_change));
    if (changes.empty() || changes.back().at != at) {
        event(channel::latch_change, at, 1);
    }
}

void record::frame(tm16xx::picoseconds start, tm16xx::picoseconds end, const bytes& written,
                   const bytes& read) {
    event(channel::frame, end, static_cast<std::uint64_t>((end - start) / ns{1}));
    for (const std::uint8_t byte : written) {
        event(channel::frame, end, byte);
    }
    for (const std::uint8_t byte : read) {
        event(channel::frame, end, 0x100U + byte);
    }
}

void record::control(tm16xx::picoseconds at, std::initializer_list<std::uint64_t> values) {
    for (const std::uint64_t value : values) {
        event(channel::control, at, value);
    }
}

std::optional<std::string> record::differs_from(const record& expected, channel which,
                                                ns origin) const {
    const auto& ours = entries_.at(index_of(which));
    const auto& theirs = expected.entries_.at(index_of(which));
    const auto [got, wanted] =
        std::mismatch(ours.begin(), ours.end(), theirs.begin(), theirs.end());
    if (got == ours.end() && wanted == theirs.end()) {
        return std::nullopt;
    }

    std::ostringstream out;
    const auto describe = [&](auto found, auto end) {
        if (found == end) {
            out << "nothing";
        } else {
            out << "0x" << std::hex << found->value << std::dec << " at " << std::fixed
                << std::chrono::duration<double, std::nano>{found->at - origin}.count() << " ns";
        }
    };
    out.precision(3);
    out << channel_names.at(index_of(which)) << ", entry " << got - ours.begin() << ": expected ";
    describe(wanted, theirs.end());
    out << ", got ";
    describe(got, ours.end());
    return out.str();
}

void record::restart(ns origin) {
    for (std::size_t n = 0; n < entries_.size(); ++n) {
        auto& list = entries_.at(n);
        if (n < index_of(channel::dio_sample) && !list.empty()) {
            list = {{origin, list.back().value}};
        } else {
            list.clear();
        }
    }
}

void predict(const reference::setup& setup, const sequence& run, ns origin, record& seen) {
    prediction oracle{setup, origin, seen};
    for (const step& next : run.steps) {
        oracle.run_to(next.at);
        std::visit(oracle, next.action);
    }
    oracle.run_to(run.length);
}

} // namespace differential
