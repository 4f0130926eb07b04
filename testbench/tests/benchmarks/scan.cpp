// These benchmarks simulate every SEG and GRID edge. Each cost is for one chip and one simulated
// second.

#include "tests/benchmarks/bench.hpp"
#include "tests/benchmarks/scanners.hpp"

#include <algorithm>

namespace bench {
namespace {

void settle() {
    sc_core::sc_start(100, sc_core::SC_MS);
}

seconds cost_of_a_second(double simulated) {
    settle();
    return cpu_time([&] { sc_core::sc_start(simulated, sc_core::SC_SEC); }) / simulated;
}

template <typename Scanner, unsigned Simulated>
seconds scan() {
    const Scanner scanner{"scanner"};
    return cost_of_a_second(Simulated);
}

// If the oscillators differ, as real ones do, no two chips share a time step of the kernel.
template <typename Scanner, unsigned HertzApart>
seconds scan_of_64() {
    std::deque<Scanner> scanners;
    for (unsigned n = 0; n < 64; ++n) {
        scanners.emplace_back(sc_core::sc_gen_unique_name("scanner"),
                              typical_hz + n * HertzApart - 32 * HertzApart);
    }
    return cost_of_a_second(3) / 64;
}

// The comparison is fair only if all three scanners produce the same number of edges.
double edge_count_spread() {
    const chip_scanner chip{"chip"};
    const table_player player{"player"};
    const clocked_scanner clocked{"clocked"};

    std::array<double, 3> edges{};
    const auto count_edges = [](const scan_wires& scanner, double& count) {
        for (const auto& wire : scanner.wires) {
            sc_core::sc_spawn_options options;
            options.spawn_method();
            options.set_sensitivity(&wire.value_changed_event());
            sc_core::sc_spawn([&count] { ++count; }, nullptr, &options);
        }
    };
    count_edges(chip, edges[0]);
    count_edges(player, edges[1]);
    count_edges(clocked, edges[2]);
    settle();
    edges = {};
    sc_core::sc_start(1, sc_core::SC_SEC);
    const auto [fewest, most] = std::minmax_element(edges.begin(), edges.end());
    return 100 * (*most / *fewest - 1);
}

const workload chip_scan{"scan/chip", scan<chip_scanner, 200>};
const workload table_scan{"scan/table", scan<table_player, 400>};

const ratio against_table{"Scan with all pins bound / the table player", chip_scan, table_scan,
                          at_most(1.5)};
const ratio against_clock{"The clocked model / scan with all pins bound",
                          {"scan/sc_clock", scan<clocked_scanner, 4>},
                          chip_scan,
                          at_least(60)};
const ratio chips_in_phase{"Scan per chip: 64 equal oscillators / 1 chip",
                           {"scan/64_in_phase", scan_of_64<chip_scanner, 0>},
                           chip_scan,
                           at_most(1.5)};
const ratio chips_apart{"Scan per chip: 64 oscillators / 64 table players",
                        {"scan/64_apart", scan_of_64<chip_scanner, 211>},
                        {"scan/64_tables", scan_of_64<table_player, 211>},
                        at_most(1.5)};
const figure same_edges{"Spread of the three scans' edge counts, %", "scan/edges",
                        edge_count_spread, at_most(0.1)};

} // namespace
} // namespace bench
