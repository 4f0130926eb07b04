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

/// Lists the pins of a chip that a board can use, and says how they may be wired.
struct pinout {
    enum class role { segment, grid, key_input };

    struct pin {
        std::string name;
        role kind;
        unsigned line; ///< The index of the pin among the pins of its role, counted from 0.
        /// The index of the chip in a chain, if the pin's name has a prefix such as "U2.".
        std::optional<unsigned> chip;

        friend bool operator==(const pin& a, const pin& b) {
            return a.kind == b.kind && a.line == b.line && a.chip == b.chip;
        }
    };

    /// The pins, under the names that the chip's datasheet gives them.
    std::vector<pin> pins;
    /// The same pins under the TM1628's names (SEG, GRID and K), which are accepted too. The list
    /// is empty for a TC8168.
    std::vector<pin> aliases;
    /// The pins between which an LED can be wired, worded for an error message: "a SEG and a GRID
    /// pin".
    std::string led_pins;
    /// The pins that scan the keys, worded for an error message: "one of KS1 to KS10".
    std::string scan_pins;
    role scan_role;               ///< The role of the pins that scan the keys.
    unsigned scan_lines;          ///< One more than the `line` of the last pin that scans keys.
    unsigned longest_chain;       ///< The maximum number of chips in a chain.
    unsigned first_scan_line = 0; ///< The `line` of the first pin that scans keys.
};

/// The saved state of a device. At most one member is filled in, depending on the kind of chip.
struct device_state {
    std::optional<tm16xx::chip_state> state; ///< The state of a chip that takes commands.
    std::vector<tm16xx::tc8168_state> chain; ///< The state of each shift register in a chain.
};

/// Identifies one chip variant, by holding its descriptor.
///
/// There are two kinds of chip. Most chips take commands and multiplex the display by themselves.
/// The TC8168 is a shift register, and its host does the multiplexing. The rest of the harness uses
/// this class to look a chip up by name and to distinguish the two kinds.
class chip_type {
public:
    /// Selects the TM1628.
    chip_type() = default;
    /// Selects a chip by its name, in any letter case. Throws user_error for an unknown name.
    chip_type(std::string_view name);
    chip_type(const char* name) : chip_type{std::string_view{name}} {}
    chip_type(const std::string& name) : chip_type{std::string_view{name}} {}

    /// Returns every chip that has a model.
    static std::vector<chip_type> all();
    /// Returns the chip of a device, or nothing if the device is not one of the library's models.
    /// For a module_row, which joins several panels into one device, it returns the first panel's
    /// chip.
    static std::optional<chip_type> of(const tm16xx::device& device);
    /// Returns the current state of a device. For a module_row, it returns the first panel's state.
    static device_state state_of(tm16xx::device& device);

    std::string name() const;
    /// Returns a one-line description, such as "4x13 to 7x10 LEDs, 10x2 keys, 450 kHz".
    std::string summary() const;
    pinout pins() const;
    /// Returns a board that has a digit on every grid, and every key that the chip scans.
    tm16xx::board generic_board(unsigned chain = 1) const;

    /// Returns the descriptor of a chip that takes commands, or null for a shift register.
    const tm16xx::chip_descriptor* commands() const { return std::get_if<0>(&descriptor_); }

    /// Returns the descriptor of a shift register, or null for a chip that takes commands.
    const tm16xx::tc8168_descriptor* shift_register() const { return std::get_if<1>(&descriptor_); }

    /// Calls `build` with the chip's descriptor and returns the result. `build` must accept both
    /// types of descriptor.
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

/// Returns the names of all chips that have a model.
std::vector<std::string> chip_names();

} // namespace tm16sim
