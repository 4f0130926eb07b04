#include "harness/io/markup.hpp"

#include "harness/io/encoding.hpp"

#include <fmt/format.h>

namespace tm16sim {

std::string escape_markup(std::string_view text) {
    constexpr std::string_view replacement = "\uFFFD";
    constexpr std::string_view special = "<>&\"'\t\n\r";
    const std::string valid =
        is_utf8(text) ? std::string{text} : utf8_converter{"UTF-8"}.convert(text);
    std::string escaped;
    for (std::size_t at = 0; at < valid.size(); ++at) {
        const auto byte = static_cast<unsigned char>(valid[at]);
        if (special.find(valid[at]) != std::string_view::npos) {
            escaped += fmt::format("&#{};", byte);
        } else if (byte < ' ') {
            escaped += replacement;
        } else if (valid.compare(at, 3, "\uFFFE") == 0 || valid.compare(at, 3, "\uFFFF") == 0) {
            escaped += replacement;
            at += 2;
        } else {
            escaped += valid[at];
        }
    }
    return escaped;
}

} // namespace tm16sim
