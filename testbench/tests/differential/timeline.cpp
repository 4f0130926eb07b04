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

dice::dice(std::vector<std::uint32_t> words, std::string_view chip) {
    words.insert(words.end(), chip.begin(), chip.end());
    std::seed_seq mixed(words.begin(), words.end());
    engine_.seed(mixed);
}

bytes random_bytes(dice& random, unsigned count) {
    bytes data(count);
    for (std::uint8_t& byte : data) {
        const unsigned dense = random.below(256);
        byte = static_cast<std::uint8_t>(random.pick({dense, dense, 1U << dense % 8, 0xFFU}));
    }
    return data;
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
        run_to(boundary_from(now() + lead) - lead);
        break;
    default:
        break;
    }
}

sequence timeline::finish(std::uint32_t seed, traffic kind) {
    wait(ns{2});
    pause(ns{});
    run_.seed = seed;
    run_.kind = kind;
    run_.length = now();
    add_key_changes();
    add_looks();
    run_.steps.push_back({run_.length, power_cycle{}});
    std::stable_sort(run_.steps.begin(), run_.steps.end(), earlier);
    choose_issue_times();
    return std::move(run_);
}

// A call returns its key bytes immediately, so it cannot see a key that changes between the start
// of the call and the end of its read command. Such changes are rejected.
bool timeline::add_key_change(ns at, const key_change& change) {
    const auto under_way = [&](const read_command& r) { return at >= r.start && at < r.end; };
    if (at >= run_.length || std::any_of(reads_.begin(), reads_.end(), under_way)) {
        return false;
    }
    run_.steps.push_back({at, change, {}, random_.below(4)});
    return true;
}

void timeline::add_looks() {
    for (unsigned n = random_.below(6); n > 0; --n) {
        ns at = run_.steps.at(random_.below(run_.steps.size())).at;
        if (!random_.one_in(4)) {
            at = boundary_from(at);
        }
        const auto edge = [&](const step& s) { return s.at == at && by_host(s); };
        if (at < run_.length) {
            const bool compared =
                !byte_acts_at(at) && std::none_of(run_.steps.begin(), run_.steps.end(), edge);
            run_.steps.push_back({at, look{compared}, {}, random_.below(4)});
        }
    }
    run_.steps.push_back({run_.length - ns{1}, look{}});
}

// An initiator runs up to one quantum ahead of the kernel. It synchronises at each power cycle, and
// it does not start a key read until all earlier key changes have happened.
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
