#pragma once

#include <tm16xx/chip_state.hpp>
#include <tm16xx/device.hpp>
#include <tm16xx/tc8168_chips.hpp>

#include <iosfwd>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace tm16sim {

/// The pins of a chip that a board can use, and how they may be wired.
struct pinout {
    enum class role { segment, grid, key_input };

    struct pin {
        std::string name;
        role kind;
        unsigned line;
        std::optional<unsigned> chip; ///< Of a chain, if the name says which.

        friend bool operator==(const pin& a, const pin& b) {
            return a.kind == b.kind && a.line == b.line && a.chip == b.chip;
        }
    };

    std::vector<pin> pins;
    std::vector<pin> aliases; ///< The TM1628's names, where the sheet has others.
    std::string led_pins;     ///< "a SEG and a GRID pin"
    std::string scan_pins;    ///< "one of KS1 to KS10"
    role scan_role;           ///< Of the pins that keys are scanned with.
    unsigned scan_lines;
    unsigned longest_chain;
    unsigned first_scan_line = 0; ///< The line of the first pin that keys are scanned with.
};

/// What a device remembers. At most one member is filled in.
struct device_state {
    std::optional<tm16xx::chip_state> state; ///< Of a chip that takes commands.
    std::vector<tm16xx::tc8168_state> chain; ///< Of shift registers.
};

/// A chip of either kind: one that takes commands and scans by itself, or a shift register that
/// the host multiplexes. Only this class looks a chip up, or tells the kinds apart.
class chip_type {
public:
    /// The TM1628.
    chip_type() = default;
    /// A name in any letter case. Throws a user_error that holds only the cause.
    chip_type(std::string_view name);
    chip_type(const char* name) : chip_type{std::string_view{name}} {}
    chip_type(const std::string& name) : chip_type{std::string_view{name}} {}

    static std::vector<chip_type> all();
    /// Nothing for a device that is none of the library's. Of several modules, the first counts.
    static std::optional<chip_type> of(const tm16xx::device& device);
    static device_state state_of(tm16xx::device& device);

    std::string name() const;
    /// "4x13 to 7x10 LEDs, 10x2 keys, 450 kHz"
    std::string summary() const;
    pinout pins() const;
    /// A digit on every grid, and every key that the chip scans.
    tm16xx::board generic_board(unsigned chain = 1) const;

    /// Null for a shift register.
    const tm16xx::chip_descriptor* commands() const { return std::get_if<0>(&descriptor_); }

    /// Null for a chip that takes commands.
    const tm16xx::tc8168_descriptor* shift_register() const { return std::get_if<1>(&descriptor_); }

    /// Calls `build` with the descriptor, for a host that has an overload for each kind.
    template <typename Build>
    decltype(auto) visit(Build&& build) const {
        return std::visit(std::forward<Build>(build), descriptor_);
    }

    friend bool operator==(const chip_type& a, const chip_type& b) { return a.name() == b.name(); }
    friend std::ostream& operator<<(std::ostream& out, const chip_type& chip);

private:
    using descriptor = std::variant<tm16xx::chip_descriptor, tm16xx::tc8168_descriptor>;

    explicit chip_type(const descriptor& chip) : descriptor_{chip} {}

    descriptor descriptor_;
};

std::vector<std::string> chip_names();

} // namespace tm16sim
