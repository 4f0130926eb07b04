#pragma once

#include <tm16xx/chips.hpp>
#include <tm16xx/time.hpp>

#include <cstddef>
#include <cstdint>
#include <istream>
#include <memory>
#include <optional>
#include <string>
#include <vector>

// A capture is a recording of digital signals, made by a logic analyser or a simulator. This header
// defines the interface that the readers of all file formats implement.

namespace tm16sim {

/// One named digital signal in a capture. It may be a single wire or a vector.
struct channel {
    std::string name;       ///< The name with its scopes but no range, such as "top.mcu.PORTB".
    std::size_t signal = 0; ///< The signal's identifier. Aliases of one signal share it.
    int left_index = 0;     ///< The left end of a vector's range, such as 7 in [7:0].
    int right_index = 0;
};

/// One bit of a signal, whose level a reader is asked to deliver. Bit 0 is the rightmost bit.
struct probe {
    std::size_t signal = 0;
    unsigned bit = 0;

    bool operator==(const probe& other) const { return signal == other.signal && bit == other.bit; }
};

/// A four-state logic level. The enumerators have the same values as those of sc_logic.
enum class level : std::uint8_t { low, high, floating, unknown };

/// The logic levels of up to 64 probes, packed into two 64-bit integers.
class probe_levels {
public:
    static constexpr std::size_t capacity = 64;

    level operator[](std::size_t index) const {
        return static_cast<level>((low_bits_ >> index & 1U) | (high_bits_ >> index & 1U) << 1U);
    }

    void set(std::size_t index, level value) {
        const auto code = static_cast<std::uint64_t>(value);
        const std::uint64_t others = ~(std::uint64_t{1} << index);
        low_bits_ = (low_bits_ & others) | (code & 1U) << index;
        high_bits_ = (high_bits_ & others) | (code >> 1U) << index;
    }

    /// Returns a bit mask of the probes that are not low. Floating and unknown probes count as
    /// high, as they would with a pull-up.
    std::uint64_t high() const { return low_bits_ | high_bits_; }

    /// Returns a bit mask of the probes whose level differs from their level in `other`.
    std::uint64_t changes_from(const probe_levels& other) const {
        return (low_bits_ ^ other.low_bits_) | (high_bits_ ^ other.high_bits_);
    }

private:
    // These hold bit 0 and bit 1 of each probe's `level`. All probes start as unknown.
    std::uint64_t low_bits_ = ~std::uint64_t{0};
    std::uint64_t high_bits_ = ~std::uint64_t{0};
};

/// The levels, at one moment, of all the probes that were passed to capture_reader::watch().
struct sample {
    tm16xx::picoseconds time{};
    probe_levels levels;
};

/// What a reader knows about a capture apart from its samples. Some inputs are a "list of bytes",
/// which gives the bytes on the bus instead of the edges on the wires.
struct capture_header {
    std::vector<channel> channels;
    /// The period of the sample rate that the file states. If the file states no rate, this is the
    /// resolution of its timestamps.
    tm16xx::picoseconds sample_period{1};
    /// The offset that is added to all times, so that a negative first time becomes zero.
    tm16xx::picoseconds shift{};
    /// True if the period was inferred from the timestamps, which an exporter may have rounded.
    bool period_is_guessed = false;
    bool unit_is_guessed = false; ///< True if the times have no unit and are read as seconds.
    bool has_edges = true;        ///< False for a list of bytes, whose edges the reader generates.
    bool has_times = true;        ///< False for a list of bytes that has no timestamps.
    std::vector<std::string> notes{}; ///< Notes for the user. Reading the samples may add more.
};

/// The command-line settings that a reader may need.
struct capture_hints {
    std::optional<std::uint64_t> sample_rate; ///< The rate in hertz, for a file without times.
    bool reverse_bits = false;                ///< Whether to reverse the bits of each listed byte.
    tm16xx::link_layout link{};               ///< How the chip's bus transmits the listed bytes.
};

/// Streams the samples of one capture file. Any fault in the file throws user_error.
class capture_reader {
public:
    virtual ~capture_reader() = default;

    virtual const capture_header& header() const = 0;

    /// Selects the probes whose levels each sample will hold. Call this once, before next().
    virtual void watch(const std::vector<probe>& probes) = 0;

    /// Returns the next sample, or std::nullopt at the end. Each sample is later than the previous
    /// sample, but may have the same levels. The last sample marks the end of the capture.
    virtual std::optional<sample> next() = 0;

    /// Returns the fraction of the file that has been read, or std::nullopt if its size is unknown.
    virtual std::optional<double> progress() const = 0;
};

/// Opens a capture, and detects its format from its contents.
std::unique_ptr<capture_reader> open_capture(const std::string& path,
                                             const capture_hints& hints = {});

/// Opens a VCD file, a CSV file or a list of bytes from a stream. `name` is the file name to use in
/// messages, and `size` is the length of the stream in bytes, if that is known.
std::unique_ptr<capture_reader> open_text_capture(std::unique_ptr<std::istream> in,
                                                  const std::string& name,
                                                  std::optional<std::uint64_t> size,
                                                  const capture_hints& hints = {});

} // namespace tm16sim
