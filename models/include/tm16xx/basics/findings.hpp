#pragma once

/// @file
/// Declares the rules that the model checks, and the types in which it reports violations.

#include <tm16xx/basics/time.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace tm16xx {

/// Identifies one check that the model applies to the serial traffic or to the board.
///
/// In this list, the host is whatever sends the chip its commands, and a transaction is the bytes
/// between STB falling and rising, or between a start and a stop condition. docs/rules.md gives the
/// cause and the fix for each rule. New rules are added at the end, so the numeric values never
/// change.
enum class rule : std::uint8_t {
    clk_pulse_width,      ///< CLK is high or low for too short a time.
    clk_frequency,        ///< The CLK period is too short.
    stb_pulse_width,      ///< STB is high for too short a time between two transactions.
    data_setup,           ///< DIO is not stable for long enough before CLK rises.
    data_hold,            ///< DIO changes too soon after a rising CLK edge.
    clk_to_stb,           ///< STB rises too soon after the last rising CLK edge.
    read_wait,            ///< CLK falls too soon after the command that reads the keys.
    forbidden_command,    ///< The host sends a data command that the chip does not support.
    test_mode,            ///< A data command sets the factory test bit.
    read_overrun,         ///< The host reads more key bytes than the chip has.
    no_pull_up,           ///< The host reads the keys, but DIO has no pull-up resistor.
    dio_contention,       ///< The host drives DIO high while the chip pulls it low.
    floating_input,       ///< The chip samples a bit while DIO is floating.
    partial_byte,         ///< A transaction ends in the middle of a byte.
    address_out_of_range, ///< The host writes data past the end of the display RAM.
    data_without_address, ///< Data follows a mode, write or display control command.
    display_never_on,     ///< The host wrote display data, but never turned the display on.
    blanked_by_mode,      ///< A mode command turned the display off, and it stayed off.
    data_outside_mode,    ///< The host sets bits for LEDs that the current mode does not drive.
    unwritten_ram_shown,  ///< The display shows a RAM byte that the host has never written.
    key_scan_stopped,     ///< The host reads the keys while the chip is not scanning them.
    ghost_keys,           ///< Keys without diodes cause a ghost key or light wrong LEDs.
    msb_first,            ///< The host appears to send each byte with its bits reversed.
    ghosting,             ///< The host shifts data into a TC8168 while its latch is transparent.
    flicker,              ///< The host refreshes a digit on a TC8168 at less than 50 Hz.
    stb_per_byte,         ///< STB rises after every byte, so the chip decodes data as commands.
    early_sample,         ///< The host samples DIO before the chip has put its bit on the line.
    dio_held_low,         ///< The host drives DIO low during a key read.
    dio_not_driven,       ///< The host clocks a whole transaction without driving DIO.
    impossible_keys,      ///< A key byte in a recording has a bit set that this chip never sets.
    fixed_address_burst,  ///< Data bytes overwrite each other, because auto-increment is off.
    stb_low_at_start,     ///< STB was low from the start, so stray clocks corrupt a command.
    unused_bits,          ///< A command sets reserved bits, or selects an unlisted mode.
    slow_rise,            ///< DIO, or an open-drain CLK, rises too slowly through its pull-up.
    logic_level,          ///< The host's high level is too low or too high for the chip's supply.
    supply_range,         ///< The supply voltage is outside the range in the datasheet.
    overcurrent,          ///< The estimated current or power exceeds the datasheet's limit.
    untested_clock,       ///< The clock of a TC8168 is faster than 5 MHz.
    bad_start_stop,       ///< A two-wire start or stop condition is missing, misplaced or short.
    no_ack,               ///< A two-wire chip does not acknowledge a byte.
    ack_contention,       ///< The host drives DIO high while a two-wire chip sends its ACK.
};

/// Says how serious the violation of a rule is. No severity stops the simulation.
enum class severity : std::uint8_t {
    off,     ///< The rule is disabled.
    info,    ///< The violation is usually harmless.
    warning, ///< The violation is probably a bug, or can cause trouble on real hardware.
    error,   ///< A real chip may malfunction, so the violation must be fixed.
};

/// Describes one rule. rules() returns the descriptions of all rules.
struct rule_info {
    rule id;                   ///< The rule that this entry describes.
    std::string_view name;     ///< The name in reports and options, such as "read-wait".
    severity default_severity; ///< The severity, unless config::severities overrides it.
    std::string_view summary;  ///< One line that says what violates the rule.
};

/// The number of rules.
inline constexpr std::size_t rule_count = static_cast<std::size_t>(rule::ack_contention) + 1;

/// Returns the descriptions of all rules, in the order of the `rule` enumeration.
const std::array<rule_info, rule_count>& rules();
/// Returns the rule with the given name, such as "read-wait", or std::nullopt if there is none.
std::optional<rule> find_rule(std::string_view name);
/// Returns the name of a rule, such as "read-wait".
std::string_view to_string(rule id);
/// Returns the name of a severity, such as "warning".
std::string_view to_string(severity level);

/// The report about one rule. All violations of that rule are counted in the same finding.
struct finding {
    tm16xx::rule rule{};         ///< The rule that was violated.
    tm16xx::severity severity{}; ///< The severity of the finding.
    std::uint64_t count = 0;     ///< The number of violations so far.
    picoseconds first{};         ///< The simulation time of the first violation.
    /// Describes the first violation: what was measured, what the limit is, and what to change.
    std::string message;
};

/// Formats a finding as one line, such as "read-wait at 1.204 ms (10 times): 500 ns from ...".
std::string to_string(const finding& found);

/// Says how close the traffic has come to one timing limit. The margin is `worst` minus `limit`.
struct timing_margin {
    tm16xx::rule rule{}; ///< The rule that checks this limit.
    picoseconds limit{}; ///< The shortest time that the datasheet allows.
    /// The shortest time that was measured. It is empty if nothing has been measured yet.
    std::optional<picoseconds> worst;
    picoseconds worst_at{}; ///< The simulation time at which `worst` was measured.
};

} // namespace tm16xx
