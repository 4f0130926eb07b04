#pragma once

#include "harness/boards/chip_type.hpp"

namespace tm16sim {

/// Resolves the pin names in a board file, and checks that an LED or a key can be wired between two
/// pins. The functions throw a user_error without a file or line, which the caller adds.
class chip_pins {
public:
    using pin = pinout::pin;

    /// `chain` is the number of chained TC8168s, or 1 for any other chip.
    chip_pins(const chip_type& chip, unsigned chain)
        : chip_{chip.name()}, chain_{chain},
          has_prefixes_{chip.commands() == nullptr}, pinout_{chip.pins()} {}

    /// Returns the pin with a name such as "SEG3", "ks3" or "U2.C0".
    pin find(std::string_view name) const;

    /// Returns the LED between two pins, which can be given in either order.
    tm16xx::board::led led_between(const pin& a, const pin& b) const;
    /// Returns an unnamed key between two pins, which can be given in either order.
    tm16xx::board::key key_between(const pin& a, const pin& b) const;

private:
    using role = pinout::role;

    unsigned chip_of(std::string_view prefix) const;

    std::string chip_;
    unsigned chain_;
    /// True if a pin name may have a prefix such as "U1.", which selects one chip of a chain. The
    /// prefix is allowed for every TC8168, even one that is not chained.
    bool has_prefixes_;
    pinout pinout_;
};

} // namespace tm16sim
