// This file holds the table of all rules, and converts rules and findings to text.

#include <tm16xx/basics/findings.hpp>

namespace tm16xx {

const std::array<rule_info, rule_count>& rules() {
    constexpr severity error = severity::error;
    constexpr severity warning = severity::warning;
    static constexpr std::array<rule_info, rule_count> table{{
        {rule::clk_pulse_width, "clk-pulse-width", error, "CLK is high or low too briefly"},
        {rule::clk_frequency, "clk-frequency", error, "the CLK period is too short"},
        {rule::stb_pulse_width, "stb-pulse-width", error,
         "STB is high too briefly between transactions"},
        {rule::data_setup, "data-setup", error, "DIO changes too soon before rising CLK"},
        {rule::data_hold, "data-hold", error, "DIO changes too soon after rising CLK"},
        {rule::clk_to_stb, "clk-to-stb", error, "STB rises too soon after the last rising CLK"},
        {rule::read_wait, "read-wait", error, "CLK falls too soon after a read command"},
        {rule::forbidden_command, "forbidden-command", error,
         "a data command ends in bits 01 or 11"},
        {rule::test_mode, "test-mode", error, "a data command sets the factory test bit"},
        {rule::read_overrun, "read-overrun", error, "more key bytes are read than the chip has"},
        {rule::no_pull_up, "no-pull-up", error, "keys are read and nothing pulls DIO up"},
        {rule::dio_contention, "dio-contention", warning,
         "the host drives DIO high while the chip pulls it low"},
        {rule::floating_input, "floating-input", warning,
         "a bit is sampled from a line that nothing drives or pulls"},
        {rule::partial_byte, "partial-byte", warning, "a transaction ends inside a byte"},
        {rule::address_out_of_range, "address-out-of-range", warning,
         "data is dropped because its address is outside the display RAM"},
        {rule::data_without_address, "data-without-address", warning,
         "data follows a command other than an address"},
        {rule::display_never_on, "display-never-on", warning,
         "the run ends with data in RAM, but the display was never turned on"},
        {rule::blanked_by_mode, "blanked-by-mode", warning,
         "the run ends with the display turned off by a mode change"},
        {rule::data_outside_mode, "data-outside-mode", warning,
         "bits are set for LEDs that the mode cannot show"},
        {rule::unwritten_ram_shown, "unwritten-ram-shown", warning,
         "a byte that was never written is displayed"},
        {rule::key_scan_stopped, "key-scan-stopped", warning,
         "keys are read while the key scan is stopped"},
        {rule::ghost_keys, "ghost-keys", warning,
         "keys without diodes cause a ghost key or light wrong segments"},
        {rule::msb_first, "msb-first", warning,
         "the commands make sense only with their bits reversed"},
        {rule::ghosting, "ghosting", warning,
         "TC8168: data is shifted while the output latch is transparent"},
        {rule::flicker, "flicker", warning, "TC8168: a digit is refreshed below 50 Hz"},
        {rule::stb_per_byte, "stb-per-byte", warning,
         "STB rises after every byte, so data is taken for commands"},
        {rule::early_sample, "early-sample", warning,
         "the host reads DIO before the chip has answered, and gets the previous bit"},
        {rule::dio_held_low, "dio-held-low", warning, "the host drives DIO low during a key read"},
        {rule::dio_not_driven, "dio-not-driven", warning,
         "a whole transaction is clocked while nothing drives DIO"},
        {rule::impossible_keys, "impossible-keys", warning,
         "a captured key byte has a bit that this chip never sends"},
        {rule::fixed_address_burst, "fixed-address-burst", warning,
         "different data bytes of one transaction are written to the same address"},
        {rule::stb_low_at_start, "stb-low-at-start", warning,
         "stray clock pulses corrupt the first command, because STB was not high before it"},
        {rule::unused_bits, "unused-bits", warning,
         "a command sets bits that the datasheet requires to be zero"},
        {rule::slow_rise, "slow-rise", warning,
         "DIO, or an open-drain CLK, rises too slowly through its pull-up"},
        {rule::logic_level, "logic-level", warning,
         "the host's high level does not suit the chip's supply"},
        {rule::supply_range, "supply-range", warning,
         "the supply is outside the datasheet's range"},
        {rule::overcurrent, "overcurrent", warning,
         "the estimated current or power exceeds the datasheet's limit"},
        {rule::untested_clock, "untested-clock", severity::info,
         "TC8168: CLK is over ten times as fast as the datasheet's test clock"},
        {rule::bad_start_stop, "bad-start-stop", warning,
         "two-wire chips: a start or stop condition is missing, misplaced or too short"},
        {rule::no_ack, "no-ack", warning, "two-wire chips: the chip does not acknowledge a byte"},
        {rule::ack_contention, "ack-contention", severity::info,
         "two-wire chips: the host drives DIO high during the chip's ACK"},
    }};
    return table;
}

std::optional<rule> find_rule(std::string_view name) {
    for (const rule_info& info : rules()) {
        if (info.name == name) {
            return info.id;
        }
    }
    return std::nullopt;
}

std::string_view to_string(rule id) {
    return rules().at(static_cast<std::size_t>(id)).name;
}

std::string_view to_string(severity level) {
    constexpr std::array names{"off", "info", "warning", "error"};
    return names.at(static_cast<std::size_t>(level));
}

std::string to_string(const finding& found) {
    std::string line = std::string{to_string(found.rule)} + " at " + format_time(found.first);
    if (found.count > 1) {
        line += " (" + std::to_string(found.count) + " times)";
    }
    return line + ": " + found.message;
}

} // namespace tm16xx
