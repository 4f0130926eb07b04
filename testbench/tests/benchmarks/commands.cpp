// Whole runs of tm16sim, from start to exit.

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

seconds traced_floor() {
    const test::scratch_dir dir;
    return cpu_time([&] {
        const floor_scanner floor{"floor"};
        sc_core::sc_trace_file* file = sc_core::sc_create_vcd_trace_file((dir / "scan").c_str());
        file->set_time_unit(1, sc_core::SC_NS);
        for (const auto& wire : floor.wires) {
            sc_trace(file, wire, wire.name());
        }
        sc_core::sc_start(100, sc_core::SC_SEC);
        sc_close_vcd_trace_file(file);
    });
}

// Refreshes at 1 MHz with no pause between them, and a display-on command at the very end.
std::string dense_capture() {
    using differential::bus_access;
    std::string text = "$timescale 1 ns $end\n$scope module capture $end\n"
                       "$var wire 1 s STB $end\n$var wire 1 c CLK $end\n$var wire 1 d DIO $end\n"
                       "$upscope $end\n$enddefinitions $end\n#0\n1s\n1c\n1d\n";
    differential::reference_host host;
    reference::host_pins before;
    reference::ns now{1000};
    const auto append = [&](const bus_access& access) {
        const auto steps = host.plan(access, now);
        now += std::get<bus_access>(steps.front().action).duration;
        for (const differential::step& next : steps) {
            if (const auto* pins = std::get_if<reference::host_pins>(&next.action)) {
                text += fmt::format("#{}\n", next.at.count());
                text += pins->stb == before.stb ? "" : pins->stb ? "1s\n" : "0s\n";
                text += pins->clk == before.clk ? "" : pins->clk ? "1c\n" : "0c\n";
                text += pins->dio == before.dio ? "" : pins->dio ? "1d\n" : "0d\n";
                before = *pins;
            }
        }
    };
    while (text.size() < 10'000'000) {
        append({bus_access::kind::ram, 0, {seven_digits.begin(), seven_digits.end()}});
    }
    append({bus_access::kind::command, 0x8F, {}});
    return text + fmt::format("#{}\n", now.count());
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

const ratio script_with_vcd{"100 s: script --vcd / the floor under sc_trace",
                            {"vcd/script", traced_script},
                            {"vcd/floor", traced_floor},
                            at_most(1.25)};
const ratio replay_speed{"Dense 10 MB VCD: sigrok-cli / replay",
                         {"replay/sigrok", sigrok_decode},
                         {"replay/tm16sim", replay},
                         at_least(20)};

} // namespace
} // namespace bench
