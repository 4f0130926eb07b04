#pragma once

#include "harness/boards/chip_pins.hpp"
#include "harness/io/error.hpp"

#include <toml++/toml.h>

#include <map>
#include <string>
#include <utility>
#include <vector>

namespace tm16sim {

/// Reads and checks the TOML values of one board file. Every failure throws a user_error that names
/// the file and the line.
class toml_reader {
public:
    using entry = std::pair<std::string, const toml::node*>;
    /// The settings of a table, indexed by their names in lower case. Looking up an absent setting
    /// gives null.
    using section = std::map<std::string, const toml::node*>;

    explicit toml_reader(std::string file) : file_{std::move(file)} {}

    const std::string& file() const { return file_; }

    /// Throws a user_error for the line of `where`.
    [[noreturn]] void refuse(const toml::node& where, const std::string& cause) const;

    /// Calls `action` and returns its result. If `action` throws a user_error, the error is thrown
    /// again with the file and the line of `where`.
    template <typename Action>
    auto at(const toml::node& where, const Action& action) const {
        try {
            return action();
        } catch (const user_error& error) {
            refuse(where, error.what());
        }
    }

    /// Returns the entries of a table in the order in which they appear in the file. toml++ itself
    /// sorts them by name.
    std::vector<entry> entries(const toml::node* table) const;
    /// Returns the settings of a table. Throws if a setting is not in `known`. The spelling "color"
    /// is accepted for "colour".
    section settings(const toml::node& table, const std::vector<std::string>& known) const;

    /// If `value` is a list whose elements all have the given type, returns those elements.
    /// Otherwise returns `value` as the only element, or an empty list if `value` is null.
    static std::vector<const toml::node*> one_or_many(const toml::node* value,
                                                      toml::node_type type);

    /// Returns a string value, or `otherwise` if `value` is null.
    std::string text(const toml::node* value, const std::string& otherwise) const;
    /// Returns a Boolean value, or `otherwise` if `value` is null.
    bool flag(const toml::node* value, bool otherwise) const;

    /// Returns the pin that a string value names.
    chip_pins::pin pin(const toml::node& name, const chip_pins& pins) const;
    /// Reads a list of distinct pins, whose length must be between `fewest` and `most`. `expected`
    /// describes a correct list for the error message.
    std::vector<chip_pins::pin> pin_list(const toml::node& list, const chip_pins& pins,
                                         std::size_t fewest, std::size_t most,
                                         const std::string& expected) const;

private:
    std::string file_;
};

} // namespace tm16sim
