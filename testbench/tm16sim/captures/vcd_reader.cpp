// Streams the value changes of a VCD file as samples.

#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/captures/formats.hpp"
#include "tm16sim/captures/vcd_header.hpp"

#include <array>
#include <utility>

namespace tm16sim {
namespace {

// Parses Verilog's four states, and the five further states that VHDL simulators write.
std::optional<level> vcd_level(char c) {
    switch (c | 0x20) { // This makes letters lower case, and leaves digits and '-' unchanged.
    case '0':
    case 'l':
        return level::low;
    case '1':
    case 'h':
        return level::high;
    case 'z':
        return level::floating;
    case 'x':
    case 'u':
    case 'w':
    case '-':
        return level::unknown;
    default:
        return std::nullopt;
    }
}

class vcd_reader final : public capture_reader {
public:
    explicit vcd_reader(std::unique_ptr<capture_text> text)
        : text_{std::move(text)}, tokens_{text_->lines}, header_{read_vcd_header(tokens_,
                                                                                 text_->hints)},
          watchers_(header_.signals.size()) {
        for (const auto& [code, signal] : header_.signals) {
            if (code.size() == 1) {
                by_one_letter_[static_cast<unsigned char>(code.front())] = &watchers_[signal];
            }
        }
    }

    const capture_header& header() const override { return header_; }
    std::optional<double> progress() const override { return text_->progress(); }

    void watch(const std::vector<probe>& probes) override {
        for (std::size_t i = 0; i < probes.size(); ++i) {
            watchers_[probes[i].signal].push_back({i, probes[i].bit});
        }
    }

    std::optional<sample> next() override {
        for (auto word = tokens_.next(); !word.empty(); word = tokens_.next()) {
            if (word.front() != '#') {
                interpret(word);
                continue;
            }
            const sample finished = now_;
            advance_to(word);
            if (now_.time > finished.time && has_values_) {
                return finished;
            }
        }
        return std::exchange(has_values_, false) ? std::optional{now_} : std::nullopt;
    }

private:
    struct watcher {
        std::size_t index;
        unsigned bit;
    };

    void advance_to(std::string_view word) {
        const auto ticks = parse_integer<std::uint64_t>(word.substr(1));
        if (!ticks) {
            tokens_.fail(in_quotes(word) + " is not a time");
        }
        if (*ticks < ticks_) {
            tokens_.fail("time goes back from #" + std::to_string(ticks_) + " to " +
                         in_quotes(word) + "; is the file cut off?");
        }
        if (*ticks > last_tick_) {
            tokens_.fail(capture_too_long);
        }
        ticks_ = *ticks;
        now_.time = tm16xx::picoseconds{static_cast<std::int64_t>(
            picoseconds_per_tick_ != 0 ? ticks_ * picoseconds_per_tick_
                                       : ticks_ * header_.femtoseconds_per_tick / 1000)};
    }

    void interpret(std::string_view word) {
        const int kind = word.front() | 0x20;
        if (vcd_level(word.front())) {
            // A few tools put a space between a scalar value and the signal's identifier code,
            // although the format has that space only for vectors.
            const char value = word.front();
            change({&value, 1}, word.size() > 1 ? word.substr(1) : code_after_value());
        } else if (kind == 'b' && word.size() > 1) {
            vector_ = word.substr(1);
            change(vector_, code_after_value());
        } else if (kind == 'r' || kind == 's') {
            watchers_of(code_after_value());
        } else if (word.back() == ':') {
            tokens_.skip_line(); // sigrok-cli mixes in analog samples: "A0: 3.30 V DC".
        } else if (word.front() != '$') {
            tokens_.fail("expected a time or a value change, not " + in_quotes(word));
        } else if (word != "$end" && !starts_with(word, "$dump")) {
            tokens_.rest_of(in_quotes(word));
        }
    }

    std::string_view code_after_value() { return tokens_.next_in("a value change"); }

    void change(std::string_view digits, std::string_view code) {
        has_values_ = true;
        for (const auto& [index, bit] : watchers_of(code)) {
            // VCD extends a short vector to the left with its first digit, or with 0 if that digit
            // is 1.
            const bool written = bit < digits.size();
            const auto value = vcd_level(written ? digits[digits.size() - 1 - bit] : digits[0]);
            if (!value) {
                tokens_.fail(in_quotes(digits) + " is not a binary value");
            }
            now_.levels.set(index, !written && value == level::high ? level::low : *value);
        }
    }

    const std::vector<watcher>& watchers_of(std::string_view code) {
        if (code.size() == 1) {
            if (const auto* found = by_one_letter_[static_cast<unsigned char>(code.front())]) {
                return *found;
            }
        }
        const auto found = header_.signals.find(std::string{code});
        if (found == header_.signals.end()) {
            tokens_.fail("no $var declares the code " + in_quotes(code));
        }
        return watchers_[found->second];
    }

    std::unique_ptr<capture_text> text_;
    vcd_tokens tokens_;
    vcd_header header_;
    std::vector<std::vector<watcher>> watchers_; // The probes that watch each signal.
    // A fast lookup table for identifier codes of one character, which are the most common.
    std::array<const std::vector<watcher>*, 256> by_one_letter_{};

    // If a tick is a whole number of picoseconds, as it usually is, this member saves a 128-bit
    // division for each timestamp. Otherwise the member is zero.
    __int128_t picoseconds_per_tick_ =
        header_.femtoseconds_per_tick % 1000 == 0 ? header_.femtoseconds_per_tick / 1000 : 0;
    __int128_t last_tick_ =
        __int128_t{max_simulated_time.count()} * 1000 / header_.femtoseconds_per_tick;

    std::uint64_t ticks_ = 0;
    sample now_;
    bool has_values_ = false;
    std::string vector_;
};

} // namespace

std::unique_ptr<capture_reader> open_vcd(std::unique_ptr<capture_text> text) {
    return std::make_unique<vcd_reader>(std::move(text));
}

} // namespace tm16sim
