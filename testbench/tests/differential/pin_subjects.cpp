// The subjects that use the library through signals, or through calls that set the pins.

#include "tests/differential/subject.hpp"

#include <tm16xx/front_panel.hpp>
#include <tm16xx/serial_device.hpp>

namespace differential {
namespace {

using reference::high_by;
using sc_core::sc_signal;
using sc_dt::sc_logic;

/// The signals that a host drives. CLK and DIO can be plain bool signals if the test does not need
/// to distinguish a released wire from a driven one.
class host_signals {
public:
    sc_core::sc_signal_resolved dio{"dio", sc_dt::SC_LOGIC_Z};

    /// Binds all pins except DIO.
    void bind(tm16xx::serial_pins& pins, const fixture& bench, bool plain) {
        plain_ = plain;
        if (bench.two_wire) {
            pins.host_pull_up(pull_up_);
        } else {
            pins.stb(stb_);
        }
        if (plain) {
            pins.clk(plain_clk_);
        } else {
            pins.clk(clk_);
        }
    }

    void bind_dio_in(tm16xx::serial_pins& pins) {
        if (plain_) {
            pins.dio_in(plain_dio_);
        } else {
            pins.dio_in(dio);
        }
    }

    void drive(const host_pins& pins) {
        const auto logic = [](bool high, high_by how) {
            return sc_logic{!high ? '0' : how == high_by::drive ? '1' : 'Z'};
        };
        stb_ = pins.stb;
        plain_clk_ = pins.clk;
        plain_dio_ = pins.dio;
        clk_ = logic(pins.clk, pins.clk_by);
        dio = logic(pins.dio, pins.dio_by);
        pull_up_ = pins.dio && pins.dio_by == high_by::pull_up;
    }

private:
    bool plain_ = true;
    sc_signal<bool> stb_{"stb", true};
    sc_signal<bool> plain_clk_{"plain_clk", true};
    sc_signal<bool> plain_dio_{"plain_dio", true};
    sc_signal<sc_logic> clk_{"clk", sc_dt::SC_LOGIC_Z};
    sc_signal<bool> pull_up_{"pull_up"};
};

enum class key_wiring { by_pins, by_port };

/// Tests a `chip` without a panel. With `by_pins`, its outputs are bound, so it simulates every
/// edge of the scan. With `by_port`, no output is bound, so it calculates the scan only on demand.
class bare_chip : public subject {
public:
    bare_chip(const sc_core::sc_module_name& name, const fixture& bench, key_wiring wiring)
        : subject{name, bench, pace::in_step}, chip_{"chip", bench.descriptor, bench.config},
          matrix_{"matrix", bench.descriptor, bench.config} {
        host_.bind(chip_, bench, !bench.has_slow_wires());
        host_.bind_dio_in(chip_);
        watch(wires_.emplace_back(), channel::dio_pulled, 0, false);
        chip_.dio_out(wires_.back());
        const bool keys_on_pins = wiring == key_wiring::by_pins && bench.scans_keys_on_pins();
        if (!keys_on_pins) {
            chip_.keys(matrix_);
        }
        if (wiring == key_wiring::by_port) {
            return;
        }
        for (unsigned n = 0; n < chip_.seg.size(); ++n) {
            auto& line = watched(wires_, channel::seg, n);
            chip_.seg[n](line);
            if (keys_on_pins && n < matrix_.ks.size()) {
                matrix_.ks[n](line);
            }
            if (keys_on_pins && n < matrix_.seg.size()) {
                matrix_.seg[n](watched(wires_, channel::seg_joined, n));
            } else {
                watch(line, channel::seg_joined, n, bench.level_when_on(channel::seg));
            }
        }
        for (unsigned n = 0; n < chip_.grid.size(); ++n) {
            chip_.grid[n](watched(open_drains_, channel::grid, n));
        }
        for (unsigned n = 0; keys_on_pins && n < chip_.k.size(); ++n) {
            auto& line = watched(wires_, channel::k, n);
            matrix_.k[n](line);
            chip_.k[n](line);
        }
    }

private:
    template <typename T>
    sc_signal<T>& watched(std::deque<sc_signal<T>>& pool, channel lines, unsigned line) {
        watch(pool.emplace_back(), lines, line, bench().level_when_on(lines));
        return pool.back();
    }

    void drive(const host_pins& pins, ns /*at*/) override { host_.drive(pins); }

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
    host_signals host_;
    std::deque<sc_signal<bool>> wires_;
    std::deque<sc_signal<sc_logic>> open_drains_;
};

/// Tests a `front_panel` whose DIO is a resolved signal.
class panel_on_pins : public device_subject {
public:
    panel_on_pins(const sc_core::sc_module_name& name, const fixture& bench, bool traced)
        : device_subject{name, bench, pace::in_step}, panel_{"panel", bench.descriptor,
                                                             bench.config} {
        host_.bind(panel_, bench, !bench.two_wire);
        panel_.dio(host_.dio);
        attach(panel_, traced);
        if (traced) {
            compare({channel::dio});
        } else if (!bench.has_slow_wires()) { // A signal goes to Z at once, with no rise time.
            watch_dio(host_.dio);
        }
    }

private:
    void drive(const host_pins& pins, ns /*at*/) override { host_.drive(pins); }

    tm16xx::front_panel panel_;
    host_signals host_;
};

/// Tests set_pins() and read_dio() of a `serial_device`, with a local time that is ahead of the
/// kernel.
class pin_caller : public device_subject {
public:
    pin_caller(const sc_core::sc_module_name& name, const fixture& bench, bool traced,
               tm16xx::abstraction level = tm16xx::abstraction::frames)
        : device_subject{name, bench, pace_at(level, pace::ahead)}, panel_{"panel",
                                                                           bench.descriptor,
                                                                           at_level(bench.config,
                                                                                    level)} {
        attach(panel_, traced);
        compare({channel::dio_sample});
    }

private:
    void drive(const host_pins& pins, ns at) override {
        const auto pin = [](bool high, high_by how) {
            constexpr std::array ways{tm16xx::drive::released, tm16xx::drive::pulled_up,
                                      tm16xx::drive::high};
            return high ? ways.at(static_cast<std::size_t>(how)) : tm16xx::drive::low;
        };
        panel_.set_pins(pin(pins.stb, high_by::release), pin(pins.clk, pins.clk_by),
                        pin(pins.dio, pins.dio_by), to_sc_time(at - kernel_time()));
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
    if (bench.two_wire) {
        group.push_back(
            std::make_unique<pin_caller>("pin_calls_pins", bench, true, tm16xx::abstraction::pins));
        group.push_back(std::make_unique<pin_caller>("pin_calls_wires", bench, false,
                                                     tm16xx::abstraction::wires));
    } else {
        group.push_back(std::make_unique<pin_caller>("traced_pin_calls", bench, true));
    }
    return group;
}

} // namespace differential
