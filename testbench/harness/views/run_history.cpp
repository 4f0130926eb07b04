// Records the pictures, transactions and key changes of a run for the HTML report.

#include "harness/views/run_history.hpp"

#include "harness/boards/chip_type.hpp"
#include "harness/views/appearance.hpp"
#include "harness/views/svg.hpp"

#include <tm16xx/kernel.hpp>

#include <sysc/kernel/sc_dynamic_processes.h>

#include <algorithm>

namespace tm16sim {
namespace {

/// Returns the number of pictures to keep. A large board gets fewer pictures, so that they never
/// take more than a few megabytes of the page.
std::size_t max_looks(const tm16xx::board& board) {
    const std::size_t leds = first_dot_number(board, board.matrices.size());
    return 1'500'000 / std::max<std::size_t>(leds, 75);
}

/// Truncates `bytes` to `max_bytes`, and returns the number of bytes that were removed.
std::size_t cut_short(std::vector<std::uint8_t>& bytes, std::size_t max_bytes) {
    if (bytes.size() <= max_bytes) {
        return 0;
    }
    const std::size_t excess = bytes.size() - max_bytes;
    bytes.resize(max_bytes);
    bytes.shrink_to_fit();
    return excess;
}

} // namespace

run_history::brief_frame::brief_frame(tm16xx::frame whole, std::size_t max_bytes)
    : frame{std::move(whole)}, bytes_left_out{cut_short(frame.written, max_bytes) +
                                              cut_short(frame.read, max_bytes)} {}

run_history::look::look(const tm16xx::picture& picture)
    : text{picture.text}, brightness{describe_brightness(picture)}, opacities{
                                                                        led_opacities(picture)} {}

run_history::run_history(tm16xx::device& device, const tm16xx::config& settings)
    : looks_{max_looks(device.wiring())}, scan_{device, settings} {
    // The outputs of a TC8168 change only when the host sends data, so tracing them is cheap.
    const auto chip = chip_type::of(device);
    device.trace(bus_, chip && chip->shift_register() != nullptr ? tm16xx::trace_signals::all
                                                                 : tm16xx::trace_signals::bus);
    sc_core::sc_spawn_options options;
    options.spawn_method();
    options.set_sensitivity(&device.picture_changed());
    sc_core::sc_spawn([this, &device] { looks_.add(tm16xx::now(), look{device.picture()}); },
                      nullptr, &options);
}

void run_history::add_frame(const tm16xx::frame& frame) {
    constexpr std::size_t usual_bytes = 32;
    const std::size_t size = frame.written.size() + frame.read.size();
    const bool kept_whole = size > usual_bytes && size <= spare_bytes_;
    spare_bytes_ -= kept_whole ? size : 0;
    brief_frame brief{frame, kept_whole ? size : usual_bytes};
    scan_.look_again();
    // Firmware usually repeats a short cycle of transactions. A transaction that differs from all
    // recent ones is of more interest, so it is also stored in `new_frames_`, in case `frames_`
    // drops it.
    const auto same = [&brief](const brief_frame& other) {
        return other.frame.written == brief.frame.written && other.frame.read == brief.frame.read;
    };
    if (std::none_of(frames_.recent().rbegin(), frames_.recent().rend(), same)) {
        new_frames_.add(frame.start, {frames_.count(), brief});
    }
    frames_.add(std::move(brief));
}

void run_history::add_key(const std::string& key, bool pressed) {
    keys_.add({tm16xx::now(), key, pressed});
}

excerpts<run_history::brief_frame>::numbered run_history::frames() const {
    excerpts<brief_frame>::numbered all = frames_.kept();
    for (const auto& [time, numbered_frame] : new_frames_.entries()) {
        all.insert(numbered_frame);
    }
    return all;
}

} // namespace tm16sim
