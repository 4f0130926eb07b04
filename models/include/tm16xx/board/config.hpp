#pragma once

#include <tm16xx/basics/findings.hpp>
#include <tm16xx/board/board.hpp>

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tm16xx {

/// What the display RAM holds at power-on. On a real chip it is undefined.
enum class ram_fill { zeros, ones, random };

/// How a bus-facing device delivers its traffic. All levels give the same data, delays and
/// findings.
enum class abstraction {
    frames, ///< Frame by frame, with no pin activity.
    pins,   ///< Edge by edge into a `chip`. Tracing turns this on by itself.
    /// Every bit goes over signals into a `chip`, and every read samples that chip's DIO. Calls
    /// wait out their delay and their time on the wire, so the caller has to be a thread.
    wires,
};

/// Who times serial_device::select(), exchange() and deselect().
enum class pacing {
    datasheet, ///< The device adds the datasheet's gaps.
    host,      ///< They act at the caller's time, and a byte takes eight periods. No gap is added.
    untimed,   ///< They act at once, and add no delay. The chip answers in no time, and no timing
               ///< rule applies.
};

/// The order in which a host's controller shifts a byte. The chip takes bit 0 first.
enum class bit_order { lsb_first, msb_first };

/// The settings of one instance. Each module takes the ones that concern it, and its constructor
/// throws std::invalid_argument for a value that it cannot use.
struct config {
    std::optional<tm16xx::board> board; ///< Default: the chip's generic board.

    std::optional<std::uint32_t> oscillator_hz; ///< Default: the chip's typical frequency.
    unsigned cycles_per_slot = 256;             ///< A multiple of 16.
    ram_fill power_on_ram = ram_fill::zeros;
    std::uint32_t seed = 1; ///< For ram_fill::random.

    std::map<rule, severity> severities; ///< The rules that differ from their default.

    /// Set this when the pins replay a recording. A limit then counts as broken only if the sample
    /// period leaves no doubt, and a level on DIO during a read is the recorded chip's answer.
    std::optional<picoseconds> sample_period;

    abstraction level = abstraction::frames;

    /// Makes b_transport wait out the annotated delay first, so that no key read is stale. Leave it
    /// off on platforms that forbid a target to wait or to lower the delay.
    bool exact = false;

    tm16xx::pacing pacing = pacing::datasheet;
    tm16xx::bit_order bit_order = bit_order::lsb_first; ///< For serial_device::exchange().

    /// Sets a member from text, as a configuration file has it: set("oscillator_hz", "350kHz"),
    /// set("severities", "read-wait=off"). An empty text changes nothing. Throws
    /// std::invalid_argument, naming what is valid.
    void set(std::string_view name, std::string_view text);
    /// What set() takes: every member but the board.
    static std::vector<std::string> names();
};

} // namespace tm16xx
