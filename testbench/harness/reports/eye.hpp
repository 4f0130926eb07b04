#pragma once

#include "harness/reports/run_record.hpp"

#include <tm16xx/picture.hpp>

#include <chrono>
#include <deque>
#include <vector>

namespace tm16sim {

/// Models the persistence of vision, to turn the chip's pictures into what a person sees.
///
/// The chip's picture changes with every write to the display RAM. Firmware often clears the
/// display and rewrites it so quickly that nobody notices. This class therefore treats a segment as
/// still lit if it is dark for no longer than `persistence`. The times that are passed to its
/// functions must never decrease.
class eye {
public:
    /// A segment that goes dark still counts as lit for this long.
    static constexpr std::chrono::milliseconds persistence{5};
    /// A text must be shown for this long to be listed by texts().
    static constexpr std::chrono::milliseconds standing_time{30};
    /// The most texts that texts() lists.
    static constexpr std::size_t max_texts = 500'000;

    /// Records that the chip shows `picture` from `now` on.
    void show(tm16xx::picoseconds now, tm16xx::picture picture);

    /// Returns the picture that a person sees. In the middle of a refresh, this is the complete
    /// picture from before the refresh.
    tm16xx::picture seen(tm16xx::picoseconds now);

    /// Like seen(), but for input that has ended, such as a capture. It returns an earlier picture
    /// only if that picture has already disappeared and come back at least once. Without such a
    /// repetition, nothing suggests that the input ended in the middle of a refresh.
    tm16xx::picture seen_last(tm16xx::picoseconds now);

    /// Returns the next time at which the result of seen() can change without a call of show(), or
    /// tm16xx::never.
    tm16xx::picoseconds next_fade(tm16xx::picoseconds now) const;

    /// Returns every text that was shown for at least `standing_time`, up to `max_texts` of them.
    /// Consecutive entries always differ.
    const std::vector<run_record::shown_text>& texts(tm16xx::picoseconds now);

private:
    /// A picture that the chip has shown recently. The entry is removed when the picture has been
    /// absent for longer than `persistence`.
    struct image {
        tm16xx::picture picture;
        tm16xx::picoseconds since{}; ///< When the picture first became visible.
        tm16xx::picoseconds until{}; ///< When the chip last showed the picture.
        bool came_back = false;      ///< True if the picture has disappeared and then returned.
        bool stood = false;          ///< True if the picture has been visible for `standing_time`.
    };

    /// Removes the images and the indicator LEDs that have faded by `now`.
    void advance(tm16xx::picoseconds now);
    /// Adds the current text to `texts_` once it has been visible for `standing_time`.
    void record_if_standing();
    /// Returns the fullest recent picture that lights every segment of the current picture. An
    /// earlier picture qualifies if its `came_back` is set. If `must_have_come_back` is false, it
    /// also qualifies if its `stood` is set.
    tm16xx::picture fullest(bool must_have_come_back) const;

    std::deque<image> images_; ///< The recent pictures. The chip's current picture is last.
    std::vector<tm16xx::picture::indicator> lit_; ///< Each indicator LED, as it was when last lit.
    std::vector<tm16xx::picoseconds> lit_until_;  ///< When each indicator LED was last lit.
    std::vector<run_record::shown_text> texts_;
};

} // namespace tm16sim
