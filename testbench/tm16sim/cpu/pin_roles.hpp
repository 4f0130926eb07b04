#pragma once

#include "harness/boards/chip_type.hpp"
#include "harness/reports/host_account.hpp"
#include "tm16sim/cpu/pin_log.hpp"

#include <functional>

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

    std::vector<mcu_pin> strobes; ///< One for each module.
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

    /// `talked` tells that the chip got a frame. If not, `whereabouts` is where the firmware is.
    std::vector<std::string> notes(const pin_log& log, bool talked,
                                   const std::string& whereabouts) const;

    /// What the pins tell of the wiring. `whereabouts` is a sentence on where the firmware is.
    host_account account(const pin_log& log, const std::string& whereabouts) const {
        return {{}, {}, notes(log, log.toggled().count(strobes.front()) != 0, whereabouts), {}};
    }

private:
    std::vector<mcu_pin> take(const std::string& role, const char* fallback = nullptr,
                              bool several = false);
    std::string silence_note(const pin_log& log) const;

    std::map<std::string, std::string> given_;
    naming names_;
    const protocol& family_;
    std::vector<std::string> roles_;
    std::vector<std::pair<std::string, mcu_pin>> wired_;
};

} // namespace tm16sim
