#include "tests/differential/two_wire/timeline.hpp"

#include <algorithm>
#include <set>
#include <tuple>

namespace differential::two_wire {

bus_timeline::bus_timeline(const reference::two_wire::setup& setup, const dice& random)
    : timeline{random}, setup_{setup}, chip_{setup} {}

void bus_timeline::run_to(ns time) {
    while (chip_.step(time)) {
    }
}

void bus_timeline::add(const step& next) {
    run_to(next.at);
    if (const auto* levels = std::get_if<host_pins>(&next.action)) {
        chip_.drive(*levels);
    } else if (const auto* access = std::get_if<bus_access>(&next.action)) {
        accesses_.emplace_back(now(), now() + access->duration);
    } else if (std::holds_alternative<power_cycle>(next.action)) {
        chip_.power_cycle();
        power_ons_.push_back(now());
    }
    run_.steps.push_back(next);
}

// Key changes are added last, and they affect the chip's output on DIO, so the whole sequence has
// to be replayed here.
bool bus_timeline::has_race(const sequence& run) const {
    reference::two_wire::chip replay{setup_};
    std::optional<ns> let_go_at;
    std::optional<ns> woken_at;
    for (const step& next : run.steps) {
        while (replay.step(next.at)) {
        }
        bool races = false;
        if (const auto* levels = std::get_if<host_pins>(&next.action)) {
            races = replay.delayed_change_now() || let_go_at == next.at;
            replay.drive(*levels);
        } else if (const auto* key = std::get_if<key_change>(&next.action)) {
            const bool slept = replay.inside().state().standby;
            replay.set_key(key->ks, key->k, key->closed);
            woken_at = slept != replay.inside().state().standby ? next.at : woken_at;
        } else if (std::holds_alternative<power_cycle>(next.action)) {
            races = replay.delayed_change_now();
            let_go_at = replay.pulls_dio() ? next.at : let_go_at;
            replay.power_cycle();
        } else if (std::holds_alternative<look>(next.action)) {
            races = woken_at == next.at;
        }
        if (races) {
            return true;
        }
    }
    // The key changes and `look` steps were placed relative to these times, so the times must not
    // have moved.
    return replay.byte_times() != chip_.byte_times() || replay.read_times() != chip_.read_times();
}

ns bus_timeline::clk_rise(reference::high_by how) const {
    return how == reference::high_by::drive
               ? ns{}
               : reference::two_wire::rise_time(setup_.clk, chip().bus.clk_pull_up,
                                                how == reference::high_by::pull_up);
}

void bus_timeline::avoid_delayed_change() {
    while (chip_.delayed_change_now()) {
        wait(ns{1});
    }
}

void bus_timeline::wait_for_keys() {
    const ns period = setup_.time_of_cycle(setup_.key_period() * setup_.cycles_per_slot / 16);
    wait(period * random().below(12) / 4);
}

ns bus_timeline::next_position(ns time, unsigned position, unsigned period) {
    const ns start = *(std::upper_bound(power_ons_.begin(), power_ons_.end(), time) - 1);
    const ns miss{random().pick({0, 0, 0, 0, -1, 1})};
    const auto time_of = [&] {
        return start + setup_.time_of_cycle(position * (setup_.cycles_per_slot / 16)) + miss;
    };
    while (time_of() < time) {
        position += period;
    }
    return time_of();
}

ns bus_timeline::sample_from(ns time, unsigned line) {
    const unsigned position =
        chip().like_tm1650() ? setup_.key_period() - 1 : 16 * chip().grids + 2 * line + 1;
    return next_position(time, position, setup_.key_period());
}

ns bus_timeline::boundary_from(ns time) {
    switch (random().below(12)) {
    case 0:
        return sample_from(time, random().below(8));
    case 1:
        return next_position(time, 0, setup_.key_period());
    case 2: { // The start of the slot in which the keys are sampled, or of the one after it.
        const ns slot = setup_.time_of_cycle(setup_.cycles_per_slot);
        return next_position(std::max(time, sample_from(time, 0) - slot), 0, 16);
    }
    default:
        return next_position(time, 0, random().pick({1U, 16U}));
    }
}

bool bus_timeline::byte_acts_at(ns time) const {
    return std::binary_search(chip_.byte_times().begin(), chip_.byte_times().end(), time);
}

void bus_timeline::add_key_changes() {
    if (chip().k_lines == 0) {
        return;
    }
    for (const ns read : chip_.read_times()) {
        const auto has_it = [&](const auto& a) { return a.first <= read && read < a.second; };
        const auto access = std::find_if(accesses_.begin(), accesses_.end(), has_it);
        // With a slow CLK, the chip can take the command after the host's next step has begun.
        ns start = access == accesses_.end() ? ns{} : access->first;
        for (const step& s : run_.steps) {
            start = access == accesses_.end() && s.at <= read ? s.at : start;
        }
        reads_.push_back({start, read});
    }

    // Only a few lines are used, so that closed keys often form combinations and cause ghost keys.
    const auto any_line = [&] { return random().below(chip().scan_lines); };
    const auto any_k = [&] { return random().below(chip().k_lines); };
    const std::initializer_list<unsigned> lines{any_line(), any_line(), any_line()};
    const std::initializer_list<unsigned> ks{0, 1 % chip().k_lines, any_k(), any_k()};
    std::set<std::pair<unsigned, unsigned>> touched;
    std::set<std::tuple<ns, unsigned, unsigned>> changes;
    for (unsigned n = random().below(12); n > 0; --n) {
        key_change change{random().pick(lines), random().pick(ks), true};
        if (!touched.empty() && random().one_in(2)) {
            const auto known = std::next(touched.begin(), random().below(touched.size()));
            change = {known->first, known->second, random().one_in(4)};
        }
        ns at{random().one_in(8) ? 0
                                 : random().below(static_cast<std::uint64_t>(run_.length.count()))};
        if (at > ns{} && !random().one_in(4)) {
            at = random().one_in(3) ? boundary_from(at) : sample_from(at, change.ks);
        }
        // A key press can wake a TM1650 from standby. It must therefore not coincide with its own
        // release, or with a byte that could select standby.
        const bool repeats = !changes.emplace(at, change.ks, change.k).second;
        const bool races = chip().like_tm1650() && (repeats || byte_acts_at(at));
        if (!races && add_key_change(at, change)) {
            touched.emplace(change.ks, change.k);
        }
    }
    for (const auto& [line, k] : touched) {
        run_.steps.push_back({run_.length, key_change{line, k, false}});
    }
}

} // namespace differential::two_wire
