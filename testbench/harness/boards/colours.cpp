#include "harness/boards/colours.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <cctype>
#include <charconv>
#include <string>
#include <utility>
#include <vector>

namespace tm16sim {
namespace {

using palette = std::vector<std::pair<std::string_view, colour>>;

const palette& led_palette() {
    static const palette colours{{"red", 0xFF3B24},    {"orange", 0xFF8A1E}, {"amber", 0xFFB000},
                                 {"yellow", 0xFFE030}, {"green", 0x3CF050},  {"blue", 0x4A90FF},
                                 {"white", 0xEAF4FF}};
    return colours;
}

colour colour_from(const palette& colours, std::string_view name) {
    const std::string wanted = lower_case(trim(name));
    if (wanted.size() == 7 && wanted.front() == '#') {
        colour value = 0;
        const char* last = wanted.data() + wanted.size();
        if (std::from_chars(wanted.data() + 1, last, value, 16).ptr == last) {
            return value;
        }
    }
    std::vector<std::string> names;
    for (const auto& [known, value] : colours) {
        if (known == wanted) {
            return value;
        }
        names.emplace_back(known);
    }
    throw user_error{unknown_word("colour", name, names) + R"(, or a code such as "#ff8000")"};
}

} // namespace

colour led_colour_named(std::string_view name) {
    return colour_from(led_palette(), name);
}

colour pcb_colour_named(std::string_view name) {
    return colour_from({{"blue", 0x12459A},
                        {"green", 0x14602F},
                        {"red", 0x8E1B1B},
                        {"purple", 0x46236E},
                        {"black", 0x202124}},
                       name);
}

std::optional<std::string_view> colour_word_in(std::string_view led_name) {
    const std::string name = ' ' + lower_case(led_name) + ' ';
    const auto is_letter = [&](std::size_t at) {
        return std::isalpha(static_cast<unsigned char>(name[at])) != 0;
    };
    for (const auto& [word, value] : led_palette()) {
        const std::size_t at = name.find(word);
        if (at != std::string::npos && !is_letter(at - 1) && !is_letter(at + word.size())) {
            return word;
        }
    }
    return std::nullopt;
}

} // namespace tm16sim
