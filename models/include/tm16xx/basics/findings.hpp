#pragma once

#include <tm16xx/basics/time.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace tm16xx {

/// What the checker looks for. New rules are added at the end.
enum class rule : std::uint8_t {
    clk_pulse_width,
    clk_frequency,
    stb_pulse_width,
    data_setup,
    data_hold,
    clk_to_stb,
    read_wait,
    forbidden_command,
    test_mode,
    read_overrun,
    no_pull_up,
    dio_contention,
    floating_input,
    partial_byte,
    address_out_of_range,
    data_without_address,
    display_never_on,
    blanked_by_mode,
    data_outside_mode,
    unwritten_ram_shown,
    key_scan_stopped,
    ghost_keys,
    msb_first,
    ghosting,
    flicker,
    stb_per_byte,
    early_sample,
    dio_held_low,
    dio_not_driven,
    impossible_keys,
    fixed_address_burst,
    stb_low_at_start,
    unused_bits,
    slow_rise,
    logic_level,
    supply_range,
    overcurrent,
    untested_clock,
    bad_start_stop,
    no_ack,
    ack_contention,
};

enum class severity : std::uint8_t { off, info, warning, error };

struct rule_info {
    rule id;
    std::string_view name; ///< "read-wait"
    severity default_severity;
    std::string_view summary;
};

inline constexpr std::size_t rule_count = static_cast<std::size_t>(rule::ack_contention) + 1;

/// Every rule, in the order of the enumeration.
const std::array<rule_info, rule_count>& rules();
std::optional<rule> find_rule(std::string_view name);
std::string_view to_string(rule id);
std::string_view to_string(severity level);

/// All that broke one rule. The message is about the first time.
struct finding {
    tm16xx::rule rule{};
    tm16xx::severity severity{};
    std::uint64_t count = 0;
    picoseconds first{};
    std::string message; ///< What was measured, what the limit is and what to change.
};

/// "read-wait at 1.204 ms (10 times): 500 ns from the read command ..."
std::string to_string(const finding& found);

/// How close the traffic came to one timing limit.
struct timing_margin {
    tm16xx::rule rule{};
    picoseconds limit{};
    std::optional<picoseconds> worst; ///< The shortest time seen, if there was one to measure.
    picoseconds worst_at{};
};

} // namespace tm16xx
