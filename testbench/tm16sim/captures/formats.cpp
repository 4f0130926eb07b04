// Detects the format of an input, and opens the reader for that format.

#include "tm16sim/captures/formats.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/captures/byte_streams.hpp"
#include "tm16sim/captures/dump.hpp"
#include "tm16sim/host/interrupt.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

namespace tm16sim {

namespace {

using namespace std::string_view_literals;

struct foreign_format {
    std::string_view magic;
    std::string_view extension;
    const char* advice;
};

constexpr const char* only_gzip =
    "this file is compressed, and tm16sim can only decompress gzip; unpack it first";

// Users may try to replay these formats, which are not supported. Each entry says what to do
// instead.
constexpr std::array<foreign_format, 10> foreign_formats{{
    {"\177ELF", "", "this is firmware, not a capture; use tm16sim run"},
    {"<SALEAE>", "", "this is a Saleae binary export; export the raw data as CSV"},
    {"\x7F\x01\x13\x01\x0A"
     "Data save",
     ".logicdata", "this is a Saleae Logic 1 session (.logicdata); export its data as CSV or VCD"},
    {"GHDLwave", ".ghw", "this is GHDL's own format (GHW); run the simulation with --vcd or --fst"},
    {"", ".kvdat", "this is a Kingst session; export its data as CSV"},
    {"\xFD"
     "7zXZ",
     "", only_gzip},
    {"BZh9", "", only_gzip},
    {"\x28\xB5\x2F\xFD", "", only_gzip},
    {"7z\xBC\xAF", "", only_gzip},
    {"Rar!", "", only_gzip},
}};

constexpr std::string_view gzip_magic = "\x1F\x8B";

// An FST file begins with either its header block or a block that wraps the whole file in gzip.
bool is_fst(std::string_view start) {
    constexpr std::size_t packed_from = 17;
    return starts_with(start, "\0\0\0\0\0\0\0\x01\x49"sv) ||
           (starts_with(start, "\xFE\0"sv) && start.size() > packed_from &&
            starts_with(start.substr(packed_from), gzip_magic));
}

bool looks_like_vcd(std::string_view start) {
    // Every line is checked, because sigrok-cli prints "META samplerate" before the VCD header.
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

bool looks_like_scenario(std::string_view start) {
    const std::vector<std::string_view> lines = split(start, '\n');
    return std::any_of(lines.begin(), lines.end(), [](std::string_view line) {
        const std::string step = lower_case(trim(line).substr(0, 8));
        return starts_with(step, "send ") || starts_with(step, "send\t") ||
               starts_with(step, "expect ");
    });
}

} // namespace

std::unique_ptr<capture_reader> open_capture(const std::string& path, const capture_hints& hints) {
    std::error_code not_a_regular_file;
    std::optional<std::uint64_t> size = std::filesystem::file_size(path, not_a_regular_file);
    std::unique_ptr<byte_stream> in = open_stream(path);
    const bool is_packed = starts_with(in->start(), gzip_magic);
    if (is_packed) {
        in = unpack_gzip(std::move(in), path);
    }
    if (is_packed || not_a_regular_file) {
        size.reset();
    }

    if (starts_with(in->start(), "PK\x03\x04")) {
        if (size) {
            return open_sigrok(path, path, hints);
        }
        // The reader keeps the file open, so the directory can be removed on return.
        const temporary_directory scratch;
        in->save_as(scratch / "in.sr");
        return open_sigrok(scratch / "in.sr", path, hints);
    }
    if (is_fst(in->start())) {
        return open_text_capture(unpack_fst(*in, path), path, std::nullopt, hints);
    }
    for (const auto& [magic, extension, advice] : foreign_formats) {
        const bool is_binary = in->start().find_first_of("\0\1"sv) != std::string_view::npos;
        if ((!magic.empty() && starts_with(in->start(), magic)) ||
            (is_binary && !extension.empty() && ends_with(lower_case(path), extension))) {
            throw user_error{path, advice};
        }
    }
    return open_text_capture(std::move(in), path, size, hints);
}

std::unique_ptr<capture_reader> open_text_capture(std::unique_ptr<std::istream> in,
                                                  const std::string& name,
                                                  std::optional<std::uint64_t> size,
                                                  const capture_hints& hints) {
    auto text = std::make_unique<capture_text>(std::move(in), name, size);
    text->hints = hints;
    text->lines.was_cut_off = was_interrupted;
    const std::string_view start = text->lines.peek_lines();
    if (start.empty()) {
        throw user_error{name, "the file is empty"};
    }
    if (looks_like_vcd(start)) {
        return open_vcd(std::move(text));
    }
    if (looks_like_scenario(start)) {
        throw user_error{name, "this is a scenario, not a capture; use tm16sim script"};
    }
    if (const bool is_table = looks_like_analyser_table(start);
        is_table || looks_like_byte_lines(start)) {
        return open_dump(std::move(text), is_table);
    }
    return open_csv(std::move(text));
}

bool is_scenario(const std::string& path) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path, ignored)) {
        return false;
    }
    std::ifstream in = open_input(path);
    try {
        text_reader lines{in, path};
        return ends_with(lower_case(path), ".scenario") ||
               (!looks_like_vcd(lines.peek_lines()) && looks_like_scenario(lines.peek_lines()));
    } catch (const user_error&) {
        return false; // The file is not text.
    }
}

} // namespace tm16sim
