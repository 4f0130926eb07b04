// These benchmarks time whole runs of tm16sim, from start to exit.

#include "tests/benchmarks/bench.hpp"
#include "tests/benchmarks/scanners.hpp"
#include "tests/differential/reference_host.hpp"
#include "tests/support/files.hpp"

#include <fmt/format.h>

namespace bench {
namespace {

seconds traced_script() {
    const test::scratch_dir dir;
    const std::string scenario =
        fmt::format("send 40\nsend C0 {:02X}\nsend 8F\nwait 100s\n", fmt::join(seven_digits, " "));
    return cpu_time_of({tm16sim, "script", dir.write("lit.scenario", scenario), "--vcd",
                        dir / "scan.vcd", "--json", "-"},
                       "1234567");
}

seconds traced_table_player() {
    const test::scratch_dir dir;
    return cpu_time([&] {
        const table_player player{"player"};
        sc_core::sc_trace_file* file = sc_core::sc_create_vcd_trace_file((dir / "scan").c_str());
        file->set_time_unit(1, sc_core::SC_NS);
        for (const auto& wire : player.wires) {
            sc_trace(file, wire, wire.name());
        }
        sc_core::sc_start(100, sc_core::SC_SEC);
        sc_close_vcd_trace_file(file);
    });
}

/// Holds the same edges in two forms: as a VCD file, and as input lines for `tm16sim pipe`.
struct dense_traffic {
    std::string vcd = "$timescale 1 ns $end\n$scope module capture $end\n"
                      "$var wire 1 s STB $end\n$var wire 1 c CLK $end\n$var wire 1 d DIO $end\n"
                      "$upscope $end\n$enddefinitions $end\n#0\n1s\n1c\n1d\n";
    std::string lines = "0 pins 111\n";
    std::size_t changes = 0;
};

// Generates back-to-back display refreshes at 1 MHz, followed by one display-on command.
dense_traffic refresh_until(bool (*is_enough)(const dense_traffic&)) {
    using differential::bus_access;
    dense_traffic made;
    differential::reference_host host;
    reference::host_pins before;
    reference::ns now{1000};
    const auto append = [&](const bus_access& access) {
        const auto steps = host.plan(access, now);
        now += std::get<bus_access>(steps.front().action).duration;
        for (const differential::step& next : steps) {
            if (const auto* pins = std::get_if<reference::host_pins>(&next.action)) {
                made.vcd += fmt::format("#{}\n", next.at.count());
                made.vcd += pins->stb == before.stb ? "" : pins->stb ? "1s\n" : "0s\n";
                made.vcd += pins->clk == before.clk ? "" : pins->clk ? "1c\n" : "0c\n";
                made.vcd += pins->dio == before.dio ? "" : pins->dio ? "1d\n" : "0d\n";
                made.lines += fmt::format("{} pins {:d}{:d}{:d}\n", next.at.count(), pins->stb,
                                          pins->clk, pins->dio);
                ++made.changes;
                before = *pins;
            }
        }
    };
    while (!is_enough(made)) {
        append({bus_access::kind::ram, 0, {seven_digits.begin(), seven_digits.end()}});
    }
    append({bus_access::kind::command, 0x8F, {}});
    made.vcd += fmt::format("#{}\n", now.count());
    made.lines += fmt::format("{} text?\n", now.count());
    return made;
}

std::string dense_capture() {
    return refresh_until([](const dense_traffic& made) { return made.vcd.size() >= 10'000'000; })
        .vcd;
}

dense_traffic million_changes() {
    return refresh_until([](const dense_traffic& made) { return made.changes >= 1'000'000; });
}

seconds million_by_pipe() {
    const test::scratch_dir dir;
    return cpu_time_of({"sh", "-c", R"(cat "$1" | "$0" pipe)", tm16sim,
                        dir.write("lines", million_changes().lines)},
                       "1234567");
}

seconds million_by_replay() {
    const test::scratch_dir dir;
    return cpu_time_of(
        {tm16sim, "replay", dir.write("million.vcd", million_changes().vcd), "--json", "-"},
        "1234567");
}

seconds replay() {
    const test::scratch_dir dir;
    return cpu_time_of({tm16sim, "replay", dir.write("dense.vcd", dense_capture()), "--json", "-"},
                       "1234567");
}

seconds sigrok_decode() {
    const test::scratch_dir dir;
    return cpu_time_of({"sigrok-cli", "-I", "vcd:downsample=100", "-i",
                        dir.write("dense.vcd", dense_capture()), "-P",
                        "spi:clk=CLK:mosi=DIO:cs=STB:bitorder=lsb-first:cpol=1:cpha=1", "-A",
                        "spi=mosi-transfer"},
                       ": 8F\n");
}

const ratio script_with_vcd{"100 s: script --vcd / a traced table player",
                            {"vcd/script", traced_script},
                            {"vcd/table", traced_table_player},
                            at_most(1.25)};
const ratio replay_speed{"Dense 10 MB VCD: sigrok-cli / replay",
                         {"replay/sigrok", sigrok_decode},
                         {"replay/tm16sim", replay},
                         at_least(20)};
const ratio pipe_speed{"A million pin changes: pipe / replay",
                       {"pipe/pipe", million_by_pipe},
                       {"pipe/replay", million_by_replay},
                       at_most(2)};

} // namespace
} // namespace bench
