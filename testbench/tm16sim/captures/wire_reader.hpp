#pragma once

#include "tm16sim/captures/capture.hpp"
#include "tm16sim/captures/pauses.hpp"
#include "tm16sim/captures/wire_finder.hpp"

namespace tm16sim {

/// Finds the chip's wires in a capture, and streams their changes. The input is read only once, so
/// it may be a pipe.
class wire_reader {
public:
    wire_reader(std::unique_ptr<capture_reader> capture, const std::string& file,
                const protocol& family, const std::map<std::string, std::string>& pins);

    const capture_reader& capture() const { return *capture_; }

    std::size_t module_count() const { return more_strobes_.size() + 1; }

    /// If the capture has no STB, returns the shortest pause of CLK that ends a transaction.
    std::optional<tm16xx::picoseconds> transaction_pause() const {
        return strobe_ ? std::optional{strobe_->pause()} : std::nullopt;
    }

    /// Returns a phrase for the user that says which channels were chosen, and how.
    const std::string& picked() const { return picked_; }

    /// Returns the initial levels on the first call, and the next change on each later call.
    /// Returns std::nullopt at the end of the capture, but never on the first call.
    std::optional<wire_sample> next();

    /// Returns the sample that is `ahead` places after the next sample, without consuming it.
    /// Returns std::nullopt beyond the look-ahead limit. Consecutive samples may have the same
    /// levels.
    std::optional<wire_sample> peek(std::size_t ahead);

    /// Returns the time at which the capture ends. This is valid after next() has returned
    /// std::nullopt.
    tm16xx::picoseconds end_time() const { return std::max(last_read_->time, last_made_); }

private:
    std::optional<wire_sample> next_recorded();
    std::optional<sample> read_change();
    void ignore(std::uint64_t probes);
    void read_ahead(std::size_t count);
    wire_sample wires_of(const sample& all) const;

    std::unique_ptr<capture_reader> capture_;
    wire_finder::choice wires_{};
    std::vector<std::size_t> more_strobes_;
    std::string picked_;
    std::uint64_t ignored_ = 0; ///< A bit mask of the probes whose changes are ignored.
    std::deque<sample> ahead_;
    std::optional<sample> last_read_;
    std::optional<wire_sample> last_given_;
    std::optional<strobe_maker> strobe_;
    std::deque<wire_sample> made_;
    tm16xx::picoseconds last_made_{};
    bool ended_ = false;
};

} // namespace tm16sim
