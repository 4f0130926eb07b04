#pragma once

#include "harness/boards/chip_pins.hpp"
#include "harness/io/error.hpp"

#include <toml++/toml.h>

#include <map>
#include <string>
#include <utility>
#include <vector>

namespace tm16sim {

/// Reads the values of one board file. Each failure is a user_error that names the file and line.
class toml_reader {
public:
    using entry = std::pair<std::string, const toml::node*>;
    /// The settings of a table, by their names in lower case. One that is left out is null.
    using section = std::map<std::string, const toml::node*>;

    explicit toml_reader(std::string file) : file_{std::move(file)} {}

    const std::string& file() const { return file_; }

    [[noreturn]] void refuse(const toml::node& where, const std::string& cause) const;

    /// Calls `action`, and adds the file and the line of `where` to an error that it throws.
    template <typename Action>
    auto at(const toml::node& where, const Action& action) const {
        try {
            return action();
        } catch (const user_error& error) {
            refuse(where, error.what());
        }
    }

    /// Returns the entries of a table in the order of the file, which toml++ does not keep.
    std::vector<entry> entries(const toml::node* table) const;
    /// Refuses a setting that is not one of `known`. "color" counts as "colour".
    section settings(const toml::node& table, const std::vector<std::string>& known) const;

    /// Returns the elements of a list of `type`, or else the value itself.
    static std::vector<const toml::node*> one_or_many(const toml::node* value,
                                                      toml::node_type type);

    std::string text(const toml::node* value, const std::string& otherwise) const;
    bool flag(const toml::node* value, bool otherwise) const;

    chip_pins::pin pin(const toml::node& name, const chip_pins& pins) const;
    /// Reads a list of `fewest` to `most` different pins. `expected` describes it for the error.
    std::vector<chip_pins::pin> pin_list(const toml::node& list, const chip_pins& pins,
                                         std::size_t fewest, std::size_t most,
                                         const std::string& expected) const;

private:
    std::string file_;
};

} // namespace tm16sim
