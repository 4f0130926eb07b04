#include "tests/differential/subject.hpp"

#include <algorithm>
#include <cmath>

namespace differential {

tm16xx::picoseconds kernel_time() {
    return tm16xx::picoseconds{sc_core::sc_time_stamp().value()};
}

sc_core::sc_time to_sc_time(tm16xx::picoseconds time) {
    return sc_core::sc_time::from_value(static_cast<sc_core::sc_time::value_type>(time.count()));
}

bool fixture::level_when_on(channel lines) const {
    const bool common_anode = descriptor.name == "tm1637" || descriptor.name == "tm1651";
    return (lines == channel::grid) == common_anode;
}

subject::subject(const sc_core::sc_module_name& name, const fixture& bench, pace speed)
    : sc_module{name}, bench_{bench}, pace_{speed} {
    compare({channel::ram, channel::control});
    if (!bench.two_wire) { // The latch of a two-wire chip is compared through the key byte.
        compare({channel::key_latch});
    }
    sc_core::sc_spawn([this] { play(true); }, "host");
    if (speed == pace::waiting) {
        sc_core::sc_spawn([this] { play(false); }, "person");
    }
}

void subject::start(const sequence& run, ns origin) {
    run_ = can_play(run) ? &run : nullptr;
    origin_ = origin;
    if (playing()) {
        started_.notify(to_sc_time(origin - kernel_time()));
    }
}

// If the host's calls block, its thread cannot also press keys and inspect the chip. A second
// thread, the "person", then makes those steps.
void subject::play(bool for_host) {
    const auto time_of = [&](const step* s) { return pace_ == pace::in_step ? s->at : s->issued; };
    const auto is_mine = [&](const step& s) {
        const bool by_person =
            std::holds_alternative<key_change>(s.action) || std::holds_alternative<look>(s.action);
        return pace_ != pace::waiting || by_person != for_host;
    };
    std::vector<const step*> order;
    for (;;) {
        wait(started_);
        if (for_host) {
            seen_.restart(origin_);
            if (origin_ > ns{}) {
                cycle_power();
            }
        }

        order.clear();
        for (const step& next : run_->steps) {
            if (is_mine(next)) {
                order.push_back(&next);
            }
        }
        std::stable_sort(order.begin(), order.end(),
                         [&](const step* a, const step* b) { return time_of(a) < time_of(b); });
        for (const step* next : order) {
            if (const auto left = origin_ + time_of(next) - kernel_time(); left > ns{}) {
                wait(to_sc_time(left));
            }
            // The extra delta cycles put a `look` step after any power cycle that the host's thread
            // makes at the same instant.
            const bool late = !for_host && std::holds_alternative<look>(next->action);
            for (unsigned n = 0; n < next->deltas + (late ? 32 : 0); ++n) {
                wait(sc_core::SC_ZERO_TIME);
            }
            make(*next);
        }
    }
}

void subject::make(const step& next) {
    const ns at = origin_ + next.at;
    if (const auto* pins = std::get_if<host_pins>(&next.action)) {
        drive(*pins, at);
    } else if (std::holds_alternative<dio_sample>(next.action)) {
        sample_dio(at);
    } else if (const auto* wanted = std::get_if<bus_access>(&next.action)) {
        access(*wanted, at);
    } else if (const auto* key = std::get_if<key_change>(&next.action)) {
        set_key(bench_.key_name(*key), key->closed);
    } else if (const auto* glance = std::get_if<look>(&next.action)) {
        inspect(glance->compared);
    } else {
        cycle_power();
    }
}

std::vector<std::string> subject::disagreements(const record& expected) {
    std::vector<std::string> found;
    for (const channel which : compared_) {
        if (const auto difference = seen_.differs_from(expected, which, origin_)) {
            found.push_back(*difference);
        }
    }
    return found;
}

void subject::note_state(const tm16xx::chip_state& state) {
    const auto now = kernel_time();
    for (unsigned address = 0; address < bench_.descriptor.ram_bytes(); ++address) {
        seen_.event(channel::ram, now, state.ram.bytes.at(address));
    }
    const tm16xx::display_control& control = state.control;
    if (bench_.two_wire) {
        seen_.control(now, {control.display_on && !control.standby, control.duty_sixteenths,
                            control.standby, control.seven_segments});
    } else {
        seen_.control(now, {control.grids, control.display_on, control.duty_sixteenths});
    }
    if (!bench_.two_wire || !bench_.two_wire->like_tm1650()) {
        seen_.control(now, {state.pointer.address, state.pointer.fixed});
    }
    seen_.event(channel::key_latch, now, state.keys.latched);
}

void subject::watch_dio(const sc_core::sc_signal_in_if<sc_dt::sc_logic>& wire) {
    compare({channel::dio});
    whenever(wire, [this, &wire] {
        // The wire is X while the host drives it high against the chip, which wins.
        set_line(channel::dio, 0,
                 wire.read() == sc_dt::SC_LOGIC_1 || wire.read() == sc_dt::SC_LOGIC_Z);
    });
}

void subject::set_line(channel lines, unsigned line, bool on) {
    std::uint64_t& levels = levels_[lines];
    levels = (levels & ~(1ULL << line)) | std::uint64_t{on} << line;
    seen_.level(lines, kernel_time(), levels);
}

void subject::whenever(const sc_core::sc_interface& source, const std::function<void()>& action) {
    sc_core::sc_spawn_options options;
    options.spawn_method();
    options.set_sensitivity(&source.default_event());
    sc_core::sc_spawn(action, sc_core::sc_gen_unique_name("watch"), &options);
}

void device_subject::attach(tm16xx::chip_device& device, bool traced) {
    device_ = &device;
    compare({channel::frame, channel::brightness});
    device.on_frame(
        [this](const tm16xx::frame& f) { seen().frame(f.start, f.end, f.written, f.read); });
    if (!traced) {
        return;
    }
    compare({channel::clk, channel::seg_joined, channel::grid});
    compare({bench().two_wire ? channel::dio : channel::stb});
    if (bench().scans_keys_on_pins() && !bench().config.board.value().keys.empty()) {
        compare({channel::k});
    }
    device.trace(static_cast<trace_sink&>(*this));
    sc_core::sc_spawn(
        [this] {
            for (;;) {
                picture_events_.push_back(kernel_time());
                wait(device_->picture_changed());
            }
        },
        "await_picture");
}

void device_subject::inspect(bool compared) {
    const tm16xx::picture picture = device_->picture();
    const tm16xx::chip_state state = device_->save();
    if (!compared) {
        return;
    }
    note_state(state);
    for (const auto& led : picture.indicators) {
        seen().event(channel::brightness, kernel_time(),
                     static_cast<std::uint64_t>(std::lround(led.brightness * brightness_units)));
    }
    pictures_.emplace_back(kernel_time(), picture);
}

std::vector<std::string> device_subject::disagreements(const record& expected) {
    device_->save(); // This makes the device report any transactions that are still pending.
    std::vector<std::string> found = subject::disagreements(expected);
    for (std::size_t n = 1; !traced_.empty() && n < pictures_.size(); ++n) {
        const auto& before = pictures_[n - 1];
        const auto& after = pictures_[n];
        const auto event =
            std::lower_bound(picture_events_.begin(), picture_events_.end(), before.first);
        const bool announced = event != picture_events_.end() && *event <= after.first;
        if (before.second != after.second && before.first != after.first && !announced) {
            found.emplace_back("the picture changed without its event");
        }
    }
    pictures_.clear();
    picture_events_.clear();
    return found;
}

auto device_subject::add(const std::string& /*scope*/, const std::string& name, unsigned /*bits*/)
    -> signal_id {
    static const std::map<std::string, channel> pins{
        {"STB", channel::stb},       {"CLK", channel::clk},
        {"DIO", channel::dio},       {"SEG", channel::seg_joined},
        {"GRID", channel::grid},     {"K", channel::k},
        {"SG", channel::seg_joined}, {"GR", channel::grid},
        {"DIG", channel::grid},      {"KI", channel::k}};

    const std::size_t digits = name.find_first_of("0123456789");
    const auto pin = pins.find(name.substr(0, digits));
    const auto id = static_cast<signal_id>(traced_.size());
    traced_.emplace_back();
    if (pin != pins.end()) {
        auto number = digits == std::string::npos ? 1 : std::stoul(name.substr(digits));
        if (name == "K0") {
            number = 4;
        } else if (name == "SEG8" && bench().descriptor.name == "fd620") {
            number = 14;
        } else if (pin->second == channel::grid && bench().two_wire &&
                   bench().two_wire->has_dig0()) {
            ++number;
        }
        traced_.back() = {pin->second, static_cast<unsigned>(number - 1)};
        set(id, 0);
    }
    return id;
}

auto device_subject::add_text(const std::string& scope, const std::string& name, unsigned size)
    -> signal_id {
    return add(scope, name, 8 * size);
}

void device_subject::set(signal_id id, std::uint64_t value) {
    if (const auto& pin = traced_.at(id)) {
        const bool of_bus = pin->lines < channel::seg;
        set_line(pin->lines, pin->line,
                 (value != 0) == (of_bus || bench().level_when_on(pin->lines)));
    }
}

// A released line reads as high.
void device_subject::set_floating(signal_id wire) {
    set(wire, 1);
}

} // namespace differential
