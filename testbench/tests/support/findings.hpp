#pragma once

#include <tm16xx/findings.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace test {

/// Returns the names of the broken rules in alphabetical order, separated by spaces.
inline std::string rule_names(const std::vector<tm16xx::finding>& findings) {
    std::vector<std::string_view> names;
    names.reserve(findings.size());
    for (const tm16xx::finding& found : findings) {
        names.push_back(to_string(found.rule));
    }
    std::sort(names.begin(), names.end());
    std::string joined;
    for (const std::string_view name : names) {
        joined.append(joined.empty() ? "" : " ").append(name);
    }
    return joined;
}

} // namespace test
