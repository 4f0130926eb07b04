#include "harness/boards/toml_reader.hpp"

#include "harness/io/words.hpp"

#include <algorithm>
#include <set>

namespace tm16sim {

void toml_reader::refuse(const toml::node& where, const std::string& cause) const {
    throw user_error{file_, where.source().begin.line, cause};
}

std::vector<toml_reader::entry> toml_reader::entries(const toml::node* table) const {
    std::vector<entry> found;
    if (table == nullptr) {
        return found;
    }
    if (!table->is_table()) {
        refuse(*table, "expected a table, which starts with its name in brackets");
    }
    for (const auto& [key, value] : *table->as_table()) {
        found.emplace_back(key.str(), &value);
    }
    std::sort(found.begin(), found.end(), [](const entry& a, const entry& b) {
        return a.second->source().begin < b.second->source().begin;
    });
    std::set<std::string> seen;
    for (const auto& [name, value] : found) {
        if (trim(name).empty()) {
            refuse(*value, "a name cannot be empty");
        }
        if (!seen.insert(lower_case(name)).second) {
            refuse(*value, in_quotes(name) + " appears twice; names are not case-sensitive");
        }
    }
    return found;
}

toml_reader::section toml_reader::settings(const toml::node& table,
                                           const std::vector<std::string>& known) const {
    section found;
    for (const auto& [name, value] : entries(&table)) {
        std::string setting = lower_case(name);
        if (starts_with(setting, "color")) {
            setting.insert(4, "u");
        }
        if (std::find(known.begin(), known.end(), setting) == known.end()) {
            refuse(*value, unknown_word("setting", name, known));
        }
        if (!found.emplace(setting, value).second) {
            refuse(*value, in_quotes(name) + " appears twice, in two spellings");
        }
    }
    return found;
}

std::vector<const toml::node*> toml_reader::one_or_many(const toml::node* value,
                                                        toml::node_type type) {
    std::vector<const toml::node*> found;
    if (value != nullptr && value->is_array() && value->is_homogeneous(type)) {
        for (const toml::node& element : *value->as_array()) {
            found.push_back(&element);
        }
    } else if (value != nullptr) {
        found.push_back(value);
    }
    return found;
}

std::string toml_reader::text(const toml::node* value, const std::string& otherwise) const {
    if (value != nullptr && !value->is_string()) {
        refuse(*value, "expected a text in quotes");
    }
    return value != nullptr ? value->as_string()->get() : otherwise;
}

bool toml_reader::flag(const toml::node* value, bool otherwise) const {
    if (value != nullptr && !value->is_boolean()) {
        refuse(*value, "expected true or false, without quotes");
    }
    return value != nullptr ? value->as_boolean()->get() : otherwise;
}

std::vector<chip_pins::pin> toml_reader::pin_list(const toml::node& list, const chip_pins& pins,
                                                  std::size_t fewest, std::size_t most,
                                                  const std::string& expected) const {
    const toml::array* names = list.as_array();
    if (names == nullptr || names->size() < fewest || names->size() > most) {
        refuse(list, "expected a list of " + expected);
    }
    std::vector<chip_pins::pin> found;
    for (const toml::node& element : *names) {
        const chip_pins::pin next = pin(element, pins);
        if (std::count(found.begin(), found.end(), next) > 0) {
            refuse(element, in_quotes(text(&element, "")) + " is in the list twice");
        }
        found.push_back(next);
    }
    return found;
}

chip_pins::pin toml_reader::pin(const toml::node& name, const chip_pins& pins) const {
    const std::string given = text(&name, "");
    return at(name, [&] { return pins.find(given); });
}

} // namespace tm16sim
