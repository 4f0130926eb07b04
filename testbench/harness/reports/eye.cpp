// Implements the persistence of vision that eye.hpp describes. In this file, picture A "covers"
// picture B if A lights every segment and dot that B lights. An "image" is a recently shown picture
// together with its times.

#include "harness/reports/eye.hpp"

#include <algorithm>

namespace tm16sim {
namespace {

/// Returns true if every LED that is lit in `part` is also lit in `whole`.
template <typename Lights>
bool covers_lights(const Lights& whole, const Lights& part) {
    return std::equal(whole.begin(), whole.end(), part.begin(),
                      [](const auto& a, const auto& b) { return a.lit || !b.lit; });
}

// Returns true if every segment and dot that is lit in `part` is also lit in `whole`.
bool covers(const tm16xx::picture& whole, const tm16xx::picture& part) {
    const auto covers_matrix = [](const auto& a, const auto& b) {
        return std::equal(a.begin(), a.end(), b.begin(),
                          covers_lights<tm16xx::picture::matrix::value_type>);
    };
    return std::equal(whole.digits.begin(), whole.digits.end(), part.digits.begin(),
                      [](const auto& a, const auto& b) { return (b.pattern & ~a.pattern) == 0; }) &&
           std::equal(
               whole.inner.begin(), whole.inner.end(), part.inner.begin(),
               [](const auto& a, const auto& b) { return covers_lights(a.second, b.second); }) &&
           std::equal(whole.matrices.begin(), whole.matrices.end(), part.matrices.begin(),
                      covers_matrix);
}

} // namespace

void eye::show(tm16xx::picoseconds now, tm16xx::picture picture) {
    // One display refresh produces far fewer images than this. The limit bounds the work when noise
    // on a fast clock changes the picture all the time.
    constexpr std::size_t max_images = 256;

    advance(now);
    const auto known = std::find_if(images_.begin(), images_.end(), [&](const image& candidate) {
        return covers(candidate.picture, picture) && covers(picture, candidate.picture);
    });
    if (known != images_.end()) {
        known->came_back = known->came_back || known->until < now;
        std::rotate(known, known + 1, images_.end());
    } else {
        if (images_.size() == max_images) {
            images_.pop_front();
        }
        images_.push_back({{}, now});
    }
    lit_.resize(picture.indicators.size());
    lit_until_.resize(picture.indicators.size());
    images_.back().picture = std::move(picture);
    images_.back().until = now;
}

void eye::advance(tm16xx::picoseconds now) {
    if (images_.empty()) {
        return;
    }
    image& current = images_.back();
    current.until = now;
    for (std::size_t i = 0; i < lit_.size(); ++i) {
        if (current.picture.indicators[i].lit) {
            lit_[i] = current.picture.indicators[i];
            lit_until_[i] = now;
        } else if (now - lit_until_[i] > persistence) {
            lit_[i].lit = false;
        }
    }

    // The images are sorted by when they were last shown, so the front image expires first.
    while (now - images_.front().until > persistence) {
        const image faded = std::move(images_.front());
        images_.pop_front();
        // If the expired image was visible and covered another image, the viewer could not see the
        // other image by itself. The other image's time on display therefore starts again.
        for (image& other : images_) {
            if ((faded.stood || faded.came_back) && covers(faded.picture, other.picture)) {
                other.since = std::max(other.since, faded.until);
                other.stood = false;
            }
        }
    }
    record_if_standing();
}

void eye::record_if_standing() {
    image& current = images_.back();
    if (current.stood || current.until - current.since < standing_time ||
        std::any_of(images_.begin(), images_.end() - 1,
                    [&](const image& other) { return covers(other.picture, current.picture); })) {
        return;
    }
    current.stood = true;
    if (texts_.empty()) {
        texts_.push_back({current.since, current.picture.text});
    } else if (texts_.back().text != current.picture.text && texts_.size() < max_texts) {
        texts_.push_back({std::max(current.since, texts_.back().time), current.picture.text});
    }
}

tm16xx::picture eye::fullest(bool must_have_come_back) const {
    const image* best = &images_.back();
    for (const image& other : images_) {
        if ((other.came_back || (other.stood && !must_have_come_back)) &&
            covers(other.picture, best->picture)) {
            best = &other;
        }
    }
    tm16xx::picture picture = best->picture;
    if (!must_have_come_back || best->came_back) {
        for (std::size_t i = 0; i < lit_.size(); ++i) {
            picture.indicators[i] = lit_[i].lit ? lit_[i] : images_.back().picture.indicators[i];
        }
    }
    return picture;
}

tm16xx::picture eye::seen(tm16xx::picoseconds now) {
    advance(now);
    return fullest(false);
}

tm16xx::picture eye::seen_last(tm16xx::picoseconds now) {
    advance(now);
    return fullest(true);
}

tm16xx::picoseconds eye::next_fade(tm16xx::picoseconds now) const {
    tm16xx::picoseconds next = tm16xx::never;
    const auto consider = [&](tm16xx::picoseconds last_shown) {
        const tm16xx::picoseconds fade = last_shown + persistence + std::chrono::nanoseconds{1};
        next = fade > now ? std::min(next, fade) : next;
    };
    for (std::size_t i = 0; i + 1 < images_.size(); ++i) {
        consider(images_[i].until);
    }
    for (std::size_t i = 0; i < lit_.size(); ++i) {
        if (lit_[i].lit && !images_.back().picture.indicators[i].lit) {
            consider(lit_until_[i]);
        }
    }
    return next;
}

const std::vector<run_record::shown_text>& eye::texts(tm16xx::picoseconds now) {
    advance(now);
    return texts_;
}

} // namespace tm16sim
