#include "harness/io/markup.hpp"

#include <fmt/format.h>
#include <utf8.h>

#include <cstdint>

namespace tm16sim {

std::string escape_markup(std::string_view text) {
    constexpr std::u32string_view special = U"<>&\"'\t\n\r";
    std::string escaped;
    for (const char32_t code : utf8::utf8to32(utf8::replace_invalid(text))) {
        if (special.find(code) != std::u32string_view::npos) {
            escaped += fmt::format("&#{};", std::uint32_t{code});
        } else {
            const bool allowed_in_xml = code >= ' ' && code != 0xFFFE && code != 0xFFFF;
            utf8::append(allowed_in_xml ? code : U'\uFFFD', escaped);
        }
    }
    return escaped;
}

} // namespace tm16sim
