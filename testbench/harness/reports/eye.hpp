#pragma once

#include "harness/reports/run_record.hpp"

#include <tm16xx/picture.hpp>

#include <chrono>
#include <deque>
#include <vector>

namespace tm16sim {

/// Turns the pictures of a chip, which follow its registers at once, into what a person sees.
/// Much firmware clears the display and writes it again, and nobody sees that: segments that are
/// dark for no longer than `persistence` stay lit. Times must not go backwards.
class eye {
public:
    static constexpr std::chrono::milliseconds persistence{5};
    static constexpr std::chrono::milliseconds standing_time{30};
    static constexpr std::size_t max_texts = 500'000;

    /// The chip shows this picture from now on.
    void show(tm16xx::picoseconds now, tm16xx::picture picture);

    /// The chip's picture, or the one whose refresh it may be a part of.
    tm16xx::picture seen(tm16xx::picoseconds now);

    /// For a recording that stops here. A picture lingers only if it has come back before, since
    /// otherwise nothing suggests that it will.
    tm16xx::picture seen_last(tm16xx::picoseconds now);

    /// When seen() can next change without a new picture, or never.
    tm16xx::picoseconds next_fade(tm16xx::picoseconds now) const;

    /// Each text that has stood for `standing_time`, up to `max_texts`. No two in a row are equal.
    const std::vector<run_record::shown_text>& texts(tm16xx::picoseconds now);

private:
    /// A set of lit digit segments, for as long as it is never gone for more than `persistence`.
    struct image {
        tm16xx::picture picture;
        tm16xx::picoseconds since{};
        tm16xx::picoseconds until{};
        bool came_back = false;
        bool stood = false;
    };

    void advance(tm16xx::picoseconds now);
    void record_if_standing();
    tm16xx::picture fullest(bool must_have_come_back) const;

    std::deque<image> images_;                    // The one on the chip is the last.
    std::vector<tm16xx::picture::indicator> lit_; // Each indicator as it was when last lit.
    std::vector<tm16xx::picoseconds> lit_until_;
    std::vector<run_record::shown_text> texts_;
};

} // namespace tm16sim
