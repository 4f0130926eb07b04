#pragma once

#include <tm16xx/board.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// The name in chip_names() that a user means. Throws a user_error that holds only the cause.
std::string chip_named(std::string_view name);

/// The pins that a board file can name, and what can be wired between two of them. Its functions
/// throw a user_error that holds only the cause.
class chip_pins {
public:
    enum class role { segment, grid, key_input };

    struct pin {
        std::string name;
        role kind;
        unsigned line;
        std::optional<unsigned> chip; ///< Of a chain, if the name says which.
    };

    chip_pins(std::string chip, unsigned chain);

    /// "SEG3", "ks3", "U2.C0".
    pin find(std::string_view name) const;

    /// The two pins can be in either order.
    tm16xx::board::led led_between(const pin& a, const pin& b) const;
    tm16xx::board::key key_between(const pin& a, const pin& b) const;

private:
    void add(const std::string& prefix, role kind, unsigned count, unsigned first_number);
    unsigned chip_of(std::string_view prefix) const;

    std::string chip_;
    unsigned chain_;
    bool is_tc8168_;
    unsigned scan_lines_ = 0; ///< Of one chip: its KS lines, or the TC8168's commons.
    std::vector<pin> pins_;
};

} // namespace tm16sim
