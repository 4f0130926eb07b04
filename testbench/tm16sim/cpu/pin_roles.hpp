#pragma once

#include "harness/boards/chip_type.hpp"
#include "harness/reports/host_account.hpp"
#include "tm16sim/captures/bus_search.hpp"
#include "tm16sim/captures/protocol.hpp"
#include "tm16sim/cpu/pin_log.hpp"

#include <functional>
#include <map>

namespace tm16sim {

/// Which of an MCU's pins go to the chip, and what to tell a user whose firmware has other ideas.
class pin_roles {
public:
    struct naming {
        std::function<mcu_pin(std::string_view)>
            parse; ///< Throws a user_error that holds only the cause.
        std::function<std::string(mcu_pin)> describe;
        std::array<const char*, wire_count> defaults;
    };

    /// `given` is --pins. Throws user_error.
    pin_roles(const std::map<std::string, std::string>& given, const chip_type& chip, naming names);

    std::vector<mcu_pin> strobes; ///< One for each module, and none for a two-wire chip.
    mcu_pin clock;
    mcu_pin data;
    std::optional<mcu_pin> listener; ///< A second pin on DIO.
    bool has_dout = false; ///< That pin is on a DOUT of its own. Else DIN and DOUT are joined.
    std::vector<std::optional<mcu_pin>> key_lines; ///< Of a board whose keys the host scans.

    /// All of the above.
    std::vector<mcu_pin> wired() const;

    /// A pin for a scenario. Throws a user_error that holds only the cause if it is to be `free`,
    /// and is wired to the chip.
    mcu_pin other_pin(std::string_view name, bool free) const;

    /// What the pins tell of the wiring. `whereabouts` is a sentence on where the firmware is.
    host_account account(const pin_log& log, const std::string& whereabouts) const;

private:
    std::vector<mcu_pin> take(const std::string& role, const char* fallback = nullptr,
                              bool several = false);
    static std::optional<mcu_pin> unwired_listener(const pin_log& log, mcu_pin strobe, mcu_pin dio);
    std::string pins_option(const found_bus& bus, const pin_log& log) const;
    void check_wires(const pin_log& log, host_account& found) const;
    void check_two_wires(const pin_log& log, host_account& found) const;
    std::string two_wire_options(const found_bus& bus, const pin_log& log) const;
    void check_hearing(const pin_log& log, host_account& found) const;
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
