#pragma once

#include "harness/io/words.hpp"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// Returns the number of terminal columns that UTF-8 text takes. Colour escape sequences take no
/// columns.
std::size_t text_width(std::string_view text);

/// Wraps items into lines that are at most `columns` wide, with `gap` between the items. An item is
/// never split.
class line_filler {
public:
    line_filler(std::size_t columns, std::string_view gap) : columns_{columns}, gap_{gap} {}

    void add(std::string_view item);
    const std::vector<std::string>& lines() const { return lines_; }

private:
    std::size_t columns_;
    std::string_view gap_;
    std::vector<std::string> lines_;
};

} // namespace tm16sim
