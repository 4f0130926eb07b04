#pragma once

#include <iconv.h>

#include <string>
#include <string_view>

namespace tm16sim {

bool is_ascii(std::string_view text);
bool is_utf8(std::string_view text);

/// The iconv name of the UTF-16 that a file with this start is in, or null if it is in none.
const char* detect_utf16(std::string_view start);

/// Tells Chinese text from Western text, for bytes that are not UTF-8.
bool looks_like_gbk(std::string_view text);

/// Some Chinese words are valid UTF-8 by chance. This tells them by the unlikely letters that
/// they would then be.
bool is_gbk_that_passes_for_utf8(std::string_view text);

/// Firmware prints in whatever its source was saved in. Each run of bytes outside ASCII that looks
/// like GBK becomes UTF-8, and all else stays.
std::string with_gbk_decoded(std::string_view bytes);

/// The other way. Empty if this system cannot.
std::string encoded_as_gbk(std::string_view text);

/// Converts from one encoding to UTF-8. What is invalid becomes U+FFFD.
class utf8_converter {
public:
    explicit utf8_converter(const char* encoding) : encoding_{encoding} {}
    utf8_converter(const utf8_converter&) = delete;
    utf8_converter& operator=(const utf8_converter&) = delete;
    ~utf8_converter();

    /// If more is to follow, a character that is cut off at the end is kept for the next call.
    std::string convert(std::string_view bytes, bool more_follows = false);

private:
    const char* encoding_;
    iconv_t handle_ = nullptr; // Opened on first use, since that loads a module.
    std::string pending_;
};

} // namespace tm16sim
