#include "tests/differential/timeline.hpp"

#include <algorithm>

namespace differential {
namespace {

bool earlier(const step& a, const step& b) {
    return a.at < b.at;
}

bool by_host(const step& s) {
    return std::holds_alternative<host_pins>(s.action) ||
           std::holds_alternative<dio_sample>(s.action) ||
           std::holds_alternative<bus_access>(s.action);
}

} // namespace

dice::dice(const reference::setup& setup, std::uint32_t seed) {
    std::vector<std::uint32_t> words{seed, setup.key_diodes, setup.cycles_per_slot};
    words.insert(words.end(), setup.chip.name.begin(), setup.chip.name.end());
    std::seed_seq mixed(words.begin(), words.end());
    engine_.seed(mixed);
}

timeline::timeline(const reference::setup& setup, std::uint32_t seed)
    : setup_{setup}, random_{setup, seed}, chip_{setup}, epochs_{{ns{}, chip_.state().grids}} {
    run_.seed = seed;
}

// Positions are in sixteenths of a slot, on which every edge, sample and latch of the scan falls.
ns timeline::boundary_from(ns time, std::optional<unsigned> sample_of_ks) {
    const epoch scan = *std::find_if(epochs_.rbegin(), epochs_.rend(),
                                     [&](const epoch& e) { return e.start <= time; });
    const unsigned key_slot = 16 * scan.grids;
    const unsigned frame = key_slot + 16;
    const unsigned whole_scan = frame * (variant().ks_lines() > 8 ? 2 : 1);

    using repeat = std::pair<unsigned, unsigned>; // The first position, and the period.
    const repeat latch{0, whole_scan};
    const repeat slot{0, 16};
    auto [position, period] = random_.pick<repeat>(
        {{0, 1}, slot, slot, {key_slot, frame}, {key_slot + random_.below(16), frame}, latch});
    if (sample_of_ks) {
        position = *sample_of_ks / 8 * frame + key_slot + *sample_of_ks % 8 * 2 + 1;
        period = whole_scan;
    }

    const ns miss{random_.pick({0, 0, 0, 0, -1, 1})};
    for (;; position += period) {
        const unsigned cycle = position * (setup_.cycles_per_slot / 16);
        const ns boundary = scan.start + time_of_cycle(variant(), cycle) + miss;
        if (boundary >= time) {
            return boundary;
        }
    }
}

void timeline::pause(ns lead) {
    switch (random_.below(8)) {
    case 0:
        wait(ns{random_.below(3'000)});
        break;
    case 1:
        wait(ns{random_.below(random_.one_in(8) ? 20'000'000 : 1'000'000)});
        break;
    case 2:
    case 3:
    case 4:
        chip_.run_to(boundary_from(now() + lead) - lead);
        break;
    default:
        break;
    }
}

void timeline::add(const step& next) {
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

sequence timeline::finish(bool on_bus) {
    wait(ns{2});
    pause(ns{});
    run_.on_bus = on_bus;
    run_.length = now();
    add_key_changes();
    add_looks();
    run_.steps.push_back({run_.length, power_cycle{}});
    std::stable_sort(run_.steps.begin(), run_.steps.end(), earlier);
    choose_issue_times();
    return std::move(run_);
}

void timeline::add_key_changes() {
    // Few KS lines, so that closed keys often share one and make phantoms.
    const unsigned lines = variant().ks_lines();
    if (lines == 0) {
        return;
    }
    const auto any_ks = [&] {
        return lines - 1 - random_.below(lines + 1 - variant().keys.first_ks);
    };
    const std::initializer_list<unsigned> used{any_ks(), any_ks(), any_ks(),
                                               lines - 1 - random_.below(2)};
    const std::string k_symbols = variant().k_symbols();
    reference::key_grid touched{};
    for (unsigned n = random_.below(20); n > 0; --n) {
        const key_change change{
            random_.pick(used),
            reference::variant::k_line(k_symbols.at(random_.below(k_symbols.size()))),
            !random_.one_in(3)};
        ns at{random_.below(static_cast<std::uint64_t>(run_.length.count()))};
        if (random_.one_in(8)) {
            at = {}; // Held from power-on.
        } else if (!random_.one_in(4)) {
            at = random_.one_in(3) ? boundary_from(at) : boundary_from(at, change.ks);
        }
        // A call answers at once, so it cannot know of a key that changes while it is under way.
        const auto under_way = [&](const read_command& r) { return at >= r.start && at < r.end; };
        if (at < run_.length && std::none_of(reads_.begin(), reads_.end(), under_way)) {
            run_.steps.push_back({at, change, {}, random_.below(4)});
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

void timeline::add_looks() {
    for (unsigned n = random_.below(6); n > 0; --n) {
        ns at = run_.steps.at(random_.below(run_.steps.size())).at;
        if (!random_.one_in(4)) {
            at = boundary_from(at);
        }
        const auto edge = [&](const step& s) { return s.at == at && by_host(s); };
        if (at < run_.length) {
            const bool compared = std::none_of(run_.steps.begin(), run_.steps.end(), edge);
            run_.steps.push_back({at, look{compared}, {}, random_.below(4)});
        }
    }
    run_.steps.push_back({run_.length - ns{1}, look{}});
}

// An initiator runs up to a quantum ahead of the kernel, but it never passes a power cycle, nor
// reads the keys before it could know them.
void timeline::choose_issue_times() {
    const ns quantum{random_.pick({1'000, 100'000, 1'000'000, 50'000'000, 1'000'000'000})};
    ns synchronised{};
    ns last_key_change{};
    for (step& s : run_.steps) {
        if (std::any_of(reads_.begin(), reads_.end(),
                        [&](const read_command& r) { return r.start == s.at; })) {
            synchronised = std::max(synchronised, last_key_change);
        }
        s.issued = by_host(s) ? std::max(synchronised, s.at - s.at % quantum) : s.at;
        if (std::holds_alternative<key_change>(s.action)) {
            last_key_change = s.at;
        } else if (std::holds_alternative<power_cycle>(s.action)) {
            synchronised = s.at;
        }
    }
}

} // namespace differential
