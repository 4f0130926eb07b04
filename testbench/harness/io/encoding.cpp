#include "harness/io/encoding.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <utf8.h>

namespace tm16sim {

namespace {

// Returns the number of ASCII bytes at the start of `text`, rounded down to a multiple of eight.
// Every byte of a capture passes through here, so eight bytes are tested at a time.
std::size_t ascii_prefix(std::string_view text) {
    std::size_t length = 0;
    for (std::uint64_t bytes = 0; length + sizeof bytes <= text.size(); length += sizeof bytes) {
        std::memcpy(&bytes, &text[length], sizeof bytes);
        if ((bytes & 0x8080'8080'8080'8080) != 0) {
            break;
        }
    }
    return length;
}

} // namespace

bool is_ascii(std::string_view text) {
    text.remove_prefix(ascii_prefix(text));
    return std::all_of(text.begin(), text.end(), [](unsigned char byte) { return byte < 0x80; });
}

bool is_utf8(std::string_view text) {
    return utf8::is_valid(text.substr(ascii_prefix(text)));
}

const char* detect_utf16(std::string_view start) {
    if (starts_with(start, "\xFF\xFE")) {
        return "UTF-16LE";
    }
    if (starts_with(start, "\xFE\xFF")) {
        return "UTF-16BE";
    }
    // There is no byte-order mark, so the zero bytes decide. Our file formats are mostly ASCII,
    // and in UTF-16 each ASCII character has a zero high byte. A code unit with two zero bytes
    // means that the file is binary.
    std::size_t zeros_first = 0;
    std::size_t zeros_second = 0;
    for (std::size_t i = 0; i + 1 < start.size(); i += 2) {
        if (start[i] == '\0' && start[i + 1] == '\0') {
            return nullptr;
        }
        zeros_first += start[i] == '\0' ? 1 : 0;
        zeros_second += start[i + 1] == '\0' ? 1 : 0;
    }
    if (std::max(zeros_first, zeros_second) <= start.size() / 32) {
        return nullptr;
    }
    return zeros_second > zeros_first ? "UTF-16LE" : "UTF-16BE";
}

bool looks_like_gbk(std::string_view text) {
    // GBK encodes the common Chinese characters and punctuation as byte pairs from A1A1 to D7FE.
    // In Latin-1, an accented letter usually stands between ASCII letters. Where two accented
    // letters are adjacent, the first is normally in lower case, so its code is above D7.
    std::size_t pairs = 0;
    std::size_t others = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto lead = static_cast<unsigned char>(text[i]);
        if (lead < 0x80) {
            continue;
        }
        const bool paired = i + 1 < text.size() && static_cast<unsigned char>(text[i + 1]) >= 0xA1;
        ++(paired && lead >= 0xA1 && lead <= 0xD7 ? pairs : others);
        i += paired ? 1 : 0;
    }
    return pairs > others;
}

bool is_gbk_that_passes_for_utf8(std::string_view text) {
    // This string has one entry for each UTF-8 lead byte from C2 to D7. The entry is the script
    // (alphabet) of the characters with that lead byte: L is Latin, G Greek, C Cyrillic, A Armenian
    // and H Hebrew. An "s" marks symbols that occur with any script, and a "?" marks letters that
    // are hardly ever typed.
    constexpr std::string_view scripts = "sLLL????????GGCC???A?H";
    const auto is_letter = [text](std::size_t at) {
        return at < text.size() && std::isalpha(static_cast<unsigned char>(text[at])) != 0;
    };
    bool unlikely = false;
    char before = 's';
    for (std::size_t at = ascii_prefix(text); at < text.size(); ++at) {
        const auto lead = static_cast<unsigned char>(text[at]);
        if (lead < 0x80) {
            before = 's';
            continue;
        }
        if (lead < 0xC2 || lead > 0xD7 || at + 1 == text.size() ||
            static_cast<unsigned char>(text[at + 1]) < 0xA1) {
            return false;
        }
        const char script = scripts[lead - 0xC2U];
        unlikely = unlikely || (script == '?' && !is_letter(at - 1) && !is_letter(at + 2)) ||
                   (script != before && script != 's' && before != 's');
        before = script;
        ++at;
    }
    return unlikely;
}

std::string with_gbk_decoded(std::string_view bytes) {
    utf8_converter gbk{"GB18030"};
    std::string text;
    while (!bytes.empty()) {
        const bool ascii = is_ascii(bytes.substr(0, 1));
        const auto end = std::find_if(bytes.begin(), bytes.end(), [&](char byte) {
            return is_ascii({&byte, 1}) != ascii;
        });
        const std::string_view run = bytes.substr(0, static_cast<std::size_t>(end - bytes.begin()));
        const bool is_gbk =
            !ascii && (is_utf8(run) ? run.size() > 2 && is_gbk_that_passes_for_utf8(run)
                                    : run.size() % 2 == 0 && looks_like_gbk(run));
        text += is_gbk ? gbk.convert(run) : run;
        bytes.remove_prefix(run.size());
    }
    return text;
}

std::string encoded_as_gbk(std::string_view text) {
    iconv_t handle = iconv_open("GB18030", "UTF-8");
    if (reinterpret_cast<std::intptr_t>(handle) == -1) {
        return {};
    }
    std::string source{text};
    std::string result(4 * text.size(), '\0');
    char* in = source.data();
    char* out = result.data();
    std::size_t in_left = source.size();
    std::size_t out_left = result.size();
    iconv(handle, &in, &in_left, &out, &out_left);
    iconv_close(handle);
    result.resize(in_left == 0 ? result.size() - out_left : 0);
    return result;
}

utf8_converter::~utf8_converter() {
    if (handle_ != nullptr) {
        iconv_close(handle_);
    }
}

std::string utf8_converter::convert(std::string_view bytes, bool more_follows) {
    if (handle_ == nullptr) {
        iconv_t opened = iconv_open("UTF-8", encoding_);
        if (reinterpret_cast<std::intptr_t>(opened) == -1) {
            throw user_error{std::string{"this system cannot read "} + encoding_ +
                             " text; save the file as UTF-8"};
        }
        handle_ = opened;
    }
    constexpr std::string_view replacement = "\uFFFD";
    const std::size_t code_unit = starts_with(encoding_, "UTF-16") ? 2 : 1;

    pending_ += bytes;
    std::string result(pending_.size() * replacement.size(), '\0');
    char* in = pending_.data();
    char* out = result.data();
    std::size_t in_left = pending_.size();
    std::size_t out_left = result.size();
    while (in_left > 0 &&
           iconv(handle_, &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1)) {
        if (errno == EINVAL && more_follows) {
            break;
        }
        const std::size_t skipped = std::min(code_unit, in_left);
        const std::size_t written = replacement.copy(out, out_left);
        in += skipped;
        in_left -= skipped;
        out += written;
        out_left -= written;
    }
    pending_.erase(0, pending_.size() - in_left);
    result.resize(result.size() - out_left);
    return result;
}

} // namespace tm16sim
