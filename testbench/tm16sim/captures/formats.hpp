#pragma once

#include "harness/io/text.hpp"
#include "tm16sim/captures/capture.hpp"

#include <string_view>

namespace tm16sim {

/// A text file that is being streamed.
struct capture_text {
    capture_text(std::unique_ptr<std::istream> stream, const std::string& name,
                 std::optional<std::uint64_t> bytes)
        : in{std::move(stream)}, lines{*in, name}, size{bytes} {}

    std::optional<double> progress() const;

    std::unique_ptr<std::istream> in;
    text_reader lines;
    std::optional<std::uint64_t> size;
    capture_hints hints;
};

std::unique_ptr<capture_reader> open_vcd(std::unique_ptr<capture_text> text);
std::unique_ptr<capture_reader> open_csv(std::unique_ptr<capture_text> text);
std::unique_ptr<capture_reader> open_dump(std::unique_ptr<capture_text> text, bool is_table);
/// `name` stands for the file in errors.
std::unique_ptr<capture_reader> open_sigrok(const std::string& path, const std::string& name,
                                            const capture_hints& hints);

/// Whether a regular file holds the steps of a scenario.
bool is_scenario(const std::string& path);

/// The time of a sample, which saturates rather than overflow.
tm16xx::picoseconds time_of_sample(std::int64_t index, std::uint64_t hertz);

/// Rounded up, since it is a margin of doubt.
tm16xx::picoseconds period_of(std::uint64_t hertz);

/// The rate in the comments that sigrok and its kin write: "; Samplerate: 1 MHz" and
/// "Acquisition with 8/8 channels at 1 MHz".
std::optional<std::uint64_t> stated_sample_rate(std::string_view comment);

constexpr const char* capture_too_long = "the capture runs past the limit of 30 days";

} // namespace tm16sim
