#pragma once

#include "harness/boards/chip_type.hpp"
#include "harness/reports/host_account.hpp"
#include "tm16sim/captures/bus_search.hpp"
#include "tm16sim/captures/protocol.hpp"
#include "tm16sim/cpu/pin_log.hpp"

#include <functional>
#include <map>

namespace tm16sim {

/// Holds which of an MCU's pins are wired to the chip, as given by --pins. After a run, it also
/// compares this wiring with the pins that the firmware really used, and advises the user.
class pin_roles {
public:
    /// How one kind of MCU names its pins.
    struct naming {
        /// Parses a pin's name. For a bad name, it throws a user_error, to which the caller adds
        /// the option or file that the name came from.
        std::function<mcu_pin(std::string_view)> parse;
        std::function<std::string(mcu_pin)> describe;
        std::array<const char*, wire_count> defaults; ///< The default pins for STB, CLK and DIO.
    };

    /// `given` maps each role in --pins, such as "clk", to a pin's name. Throws user_error if a
    /// role or a pin is unknown, or if a pin is used twice.
    pin_roles(const std::map<std::string, std::string>& given, const chip_type& chip, naming names);

    /// The STB pin of each display module. The list is empty for a two-wire chip.
    std::vector<mcu_pin> strobes;
    mcu_pin clock;
    mcu_pin data;
    /// A separate input pin, such as MISO, on which the firmware reads the keys.
    std::optional<mcu_pin> listener;
    /// True if `listener` is wired to a separate DOUT pin, and false if it shares the wire of
    /// `data`.
    bool has_dout = false;
    /// For a TC8168 board, on which the firmware scans the keys itself, the MCU pin that reads each
    /// key line (K1, K2 and so on).
    std::vector<std::optional<mcu_pin>> key_lines;

    /// Returns every pin that is wired to the chip.
    std::vector<mcu_pin> wired() const;

    /// Parses the name of a pin that a scenario uses. If `free` is true, the pin must not be wired
    /// to the chip. Throws a user_error for a bad pin, to which the caller adds the file and line.
    mcu_pin other_pin(std::string_view name, bool free) const;

    /// Diagnoses the wiring from the pin activity in `log`. `whereabouts` is a sentence that says
    /// where in the firmware the run ended.
    host_account account(const pin_log& log, const std::string& whereabouts) const;

private:
    std::vector<mcu_pin> take(const std::string& role, const char* fallback = nullptr,
                              bool several = false);
    static std::optional<mcu_pin> unwired_listener(const pin_log& log, mcu_pin strobe, mcu_pin dio);
    std::string pins_option(const found_bus& bus, const pin_log& log) const;
    void check_wires(const pin_log& log, host_account& found) const;
    void check_two_wires(const pin_log& log, host_account& found) const;
    std::string two_wire_options(const found_bus& bus, const pin_log& log) const;
    void check_key_input(const pin_log& log, host_account& found) const;
    std::string describe_silence(const pin_log& log) const;

    std::map<std::string, std::string> given_;
    naming names_;
    const protocol& family_;
    bool takes_commands_;
    bool is_msb_first_;
    std::vector<std::string> roles_;
    std::vector<std::pair<std::string, mcu_pin>> wired_;
};

} // namespace tm16sim
