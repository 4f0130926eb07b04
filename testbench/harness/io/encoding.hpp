#pragma once

#include <iconv.h>

#include <string>
#include <string_view>

// These functions detect the character encoding of a text and convert the text to UTF-8. GBK is the
// usual encoding on Chinese Windows systems, and GB18030 is its superset.
namespace tm16sim {

/// Returns true if all bytes of `text` are below 0x80.
bool is_ascii(std::string_view text);

/// Returns true if `text` is valid UTF-8.
bool is_utf8(std::string_view text);

/// Examines the first bytes of a file. Returns the encoding's name for iconv, "UTF-16LE" or
/// "UTF-16BE", or null if the file is not in UTF-16.
const char* detect_utf16(std::string_view start);

/// Returns true if `text`, which is not valid UTF-8, is more likely to be GBK than Latin-1.
bool looks_like_gbk(std::string_view text);

/// Returns true if `text` is valid UTF-8, but is probably GBK. The GBK bytes of some Chinese words
/// happen to be valid UTF-8. Read as UTF-8, they give rare letters or a mixture of scripts.
bool is_gbk_that_passes_for_utf8(std::string_view text);

/// Converts each run of non-ASCII bytes to UTF-8 if the run looks like GBK, and leaves all other
/// bytes unchanged. UART output needs this conversion, because it has the encoding of the
/// firmware's source code.
std::string with_gbk_decoded(std::string_view bytes);

/// Converts UTF-8 text to GBK. Returns an empty string if the conversion fails.
std::string encoded_as_gbk(std::string_view text);

/// Converts text from one encoding to UTF-8, using iconv. Invalid input becomes U+FFFD, the Unicode
/// replacement character.
class utf8_converter {
public:
    explicit utf8_converter(const char* encoding) : encoding_{encoding} {}
    utf8_converter(const utf8_converter&) = delete;
    utf8_converter& operator=(const utf8_converter&) = delete;
    ~utf8_converter();

    /// Returns `bytes` as UTF-8. If `more_follows` is true, an incomplete character at the end is
    /// kept for the next call.
    std::string convert(std::string_view bytes, bool more_follows = false);

private:
    const char* encoding_;
    /// The handle is opened on first use, because iconv_open() loads a shared library.
    iconv_t handle_ = nullptr;
    std::string pending_;
};

} // namespace tm16sim
