#include "tm16sim/captures/capture.hpp"

#include "harness/io/error.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/captures/formats.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

namespace tm16sim {
namespace {

// What people try that is no capture of ours, by its first bytes.
constexpr std::array<std::pair<std::string_view, const char*>, 4> foreign_formats{{
    {"\x1F\x8B", "this file is compressed; unpack it with gunzip first"},
    {"\177ELF", "this is firmware, not a capture; use tm16sim run"},
    {"<SALEAE>", "this is a Saleae binary export; export the raw data as CSV"},
    {{"\0\0\0\0\0\0\0\x01\x49", 9}, "this is an FST file; convert it with fst2vcd"},
}};

std::string first_bytes(const std::string& path) {
    std::string start(16, '\0');
    open_input(path).read(start.data(), static_cast<std::streamsize>(start.size()));
    return start;
}

bool looks_like_vcd(std::string_view start) {
    // Not just the first line: sigrok-cli prints "META samplerate" ahead of the file.
    for (const std::string_view line : split(start, '\n')) {
        for (const char* keyword :
             {"$date", "$version", "$comment", "$timescale", "$scope", "$var"}) {
            if (starts_with(trim(line), keyword)) {
                return true;
            }
        }
    }
    return false;
}

} // namespace

std::unique_ptr<capture_reader> open_capture(const std::string& path) {
    std::error_code not_a_regular_file;
    std::optional<std::uint64_t> size = std::filesystem::file_size(path, not_a_regular_file);
    if (not_a_regular_file) {
        size.reset(); // A pipe can be read only once, so it is taken for text.
    } else {
        const std::string start = first_bytes(path);
        if (starts_with(start, "PK\x03\x04")) {
            return open_sigrok(path);
        }
        for (const auto& [magic, advice] : foreign_formats) {
            if (starts_with(start, magic)) {
                throw user_error{path, advice};
            }
        }
    }
    return open_text_capture(std::make_unique<std::ifstream>(open_input(path)), path, size);
}

std::unique_ptr<capture_reader> open_text_capture(std::unique_ptr<std::istream> in,
                                                  const std::string& name,
                                                  std::optional<std::uint64_t> size) {
    auto text = std::make_unique<capture_text>(std::move(in), name, size);
    const std::string_view start = text->lines.peek_lines();
    if (start.empty()) {
        throw user_error{name, "the file is empty"};
    }
    return looks_like_vcd(start) ? open_vcd(std::move(text)) : open_csv(std::move(text));
}

std::optional<double> capture_text::progress() const {
    if (size.value_or(0) == 0) {
        return std::nullopt;
    }
    return std::min(1.0, static_cast<double>(lines.bytes_read()) / static_cast<double>(*size));
}

tm16xx::picoseconds time_of_sample(std::int64_t index, std::uint64_t hertz) {
    constexpr __int128_t largest = tm16xx::picoseconds::max().count();
    const __int128_t time = __int128_t{index} * std::pico::den / hertz;
    return tm16xx::picoseconds{static_cast<std::int64_t>(std::clamp(time, -largest, largest))};
}

tm16xx::picoseconds period_of(std::uint64_t hertz) {
    return tm16xx::picoseconds{(std::pico::den + hertz - 1) / hertz};
}

std::optional<std::uint64_t> stated_sample_rate(std::string_view comment) {
    const std::string text = lower_case(comment);
    for (const std::string_view label : {"samplerate:", "sample rate:", "channels at "}) {
        if (const std::size_t at = text.find(label); at != std::string::npos) {
            const std::string rest = text.substr(at + label.size());
            try {
                return parse_frequency(rest.substr(0, rest.find_first_of(",;\t\"")));
            } catch (const user_error&) {
                return std::nullopt; // A comment may say anything.
            }
        }
    }
    return std::nullopt;
}

} // namespace tm16sim
