// Presents a list of bytes as a capture, by generating the edges of each transaction.

#include "harness/io/error.hpp"
#include "harness/io/quantity.hpp"
#include "tm16sim/captures/dump_frames.hpp"
#include "tm16sim/captures/formats.hpp"

#include <algorithm>
#include <utility>

namespace tm16sim {

namespace {

using tm16xx::picoseconds;

/// The time between two generated edges. It is so short that a transaction ends before any real
/// host would begin the next transaction.
constexpr picoseconds synthetic_edge_spacing = std::chrono::nanoseconds{20};
/// The pause between two refreshes of the display in a list without timestamps. It makes each
/// picture last long enough to be seen.
constexpr picoseconds synthetic_refresh_pause = std::chrono::milliseconds{50};

/// Returns the number of samples that a transaction needs: one for the idle bus, one for the start,
/// two for each clock pulse, and one for the end.
std::size_t edges_of(const std::vector<std::uint8_t>& bytes, const tm16xx::link_layout& link) {
    return 2 * ((link.acknowledges ? 9 : 8) * bytes.size() + (link.two_wire ? 1 : 0)) + 3;
}

/// Returns which of STB, CLK and DIO are high in sample number `edge` of a transaction. On a
/// two-wire bus, DIO is low for the start condition, for each ACK, and for the clock pulse before
/// the stop condition.
std::array<bool, wire_count> levels_at(std::size_t edge, const std::vector<std::uint8_t>& bytes,
                                       const tm16xx::link_layout& link) {
    if (edge < 2 || edge + 1 == edges_of(bytes, link)) {
        return {edge != 1, true, edge != 1 || !link.two_wire};
    }
    const std::size_t per_byte = link.acknowledges ? 9 : 8;
    const std::size_t byte = (edge - 2) / 2 / per_byte;
    const std::size_t bit = (edge - 2) / 2 % per_byte;
    return {false, edge % 2 != 0,
            byte < bytes.size() && bit < 8 &&
                (bytes[byte] >> (link.msb_first ? 7 - bit : bit) & 1) != 0};
}

class dump_reader final : public capture_reader {
public:
    dump_reader(std::unique_ptr<capture_text> text, bool is_table)
        : text_{std::move(text)}, frames_{is_table ? analyser_table_of(text_->lines)
                                                   : byte_lines_of(text_->lines),
                                          text_->lines.name(), text_->hints.reverse_bits,
                                          header_.notes},
          frame_{frames_.next()} {
        if (!frame_) {
            throw user_error{text_->lines.name(), text_->lines.line(), "the file lists no bytes"};
        }
        header_.channels = {{"STB", strobe_wire}, {"CLK", clock_wire}, {"DIO", data_wire}};
        header_.has_edges = false;
        header_.has_times = frame_->time.has_value();
        header_.notes.emplace_back(
            header_.has_times
                ? "the input lists bytes, so the timing rules are off"
                : "the input lists bytes with no times, so the timing rules "
                  "are off, and each refresh of the display is assumed to last 50 ms");
        shift_ = -std::clamp(frame_->time.value_or(picoseconds{}), -max_simulated_time, {});
        place(*frame_);
    }

    const capture_header& header() const override { return header_; }
    void watch(const std::vector<probe>& probes) override { probes_ = probes; }
    std::optional<double> progress() const override { return text_->progress(); }

    std::optional<sample> next() override {
        if (!frame_) {
            return std::exchange(end_, std::nullopt);
        }
        const std::vector<std::uint8_t>& bytes = frame_->bytes;
        const tm16xx::link_layout& link = text_->hints.link;
        const std::array high = levels_at(edge_, bytes, link);
        sample made{now_, {}};
        for (std::size_t n = 0; n < probes_.size(); ++n) {
            made.levels.set(n, high.at(probes_[n].signal) ? level::high : level::low);
        }
        now_ += synthetic_edge_spacing;
        if (++edge_ == edges_of(bytes, link)) {
            edge_ = 0;
            end_ = {made.time +
                        (header_.has_times ? synthetic_edge_spacing : synthetic_refresh_pause),
                    made.levels};
            frame_ = frames_.next();
            if (frame_) {
                place(*frame_);
            }
        }
        return made;
    }

private:
    // Sets the time at which a transaction starts. In a list without timestamps, a new refresh of
    // the display is assumed to begin when a RAM address is written for the second time.
    void place(const dumped_frame& frame) {
        const unsigned command = frame.bytes.front();
        unsigned addresses = 0;
        if (text_->hints.link.msb_first) { // In the TM1650 family, the first byte selects a digit.
            addresses = command >> 4U == 0x6 ? 1U << (command & 0xFU) : 0;
        } else if (command >> 6U == 3) {
            addresses = ((1U << std::min<std::size_t>(frame.bytes.size() - 1, 16)) - 1)
                        << (command & 0xFU);
        }
        if (!header_.has_times && (written_ & addresses) != 0) {
            now_ += synthetic_refresh_pause;
            written_ = 0;
        }
        written_ |= addresses;
        if (frame.time && header_.has_times) {
            now_ = std::max(now_, std::min(*frame.time, max_simulated_time) + shift_);
        }
        if (now_ > max_simulated_time - std::chrono::seconds{1}) {
            throw user_error{text_->lines.name(), frame.line, capture_too_long};
        }
    }

    std::unique_ptr<capture_text> text_;
    capture_header header_;
    dump_framer frames_;
    std::optional<dumped_frame> frame_; ///< The transaction that is being played.
    std::vector<probe> probes_;
    picoseconds shift_{};
    picoseconds now_{};
    unsigned written_ = 0; ///< A bit mask of the addresses that this refresh has written.
    std::size_t edge_ = 0;
    std::optional<sample> end_;
};

} // namespace

std::unique_ptr<capture_reader> open_dump(std::unique_ptr<capture_text> text, bool is_table) {
    return std::make_unique<dump_reader>(std::move(text), is_table);
}

} // namespace tm16sim
