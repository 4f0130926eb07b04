#include "tests/differential/subject.hpp"

#include <tm16xx/front_panel.hpp>
#include <tm16xx/serial_device.hpp>

namespace differential {
namespace {

using sc_core::sc_signal;
using sc_dt::sc_logic;

enum class key_wiring { by_pins, by_port };

/// A bare chip on bool signals. Wired by its pins it runs its scan; on the `keys` port, with no
/// output bound, it works the scan out only when asked.
class bare_chip : public subject {
public:
    bare_chip(const sc_core::sc_module_name& name, const fixture& bench, key_wiring wiring)
        : subject{name, bench, pace::in_step}, chip_{"chip", bench.descriptor, bench.config},
          matrix_{"matrix", bench.descriptor, bench.config} {
        chip_.stb(stb_);
        chip_.clk(clk_);
        chip_.dio_in(dio_);
        chip_.dio_out(watched(wires_, channel::dio_pulled, 0, false));
        if (wiring == key_wiring::by_port) {
            chip_.keys(matrix_);
            return;
        }
        for (unsigned n = 0; n < chip_.seg.size(); ++n) {
            auto& line = watched(wires_, channel::seg, n, true);
            chip_.seg[n](line);
            if (n < matrix_.ks.size()) {
                matrix_.ks[n](line);
            }
            if (n < matrix_.seg.size()) {
                matrix_.seg[n](watched(wires_, channel::seg_joined, n, true));
            } else {
                watch(line, channel::seg_joined, n);
            }
        }
        for (unsigned n = 0; n < chip_.grid.size(); ++n) {
            chip_.grid[n](watched(open_drains_, channel::grid, n, false));
        }
        for (unsigned n = 0; n < chip_.k.size(); ++n) {
            auto& line = watched(wires_, channel::k, n, true);
            matrix_.k[n](line);
            chip_.k[n](line);
        }
    }

private:
    template <typename T>
    sc_signal<T>& watched(std::deque<sc_signal<T>>& pool, channel lines, unsigned line, bool on) {
        watch(pool.emplace_back(), lines, line, on);
        return pool.back();
    }

    void drive(const host_pins& pins, ns /*at*/) override {
        stb_ = pins.stb;
        clk_ = pins.clk;
        dio_ = pins.dio;
    }

    void set_key(const std::string& key, bool closed) override { matrix_.set_key(key, closed); }
    void cycle_power() override { chip_.power_cycle(); }

    void inspect(bool compared) override {
        const tm16xx::chip_state state = chip_.save();
        if (compared) {
            note_state(state);
        }
    }

    tm16xx::chip chip_;
    tm16xx::key_matrix matrix_;
    sc_signal<bool> stb_{"stb", true};
    sc_signal<bool> clk_{"clk", true};
    sc_signal<bool> dio_{"dio", true};
    std::deque<sc_signal<bool>> wires_;
    std::deque<sc_signal<sc_logic>> open_drains_;
};

/// A front panel on a resolved DIO, which the host only ever pulls low.
class panel_on_pins : public device_subject {
public:
    panel_on_pins(const sc_core::sc_module_name& name, const fixture& bench, bool traced)
        : device_subject{name, bench, pace::in_step}, panel_{"panel", bench.descriptor,
                                                             bench.config} {
        panel_.stb(stb_);
        panel_.clk(clk_);
        panel_.dio(dio_);
        attach(panel_, traced);
        if (traced) {
            compare({channel::dio});
        } else {
            watch_dio(dio_);
        }
    }

private:
    void drive(const host_pins& pins, ns /*at*/) override {
        stb_ = pins.stb;
        clk_ = pins.clk;
        dio_ = pins.dio ? sc_dt::SC_LOGIC_Z : sc_dt::SC_LOGIC_0;
    }

    tm16xx::front_panel panel_;
    sc_signal<bool> stb_{"stb", true};
    sc_signal<bool> clk_{"clk", true};
    sc_core::sc_signal_resolved dio_{"dio", sc_dt::SC_LOGIC_Z};
};

/// The same edges through the timed pin calls, ahead of the kernel.
class pin_caller : public device_subject {
public:
    pin_caller(const sc_core::sc_module_name& name, const fixture& bench, bool traced)
        : device_subject{name, bench, pace::ahead}, panel_{"panel", bench.descriptor,
                                                           bench.config} {
        attach(panel_, traced);
        compare({channel::dio_sample});
    }

private:
    void drive(const host_pins& pins, ns at) override {
        const auto pin = [](bool high) {
            return high ? tm16xx::drive::released : tm16xx::drive::low;
        };
        panel_.set_pins(pin(pins.stb), pin(pins.clk), pin(pins.dio),
                        to_sc_time(at - kernel_time()));
    }
    void sample_dio(ns at) override {
        seen().event(channel::dio_sample, at, panel_.read_dio(to_sc_time(at - kernel_time())));
    }

    tm16xx::serial_device panel_;
};

} // namespace

subject_group bare_chips(const fixture& bench) {
    subject_group group;
    group.push_back(std::make_unique<bare_chip>("wired_chip", bench, key_wiring::by_pins));
    group.push_back(std::make_unique<bare_chip>("unobserved_chip", bench, key_wiring::by_port));
    return group;
}

subject_group front_panels(const fixture& bench) {
    subject_group group;
    group.push_back(std::make_unique<panel_on_pins>("front_panel", bench, false));
    group.push_back(std::make_unique<panel_on_pins>("traced_front_panel", bench, true));
    group.push_back(std::make_unique<pin_caller>("pin_calls", bench, false));
    group.push_back(std::make_unique<pin_caller>("traced_pin_calls", bench, true));
    return group;
}

} // namespace differential
