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

namespace tm16sim {

/// A digital signal that a capture holds.
struct channel {
    std::string name;       ///< With its scopes, and without a range: "top.mcu.PORTB".
    std::size_t signal = 0; ///< The same for all the names of one signal.
    int left_index = 0;     ///< A vector's range, as in [7:0].
    int right_index = 0;
};

/// One bit of a signal, counted from the right.
struct probe {
    std::size_t signal = 0;
    unsigned bit = 0;

    bool operator==(const probe& other) const { return signal == other.signal && bit == other.bit; }
};

/// In the order of sc_logic.
enum class level : std::uint8_t { low, high, floating, unknown };

/// The levels of up to 64 probes.
class probe_levels {
public:
    static constexpr std::size_t capacity = 64;

    level operator[](std::size_t index) const {
        return static_cast<level>((odd_ >> index & 1U) | (undriven_ >> index & 1U) << 1U);
    }

    void set(std::size_t index, level value) {
        const auto code = static_cast<std::uint64_t>(value);
        const std::uint64_t others = ~(std::uint64_t{1} << index);
        odd_ = (odd_ & others) | (code & 1U) << index;
        undriven_ = (undriven_ & others) | (code >> 1U) << index;
    }

    /// A bit for each probe that a pull-up would make read high.
    std::uint64_t high() const { return odd_ | undriven_; }

    /// A bit for each probe whose level differs.
    std::uint64_t changes_from(const probe_levels& other) const {
        return (odd_ ^ other.odd_) | (undriven_ ^ other.undriven_);
    }

private:
    std::uint64_t odd_ = ~std::uint64_t{0}; // All start unknown.
    std::uint64_t undriven_ = ~std::uint64_t{0};
};

struct sample {
    tm16xx::picoseconds time{};
    probe_levels levels;
};

struct capture_header {
    std::vector<channel> channels;
    tm16xx::picoseconds sample_period{1}; ///< From the stated sample rate, else the time unit.
    tm16xx::picoseconds shift{};          ///< Added to all times, if the first was negative.
    bool period_is_guessed = false;       ///< From the times, which an exporter may have rounded.
    bool unit_is_guessed = false;         ///< The times name none, and are taken for seconds.
    bool has_edges = true;                ///< Else it lists bytes, and the edges are made up.
    bool has_times = true;
    std::vector<std::string> notes{}; ///< More may come while the capture is read.
};

/// What the user has said of a capture.
struct capture_hints {
    std::optional<std::uint64_t> sample_rate; ///< For one that gives no times.
    bool reverse_bits = false;                ///< For one that lists bytes.
    tm16xx::link_layout link{};               ///< How such bytes go over the wires.
};

/// Streams one format of capture. Whatever is wrong with the file is a user_error.
class capture_reader {
public:
    virtual ~capture_reader() = default;

    virtual const capture_header& header() const = 0;

    /// Says, once, which probes the samples are to hold.
    virtual void watch(const std::vector<probe>& probes) = 0;

    /// Times rise from call to call, but levels may repeat. The last sample is the capture's end.
    virtual std::optional<sample> next() = 0;

    /// The share of the file that has been read, if its size is known.
    virtual std::optional<double> progress() const = 0;
};

/// Tells the format from the contents.
std::unique_ptr<capture_reader> open_capture(const std::string& path,
                                             const capture_hints& hints = {});

/// The same for VCD, CSV and dumps from any stream.
std::unique_ptr<capture_reader> open_text_capture(std::unique_ptr<std::istream> in,
                                                  const std::string& name,
                                                  std::optional<std::uint64_t> size,
                                                  const capture_hints& hints = {});

} // namespace tm16sim
