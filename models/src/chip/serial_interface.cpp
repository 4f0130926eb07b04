#include "chip/serial_interface.hpp"

#include "logic/key_codes.hpp"
#include <tm16xx/basics/kernel.hpp>

#include <algorithm>

namespace tm16xx::detail {

namespace {

/// Returns the level on the resolved DIO signal if that is bound, and otherwise the level that the
/// host drives.
dio_level level_on(const serial_pins& pins) {
    if (pins.dio.size() > 0) {
        return dio_level_of(pins.dio->read().value());
    }
    const bool released = pins.dio_enable.bound() && !pins.dio_enable.read(false);
    return released ? dio_level::released : dio_level_of(pins.dio_in.level());
}

/// The value on the `answer` port for each enumerator of chip_answer, in the same order.
constexpr std::array as_logic{sc_dt::Log_Z, sc_dt::Log_0, sc_dt::Log_X, sc_dt::Log_1};

} // namespace

serial_interface::serial_interface(const sc_core::sc_module_name& name, const chip_descriptor& chip,
                                   const config& settings)
    : sc_module{name}, chip_{chip},
      from_capture_{settings.sample_period.has_value()}, logic_{chip, settings} {
    TM16XX_HAS_PROCESS(serial_interface);
    SC_METHOD(follow_pins);
    sensitive << pins.stb << pins.clk << load << dio_settled_;
    if (logic_.watches_wires()) {
        sensitive << pins.dio << pins.dio_in << pins.dio_enable << clk_by;
    }
}

serial_levels serial_interface::levels_on_pins() const {
    return {chip_.link.two_wire || pins.stb.read(true),
            pins.clk.read(true),
            level_on(pins),
            pins.host_pull_up.read(false),
            chip_answer::none,
            clk_by.size() > 0 ? static_cast<clk_source>(clk_by->read()) : clk_source_of(pins.clk)};
}

void serial_interface::follow_pins() {
    const picoseconds time = now();
    const serial_levels levels = levels_on_pins();
    const chip_state* state = load.take();
    if (state != nullptr) {
        if (!std::exchange(started_, true) && state->serial.open) {
            // Apply the pins' logic levels before restoring the state. Otherwise a low STB would
            // look like a falling edge, and would begin a new transaction.
            logic_.update(time, levels, 0);
        }
        logic_.restore(state->serial, reply_bytes(state->keys, chip_.keys));
    }
    if (logic_.watches_wires() &&
        (dio_settled_.triggered() || (state != nullptr && chip_.link.two_wire))) {
        // The chip's own output may be changing now. A resolved DIO signal shows that change one
        // delta cycle later, so read the pins again then.
        drive_dio(time);
        next_trigger(sc_core::SC_ZERO_TIME);
        return;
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
    if (logic_.next_change() > time) {
        notify_at(dio_settled_, logic_.next_change());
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

serial_levels serial_interface::probe() const {
    serial_levels levels = levels_on_pins();
    levels.answer = static_cast<chip_answer>(
        std::find(as_logic.begin(), as_logic.end(), answer->read().value()) - as_logic.begin());
    if (pins.dio.size() > 0 || levels.answer == chip_answer::none) {
        return levels;
    }
    const bool pulls_low = levels.answer != chip_answer::high;
    if (from_capture_ && (levels.dio != dio_level::released || chip_.link.two_wire)) {
        levels.answer = chip_answer::none;
    } else if (pins.dio_enable.bound() && levels.dio != dio_level::released) {
        levels.dio = pulls_low && levels.dio == dio_level::high ? dio_level::conflict : levels.dio;
    } else if (pulls_low) {
        levels.dio = dio_level::low;
    } else if (!chip_.link.two_wire) {
        // A bool signal on `dio_in` cannot show that the host has released DIO. During a read,
        // assume that the host has done so, and let the chip's output decide the logic level.
        levels.dio = dio_level::released;
    }
    return levels;
}

} // namespace tm16xx::detail
