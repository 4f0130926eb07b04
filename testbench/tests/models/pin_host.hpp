#pragma once

#include "tests/support/findings.hpp"

#include <tm16xx/kernel.hpp>
#include <tm16xx/tm16xx.hpp>

#include <boost/test/unit_test.hpp>

#include <vector>

namespace test {

using namespace std::chrono_literals;
using bytes = std::vector<std::uint8_t>;
using tm16xx::now;
using tm16xx::picoseconds;

constexpr picoseconds operator""_ps(unsigned long long count) {
    return picoseconds{count};
}

/// Runs the simulation for `time`, and then until the signals have settled.
inline void run_for(picoseconds time) {
    if (time > picoseconds{} || sc_core::sc_get_status() == sc_core::SC_ELABORATION) {
        sc_core::sc_start(tm16xx::to_sc_time(time));
    }
    while (sc_core::sc_pending_activity_at_current_time()) {
        sc_core::sc_start(sc_core::SC_ZERO_TIME);
    }
}

inline void run_until(picoseconds time) {
    run_for(time - now());
}

/// A host that bit-bangs STB, CLK and DIO from sc_main. Each call advances the simulation.
struct pin_host : sc_core::sc_module {
    sc_core::sc_signal<bool> stb{"stb", true};
    sc_core::sc_signal<bool> clk{"clk", true};
    sc_core::sc_signal_resolved dio{"dio"};

    // These times meet the timing limits easily. A test shortens one of them to break a rule.
    picoseconds low = 1us;
    picoseconds high = 1us;
    picoseconds read_wait = 2us;
    picoseconds clk_to_stb = 2us;
    picoseconds stb_high = 2us;

    explicit pin_host(const sc_core::sc_module_name& name = sc_core::sc_gen_unique_name("host"))
        : sc_module{name} {
        TM16XX_HAS_PROCESS(pin_host);
        SC_METHOD(drive);
        sensitive << level_;
    }

    template <typename Listener>
    void attach(Listener& listener) {
        listener.stb(stb);
        listener.clk(clk);
        listener.dio(dio);
    }

    void put(char level) { level_ = sc_dt::sc_logic{level}; }

    void select() {
        run_for(stb_high);
        stb = false;
    }

    /// Clocks one bit, ending with the rising CLK edge. Returns false if DIO was low just before
    /// that edge.
    bool clock(char level) {
        run_until(std::max(now(), last_rise_ + high));
        clk = false;
        put(level);
        run_for(low);
        const bool sampled = dio.read() != sc_dt::SC_LOGIC_0 && dio.read() != sc_dt::SC_LOGIC_X;
        clk = true;
        last_rise_ = now();
        run_for({});
        return sampled;
    }

    void write(unsigned byte, unsigned bits = 8) {
        for (unsigned bit = 0; bit < bits; ++bit) {
            clock((byte >> bit & 1U) != 0 ? '1' : '0');
        }
    }

    std::uint8_t read(char level = 'Z') {
        unsigned byte = 0;
        for (unsigned bit = 0; bit < 8; ++bit) {
            byte |= (clock(level) ? 1U : 0U) << bit;
        }
        return static_cast<std::uint8_t>(byte);
    }

    void deselect() {
        run_for(clk_to_stb);
        stb = true;
        put('Z');
        run_for({});
    }

    void send(const bytes& frame) {
        select();
        for (const std::uint8_t byte : frame) {
            write(byte);
        }
        deselect();
    }

    bytes read_keys(unsigned count = 5, char level = 'Z') {
        select();
        write(0x42);
        run_for(read_wait);
        bytes keys;
        while (keys.size() < count) {
            keys.push_back(read(level));
        }
        deselect();
        return keys;
    }

    /// Writes all the RAM, so that none of it is undefined.
    void fill(bytes ram, std::size_t size = 14) {
        ram.resize(size);
        ram.insert(ram.begin(), 0xC0);
        send(ram);
    }

private:
    void drive() { dio = level_; }

    sc_core::sc_signal<sc_dt::sc_logic> level_{"level", sc_dt::SC_LOGIC_Z};
    picoseconds last_rise_{};
};

/// A front_panel that is connected to its own host.
struct panel_bench : pin_host {
    tm16xx::front_panel panel;

    explicit panel_bench(const tm16xx::chip_descriptor& chip = tm16xx::chips::tm1628,
                         const tm16xx::config& settings = {})
        : panel{sc_core::sc_gen_unique_name("panel"), chip, settings} {
        attach(panel);
    }

    /// Runs the end-of-run checks, and returns the names of all rules that were violated.
    std::string broken() {
        panel.finish();
        return rule_names(panel.findings());
    }
};

/// Returns settings with the generic board of `chip`, after `edit` has modified that board.
template <typename Edit>
tm16xx::config with_board(const tm16xx::chip_descriptor& chip, const Edit& edit) {
    tm16xx::config settings;
    edit(settings.board.emplace(tm16xx::board::generic(chip)));
    return settings;
}

} // namespace test
