#pragma once

#include "harness/io/text.hpp"
#include "tm16sim/captures/capture.hpp"

#include <string_view>

namespace tm16sim {

/// An open text input, together with the settings that its reader needs.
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

// Each of these functions opens the reader for one format. A "dump" is a list of bytes.
std::unique_ptr<capture_reader> open_vcd(std::unique_ptr<capture_text> text);
std::unique_ptr<capture_reader> open_csv(std::unique_ptr<capture_text> text);
std::unique_ptr<capture_reader> open_dump(std::unique_ptr<capture_text> text, bool is_table);
/// `name` is the file name to use in messages. It differs from `path` for a temporary copy.
std::unique_ptr<capture_reader> open_sigrok(const std::string& path, const std::string& name,
                                            const capture_hints& hints);

/// Returns whether `path` is a regular file that holds a scenario.
bool is_scenario(const std::string& path);

/// Returns the time of sample number `index`. The result saturates instead of overflowing.
tm16xx::picoseconds time_of_sample(std::int64_t index, std::uint64_t hertz);

/// Returns the period of a sample rate. The period is rounded up, because the timing checks use it
/// as the uncertainty of each edge.
tm16xx::picoseconds period_of(std::uint64_t hertz);

/// Returns the sample rate in a comment such as "; Samplerate: 1 MHz" or "Acquisition with 8/8
/// channels at 1 MHz". sigrok and similar tools write such comments.
std::optional<std::uint64_t> stated_sample_rate(std::string_view comment);

constexpr const char* capture_too_long = "the capture runs past the limit of 30 days";

} // namespace tm16sim
