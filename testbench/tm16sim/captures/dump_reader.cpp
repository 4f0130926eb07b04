// Makes up the edges of a dump's frames.

#include "harness/io/error.hpp"
#include "harness/io/quantity.hpp"
#include "tm16sim/captures/dump.hpp"
#include "tm16sim/captures/formats.hpp"
#include "tm16sim/captures/pauses.hpp"

#include <algorithm>
#include <utility>

namespace tm16sim {

namespace {

using tm16xx::picoseconds;

/// Short enough for a frame to be over before the next one of any real host begins.
constexpr picoseconds made_up_edge = std::chrono::nanoseconds{20};
/// Between two refreshes of a dump with no times, so that each is seen.
constexpr picoseconds made_up_pause = std::chrono::milliseconds{50};

std::uint8_t other_bit_order(unsigned byte) {
    unsigned reversed = 0;
    for (unsigned bit = 0; bit < 8; ++bit) {
        reversed |= (byte >> bit & 1U) << (7 - bit);
    }
    return static_cast<std::uint8_t>(reversed);
}

class dump_reader final : public capture_reader {
public:
    dump_reader(dump read, const std::string& name, const capture_hints& hints)
        : frames_{std::move(read.frames)} {
        if (frames_.empty()) {
            throw user_error{name, "it lists no bytes"};
        }
        header_.channels = {{"STB", strobe_wire}, {"CLK", clock_wire}, {"DIO", data_wire}};
        header_.has_edges = false;
        header_.has_times = frames_.front().time.has_value();
        header_.notes = std::move(read.notes);
        header_.notes.emplace_back(header_.has_times
                                       ? "the input lists bytes, so the timing rules are off"
                                       : "the input lists bytes with no times, so the timing rules "
                                         "are off, and each refresh is given 50 ms");
        for (dumped_frame& frame : frames_) {
            if (hints.reverse_bits) {
                std::transform(frame.bytes.begin(), frame.bytes.end(), frame.bytes.begin(),
                               other_bit_order);
            }
        }
        look_at_commands(hints.reverse_bits);
        place_frames(name);
    }

    const capture_header& header() const override { return header_; }
    void watch(const std::vector<probe>& probes) override { probes_ = probes; }
    std::optional<double> progress() const override {
        return static_cast<double>(frame_) / static_cast<double>(frames_.size());
    }

    // A frame's edges: idle, STB falls, two for each bit, and STB rises.
    std::optional<sample> next() override {
        if (frame_ == frames_.size()) {
            return std::exchange(end_, std::nullopt);
        }
        const std::vector<std::uint8_t>& bytes = frames_[frame_].bytes;
        const std::size_t bit = (edge_ - 2) / 2;
        const bool clocks = edge_ >= 2 && bit < 8 * bytes.size();
        const std::array high{edge_ == 0 || (edge_ > 1 && !clocks), !clocks || edge_ % 2 != 0,
                              !clocks || (bytes[bit / 8] >> bit % 8 & 1) != 0};
        sample made{frames_[frame_].time.value_or(picoseconds{}) +
                        static_cast<std::int64_t>(edge_) * made_up_edge,
                    {}};
        for (std::size_t n = 0; n < probes_.size(); ++n) {
            made.levels.set(n, high.at(probes_[n].signal) ? level::high : level::low);
        }
        if (++edge_ == edges_of(frames_[frame_])) {
            edge_ = 0;
            ++frame_;
            end_ = {made.time + (header_.has_times ? made_up_edge : made_up_pause), made.levels};
        }
        return made;
    }

private:
    static std::size_t edges_of(const dumped_frame& frame) { return 16 * frame.bytes.size() + 3; }

    void look_at_commands(bool reversed) {
        std::size_t as_given = 0;
        std::size_t other = 0;
        std::size_t lone_addresses = 0;
        std::size_t longest = 0;
        for (const dumped_frame& frame : frames_) {
            as_given +=
                is_usual_frame(frame.bytes.front(), frame.bytes.size()) ? frame.bytes.size() : 0;
            other += is_usual_frame(other_bit_order(frame.bytes.front()), frame.bytes.size())
                         ? frame.bytes.size()
                         : 0;
            lone_addresses += frame.bytes.front() >> 4U == 0xC ? 1 : 0;
            longest = std::max(longest, frame.bytes.size());
        }
        if (longest == 1 && lone_addresses > 0) {
            header_.notes.emplace_back("each line is taken for a frame. If these are only bytes, "
                                       "list a frame on each line, as sigrok-cli "
                                       "does with -A spi=mosi-transfer");
        } else if (other > 2 * as_given) {
            header_.notes.push_back(
                std::string{"the bytes make sense only with their bits reversed. "} +
                (reversed ? "Leave --reverse-bits out"
                          : "If the analyser was set to MSB first, use --reverse-bits"));
        }
    }

    // With no times, a refresh is over where an address is written again.
    void place_frames(const std::string& name) {
        const picoseconds shift =
            std::max(-frames_.front().time.value_or(picoseconds{}), picoseconds{});
        picoseconds free{};
        unsigned written = 0;
        for (dumped_frame& frame : frames_) {
            const unsigned command = frame.bytes.front();
            const unsigned addresses =
                command >> 6U == 3 ? ((1U << std::min<std::size_t>(frame.bytes.size() - 1, 16)) - 1)
                                         << (command & 0xFU)
                                   : 0;
            if (!header_.has_times && (written & addresses) != 0) {
                free += made_up_pause;
                written = 0;
            }
            written |= addresses;
            if (shift > max_simulated_time ||
                std::max(free, frame.time.value_or(free)) > max_simulated_time - shift) {
                throw user_error{name, capture_too_long};
            }
            frame.time = std::max(free, frame.time ? *frame.time + shift : free);
            free = *frame.time + static_cast<std::int64_t>(edges_of(frame)) * made_up_edge;
        }
    }

    std::vector<dumped_frame> frames_;
    capture_header header_;
    std::vector<probe> probes_;
    std::size_t frame_ = 0;
    std::size_t edge_ = 0;
    std::optional<sample> end_;
};

} // namespace

std::unique_ptr<capture_reader> open_dump(std::unique_ptr<capture_text> text, bool is_table) {
    return std::make_unique<dump_reader>(is_table ? read_analyser_table(text->lines)
                                                  : read_byte_lines(text->lines),
                                         text->lines.name(), text->hints);
}

} // namespace tm16sim
