#pragma once

#include "harness/boards/chip_type.hpp"

namespace tm16sim {

/// The pins that a board file can name, and what can be wired between two of them. Its functions
/// throw a user_error that holds only the cause.
class chip_pins {
public:
    using pin = pinout::pin;

    chip_pins(const chip_type& chip, unsigned chain)
        : chip_{chip.name()}, chain_{chain},
          has_prefixes_{chip.commands() == nullptr}, pinout_{chip.pins()} {}

    /// "SEG3", "ks3", "U2.C0".
    pin find(std::string_view name) const;

    /// The two pins can be in either order.
    tm16xx::board::led led_between(const pin& a, const pin& b) const;
    tm16xx::board::key key_between(const pin& a, const pin& b) const;

private:
    using role = pinout::role;

    unsigned chip_of(std::string_view prefix) const;

    std::string chip_;
    unsigned chain_;
    bool has_prefixes_; ///< "U1." is taken also where there is no chain.
    pinout pinout_;
};

} // namespace tm16sim
