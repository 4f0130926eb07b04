#include "tests/benchmarks/scanners.hpp"

#include "tests/differential/reference_host.hpp"

namespace bench {
namespace {

using reference::ns;
using sc_core::sc_time;

constexpr unsigned all_off = 0x7FU << scan_wires::segments;

sc_time from_ns(ns time) {
    return {static_cast<double>(time.count()), sc_core::SC_NS};
}

/// Generates the bus traffic that writes the digits and turns the display on. Calls `drive` with
/// the time and the pin levels of each edge.
template <typename Drive>
void send_digits(Drive drive) {
    using differential::bus_access;
    differential::reference_host host;
    const bus_access write{bus_access::kind::ram, 0, {seven_digits.begin(), seven_digits.end()}};
    const bus_access display_on{bus_access::kind::command, 0x8F, {}};
    for (const auto& steps : {host.plan(write, ns{0}), host.plan(display_on, ns{200'000})}) {
        for (const differential::step& next : steps) {
            if (const auto* pins = std::get_if<reference::host_pins>(&next.action)) {
                drive(next.at, *pins);
            }
        }
    }
}

reference::setup tm1628_at(std::uint32_t hz) {
    reference::setup setup{reference::variant_named("tm1628")};
    setup.chip.oscillator_hz = hz;
    return setup;
}

tm16xx::config config_at(std::uint32_t hz) {
    tm16xx::config settings;
    settings.oscillator_hz = hz;
    return settings;
}

/// Returns the time at which the given number of key scans is complete. A key scan takes two scan
/// periods of eight slots each.
ns end_of_scan(const reference::setup& setup, unsigned scans) {
    return time_of_cycle(setup.chip, scans * 16 * setup.cycles_per_slot);
}

/// Returns the oracle as it is just before its second key scan, with the display on.
reference::chip lit_oracle(const reference::setup& setup) {
    reference::chip chip{setup};
    send_digits([&](ns at, const reference::host_pins& pins) {
        chip.run_to(at);
        chip.drive(pins);
    });
    chip.run_to(end_of_scan(setup, 1) - ns{1});
    return chip;
}

unsigned levels_of(const reference::chip& chip) {
    return (chip.state().seg | chip.state().grid << scan_wires::segments) ^ all_off;
}

/// Calls `write` with the index and new level of each wire that differs.
template <typename Write>
void for_each_edge(unsigned before, unsigned after, Write write) {
    for (unsigned n = 0; (before ^ after) >> n != 0; ++n) {
        if (((before ^ after) >> n & 1U) != 0) {
            write(n, (after >> n & 1U) != 0);
        }
    }
}

} // namespace

scan_wires::scan_wires(const sc_core::sc_module_name& name) : sc_module{name} {
    for (unsigned n = 0; n < segments + grids; ++n) {
        wires.emplace_back(sc_core::sc_gen_unique_name("wire"), n >= segments);
    }
}

chip_scanner::chip_scanner(const sc_core::sc_module_name& name, std::uint32_t hz)
    : scan_wires{name}, chip_{"chip", tm16xx::chips::tm1628, config_at(hz)} {
    chip_.stb(stb_);
    chip_.clk(clk_);
    chip_.dio_in(dio_in_);
    chip_.dio_out(dio_out_);
    for (unsigned n = 0; n < wires.size(); ++n) {
        (n < segments ? chip_.seg[n] : chip_.grid[n - segments])(wires[n]);
    }
    for (unsigned n = 0; n < k_.size(); ++n) {
        chip_.k[n](k_[n]);
    }
    sc_core::sc_spawn([this] { light(); });
}

void chip_scanner::light() {
    send_digits([this](ns at, const reference::host_pins& pins) {
        wait(from_ns(at) - sc_core::sc_time_stamp());
        stb_ = pins.stb;
        clk_ = pins.clk;
        dio_in_ = pins.dio;
    });
}

table_player::table_player(const sc_core::sc_module_name& name, std::uint32_t hz)
    : scan_wires{name} {
    const reference::setup setup = tm1628_at(hz);
    reference::chip chip = lit_oracle(setup);
    unsigned levels = levels_of(chip);
    for (ns last = end_of_scan(setup, 1); chip.step(end_of_scan(setup, 2));
         levels = levels_of(chip)) {
        if (levels_of(chip) == levels) {
            continue;
        }
        if (!table_.empty()) {
            table_.back().until_next = from_ns(chip.now() - std::exchange(last, chip.now()));
        }
        table_.emplace_back();
        for_each_edge(levels, levels_of(chip), [&](unsigned n, bool level) {
            table_.back().writes.emplace_back(&wires[n], level);
        });
    }
    table_.pop_back(); // The first instant of the next scan.

    using SC_CURRENT_USER_MODULE = table_player;
    SC_METHOD(play);
    sensitive << due_;
}

void table_player::play() {
    const instant& now = table_[next_];
    for (const auto& [wire, level] : now.writes) {
        wire->write(level);
    }
    next_ = next_ + 1 == table_.size() ? 0 : next_ + 1;
    due_.notify(now.until_next);
}

clocked_scanner::clocked_scanner(const sc_core::sc_module_name& name)
    : scan_wires{name}, chip_{lit_oracle(tm1628_at(typical_hz))},
      oscillator_{"oscillator", 1.0 / typical_hz, sc_core::SC_SEC}, levels_{all_off} {
    using SC_CURRENT_USER_MODULE = clocked_scanner;
    SC_METHOD(tick);
    sensitive << oscillator_.posedge_event();
    dont_initialize();
}

void clocked_scanner::tick() {
    chip_.tick();
    const unsigned before = std::exchange(levels_, levels_of(chip_));
    for_each_edge(before, levels_, [this](unsigned n, bool level) { wires[n] = level; });
}

} // namespace bench
