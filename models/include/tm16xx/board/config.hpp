#pragma once

/// @file
/// Declares `config`, the settings that you pass to the constructor of a module.

#include <tm16xx/basics/findings.hpp>
#include <tm16xx/board/board.hpp>

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tm16xx {

/// Chooses what the display RAM contains at power-on. On a real chip, the contents are undefined.
enum class ram_fill {
    zeros,  ///< Every bit is 0, so no LED is lit.
    ones,   ///< Every bit is 1, so all LEDs light up when the display is turned on.
    random, ///< The bytes are pseudo-random, and depend on config::seed.
};

/// Chooses how much detail a serial_device or a peripheral simulates on the serial bus.
///
/// The levels model the same chip, and differ mainly in speed and in what you can observe or
/// connect.
enum class abstraction {
    /// The transaction level, which is the fastest. Bytes go directly to a plain C++ model of the
    /// chip. The model drives no signals, and its functions never call wait().
    frames,
    /// The pin level. It works like the transaction level, but also replays every edge on signals
    /// that are connected to a `chip` module. A device at the transaction level also replays the
    /// edges if you trace it.
    pins,
    /// The wire level. Every bit travels over signals into a `chip` module, and every read samples
    /// that module's DIO pin. Calls use wait() to let the time pass, so the caller must be an
    /// SC_THREAD.
    wires,
};

/// Chooses who determines the timing of the serial traffic, for example in
/// serial_device::exchange().
enum class pacing {
    /// The device inserts the pauses that the datasheet requires, such as the minimum time that STB
    /// stays high. Use this in tests and scripts.
    datasheet,
    /// Each call acts at the caller's local time, and a byte takes eight clock periods. The device
    /// inserts no pauses. Use this if your SPI controller models its own timing.
    host,
    /// Each call acts immediately and takes no time. The chip answers without delay, and the timing
    /// rules are disabled. Use this if your SPI controller has no notion of time.
    untimed,
};

/// The order in which your SPI or I2C controller shifts out the bits of a byte.
///
/// Most of the chips expect the least significant bit first. If your controller sends the most
/// significant bit first, the firmware must reverse each byte for such a chip, as on real hardware.
enum class bit_order {
    /// The default. Despite its name, this value means the chip's own order: bit 0 first for most
    /// chips, and bit 7 first for the TM1650 and its relatives.
    lsb_first,
    /// The controller sends bit 7 first.
    msb_first,
};

/// The settings for one instance of a module.
///
/// Each module uses the settings that apply to it and ignores the others. Its constructor throws
/// std::invalid_argument if a setting has an invalid value.
struct config {
    /// The wiring of the LEDs and keys. If it is empty, the module uses board::generic(), or
    /// generic_board() for a TC8168.
    std::optional<tm16xx::board> board;

    /// The frequency of the chip's internal oscillator, from 1 kHz to 100 MHz. If it is empty, the
    /// module uses the chip's typical frequency.
    std::optional<std::uint32_t> oscillator_hz;
    /// The number of oscillator cycles that the chip spends on one digit before it multiplexes to
    /// the next digit. It must be a multiple of 16, and at most 65536.
    unsigned cycles_per_slot = 256;
    /// The contents of the display RAM at power-on.
    ram_fill power_on_ram = ram_fill::zeros;
    /// The seed of the random number generator for ram_fill::random.
    std::uint32_t seed = 1;

    /// Overrides the default severity of individual rules. severity::off disables a rule.
    std::map<rule, severity> severities;

    /// The sample period of the logic analyser, if the pins replay a recording.
    ///
    /// Setting it has two effects. A timing limit counts as violated only if the sampling error
    /// cannot explain the violation. During a key read, the level on DIO is treated as the answer
    /// of the recorded chip, and not as a level that the host drives.
    std::optional<picoseconds> sample_period;

    /// The abstraction level of a serial_device or a peripheral.
    abstraction level = abstraction::frames;

    /// If this is true, b_transport() waits for the annotated delay before it accesses a register.
    ///
    /// A key read then sees every key press up to the initiator's local time. Leave this false if
    /// your platform does not allow a target to call wait() or to reduce the delay.
    bool exact = false;

    /// Chooses who determines the timing of the serial traffic.
    tm16xx::pacing pacing = pacing::datasheet;
    /// The bit order of the bytes that are passed to and returned from a serial_device.
    tm16xx::bit_order bit_order = bit_order::lsb_first;

    /// Parses `text` and assigns the value to the member called `name`.
    ///
    /// Use this to apply settings from a configuration file. Examples are
    /// `set("oscillator_hz", "350kHz")` and `set("severities", "read-wait=off")`. If `text` is
    /// empty, nothing changes. If the name or the value is invalid, the function throws
    /// std::invalid_argument with a message that says what would be valid.
    void set(std::string_view name, std::string_view text);
    /// Returns the names that set() accepts, which are those of all members except `board`.
    static std::vector<std::string> names();
};

} // namespace tm16xx
