#include "checks/tc8168_frames.hpp"

#include "logic/tc8168_logic.hpp"

namespace tm16xx::detail {

void tc8168_frames::add_bit(picoseconds now, bool bit) {
    if (bits_.empty()) {
        start_ = now;
    }
    bits_.push_back(bit);
    // Limit the size of the record. The oldest bit is the one to drop, because it has already been
    // shifted out of the chain.
    if (bits_.size() > 8 * frame::max_bytes) {
        bits_.pop_front();
    }
}

void tc8168_frames::close(picoseconds now, const std::vector<tc8168_state>& chain) {
    if (bits_.size() >= 8) {
        frame done{start_, now, {}, {}, meaning(chain)};
        // Pad with leading zeros to a whole number of bytes. The bytes then form a big-endian
        // number, in which bit n is the bit in stage n of the shift register.
        bits_.insert(bits_.begin(), (8 - bits_.size() % 8) % 8, false);
        done.written.resize(bits_.size() / 8);
        for (std::size_t n = 0; n < bits_.size(); ++n) {
            done.written[n / 8] |= static_cast<std::uint8_t>(bits_[n] ? 0x80U >> n % 8 : 0U);
        }
        for (const frame_listener& listener : listeners_) {
            listener(done);
        }
    }
    discard();
}

/// Returns a text that names the outputs that are on, such as "latch C0 D1 D2". For a chain, the
/// text also names the chips: "latch U1 C0 D1 D2, U3 C0 D6".
std::string tc8168_frames::meaning(const std::vector<tc8168_state>& chain) const {
    std::string text;
    for (std::size_t chip = 0; chip < chain.size(); ++chip) {
        const tc8168_outputs on{chip_, chain[chip].shift_register};
        std::string pins;
        for (unsigned n = 0; n < chip_.commons; ++n) {
            pins += on.common(n) ? " C" + std::to_string(n) : "";
        }
        for (unsigned n = 0; n < chip_.segments; ++n) {
            pins += on.segment(n) ? " D" + std::to_string(n) : "";
        }
        if (!pins.empty() && chain.size() > 1) {
            text += (text.empty() ? " U" : ", U") + std::to_string(chip + 1);
        }
        text += pins;
    }
    return "latch" + (text.empty() ? " all off" : text);
}

} // namespace tm16xx::detail
