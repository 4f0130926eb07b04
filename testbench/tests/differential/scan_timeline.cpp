#include "tests/differential/scan_timeline.hpp"

#include <algorithm>

namespace differential {

scan_timeline::scan_timeline(const reference::setup& setup, std::uint32_t seed)
    : timeline{dice{{seed, setup.key_diodes, setup.cycles_per_slot}, setup.chip.name}},
      setup_{setup}, chip_{setup}, epochs_{{ns{}, chip_.state().grids}} {}

// Positions count in sixteenths of a slot, because every event of the scan falls on such a step.
ns scan_timeline::aim_from(ns time, std::optional<unsigned> sample_of_ks) {
    const epoch scan = *std::find_if(epochs_.rbegin(), epochs_.rend(),
                                     [&](const epoch& e) { return e.start <= time; });
    const unsigned key_slot = 16 * scan.grids;
    const unsigned frame = key_slot + 16;
    const unsigned whole_scan = frame * (variant().ks_lines() > 8 ? 2 : 1);

    using repeat = std::pair<unsigned, unsigned>; // The first position, and the period.
    const repeat latch{0, whole_scan};
    const repeat slot{0, 16};
    auto [position, period] = random().pick<repeat>(
        {{0, 1}, slot, slot, {key_slot, frame}, {key_slot + random().below(16), frame}, latch});
    if (sample_of_ks) {
        position = *sample_of_ks / 8 * frame + key_slot + *sample_of_ks % 8 * 2 + 1;
        period = whole_scan;
    }

    const ns miss{random().pick({0, 0, 0, 0, -1, 1})};
    for (;; position += period) {
        const unsigned cycle = position * (setup_.cycles_per_slot / 16);
        const ns boundary = scan.start + time_of_cycle(variant(), cycle) + miss;
        if (boundary >= time) {
            return boundary;
        }
    }
}

void scan_timeline::add(const step& next) {
    chip_.run_to(next.at);
    if (const auto* levels = std::get_if<host_pins>(&next.action)) {
        const bool was_reading = chip_.state().reply.has_value();
        chip_.drive(*levels);
        if (!was_reading && chip_.state().reply) {
            reads_.push_back({access_start_.value_or(now()), now()});
        }
    } else if (std::holds_alternative<bus_access>(next.action)) {
        access_start_ = now();
    } else if (std::holds_alternative<power_cycle>(next.action)) {
        chip_.power_cycle();
    }
    if (chip_.state().scan_start == now()) {
        epochs_.push_back({now(), chip_.state().grids});
    }
    run_.steps.push_back(next);
}

void scan_timeline::add_key_changes() {
    // Only a few KS lines are used, so that closed keys often share a line and cause ghost keys.
    const unsigned lines = variant().ks_lines();
    if (lines == 0) {
        return;
    }
    const auto any_ks = [&] {
        return lines - 1 - random().below(lines + 1 - variant().keys.first_ks);
    };
    const std::initializer_list<unsigned> used{any_ks(), any_ks(), any_ks(),
                                               lines - 1 - random().below(2)};
    const std::string k_symbols = variant().k_symbols();
    reference::key_grid touched{};
    for (unsigned n = random().below(20); n > 0; --n) {
        const key_change change{
            random().pick(used),
            reference::variant::k_line(k_symbols.at(random().below(k_symbols.size()))),
            !random().one_in(3)};
        ns at{random().below(static_cast<std::uint64_t>(run_.length.count()))};
        if (random().one_in(8)) {
            at = {}; // Held from power-on.
        } else if (!random().one_in(4)) {
            at = random().one_in(3) ? boundary_from(at) : aim_from(at, change.ks);
        }
        if (add_key_change(at, change)) {
            touched.at(change.ks)[change.k] = true;
        }
    }
    for (unsigned ks = 0; ks < lines; ++ks) {
        for (unsigned k = 0; k < touched.at(ks).size(); ++k) {
            if (touched.at(ks)[k]) {
                run_.steps.push_back({run_.length, key_change{ks, k, false}});
            }
        }
    }
}

} // namespace differential
