#pragma once

#include "tm16sim/captures/capture.hpp"
#include "tm16sim/captures/pauses.hpp"
#include "tm16sim/captures/wire_finder.hpp"

namespace tm16sim {

/// Streams the chip's three wires out of a capture. The file is read once, so it may be a pipe.
class wire_reader {
public:
    wire_reader(std::unique_ptr<capture_reader> capture, const std::string& file,
                const protocol& family, const std::map<std::string, std::string>& pins);

    const capture_reader& capture() const { return *capture_; }

    std::size_t module_count() const { return more_strobes_.size() + 1; }

    /// If the capture has no STB: the pause of CLK from which one is made up.
    std::optional<tm16xx::picoseconds> frame_pause() const {
        return strobe_ ? std::optional{strobe_->pause()} : std::nullopt;
    }

    /// Which channels were picked, and how.
    const std::string& picked() const { return picked_; }

    /// The first levels, then each change. There is always a first.
    std::optional<wire_sample> next();

    /// A sample that next() has yet to give, if it is not too far ahead. Its levels may repeat.
    std::optional<wire_sample> peek(std::size_t ahead);

    /// When the capture ends, once next() has given everything.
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
    std::uint64_t ignored_ = 0; ///< Probes whose changes do not count.
    std::deque<sample> ahead_;
    std::optional<sample> last_read_;
    std::optional<wire_sample> last_given_;
    std::optional<strobe_maker> strobe_;
    std::deque<wire_sample> made_;
    tm16xx::picoseconds last_made_{};
    bool ended_ = false;
};

} // namespace tm16sim
