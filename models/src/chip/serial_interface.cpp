#include "chip/serial_interface.hpp"

#include <algorithm>

#include <tm16xx/basics/kernel.hpp>
#include <tm16xx/logic/detail/keys.hpp>

namespace tm16xx::detail {

namespace {

/// The resolved net, or else what the host drives.
dio_level level_on(const serial_pins& pins) {
    if (pins.dio.size() > 0) {
        return dio_level_of(pins.dio->read().value());
    }
    const bool released = pins.dio_enable.bound() && !pins.dio_enable.read(false);
    return released ? dio_level::released : dio_level_of(pins.dio_in.level());
}

/// In the order of chip_answer.
constexpr std::array as_logic{sc_dt::Log_Z, sc_dt::Log_0, sc_dt::Log_X, sc_dt::Log_1};

} // namespace

serial_interface::serial_interface(const sc_core::sc_module_name& name, const chip_descriptor& chip,
                                   const config& settings)
    : sc_module{name}, chip_{chip}, logic_{chip, settings} {
    TM16XX_HAS_PROCESS(serial_interface);
    SC_METHOD(follow_pins);
    sensitive << pins.stb << pins.clk << load << dio_settled_;
}

void serial_interface::follow_pins() {
    const picoseconds time = now();
    const serial_levels levels{pins.stb.read(true), pins.clk.read(true), level_on(pins),
                               pins.host_pull_up.read(false)};
    if (const chip_state* state = load.take()) {
        if (!std::exchange(started_, true) && state->serial.open) {
            logic_.update(time, levels, 0); // A low STB is that of the restored frame.
        }
        logic_.restore(state->serial, key_bytes(state->keys.reply, chip_.keys));
    }
    if (const auto byte = logic_.update(time, levels, reply->read())) {
        received->write(*byte);
    }
    drive_dio(time);
}

void serial_interface::drive_dio(picoseconds time) {
    if (logic_.change_time() > time) {
        notify_at(dio_settled_, logic_.change_time());
    }
    const bool low = logic_.pulls_low(time);
    const sc_dt::sc_logic level = as_logic.at(static_cast<std::size_t>(logic_.answer(time)));
    if (level == driven_) {
        return;
    }
    driven_ = level;
    answer->write(level);
    pins.dio_out.turn(low);
    if (pins.dio.size() > 0) {
        pins.dio->write(low ? sc_dt::SC_LOGIC_0 : sc_dt::SC_LOGIC_Z);
    }
}

dio_level dio_level_of(sc_dt::sc_logic_value_t value) {
    switch (value) {
    case sc_dt::Log_0:
        return dio_level::low;
    case sc_dt::Log_1:
        return dio_level::high;
    case sc_dt::Log_Z:
        return dio_level::released;
    default:
        return dio_level::conflict;
    }
}

clk_source clk_source_of(const input_pin& clk) {
    return clk.level() == sc_dt::Log_Z ? clk_source::board_pull_up : clk_source::driven;
}

serial_levels probe(const serial_pins& pins, const sc_dt::sc_logic& answer, bool recorded) {
    dio_level level = level_on(pins);
    auto sent = static_cast<chip_answer>(
        std::find(as_logic.begin(), as_logic.end(), answer.value()) - as_logic.begin());
    if (pins.dio.size() == 0 && sent != chip_answer::none) {
        if (level == dio_level::released || !(recorded || pins.dio_enable.bound())) {
            // A plain signal cannot tell that the host has let go, so in a read the chip's answer
            // counts.
            level = sent == chip_answer::high ? dio_level::released : dio_level::low;
        } else if (recorded) {
            sent = chip_answer::none;
        } else if (level == dio_level::high && sent != chip_answer::high) {
            level = dio_level::conflict;
        }
    }
    return {pins.stb.read(true),    pins.clk.read(true), level, pins.host_pull_up.read(false), sent,
            clk_source_of(pins.clk)};
}

} // namespace tm16xx::detail
