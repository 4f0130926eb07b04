#pragma once

#include <tm16xx/kernel.hpp>
#include <tm16xx/tc8168_panel.hpp>

#include <chrono>
#include <vector>

namespace test {

using namespace std::chrono_literals;

inline void pass(tm16xx::picoseconds time) {
    sc_core::sc_start(tm16xx::to_sc_time(time));
}

/// The seven-segment patterns of the numerals 0 to 9. Bit 0 is segment a.
constexpr std::array<unsigned, 10> numerals{0x3F, 0x06, 0x5B, 0x4F, 0x66,
                                            0x6D, 0x7D, 0x07, 0x7F, 0x6F};

/// Returns the 18-bit word that lights `segments` on one common. Stages 0 to 9 are D0 to D9, and
/// stages 10 to 17 are C0 to C7.
constexpr std::uint32_t word(unsigned common, unsigned segments) {
    return 1U << (10 + common) | segments;
}

inline tm16xx::config on(const tm16xx::board& board) {
    tm16xx::config settings;
    settings.board = board;
    return settings;
}

/// A host that bit-bangs EN, CLK and DATA at 500 kHz, from sc_main.
struct three_wires {
    sc_core::sc_signal<bool> en{"en", false};
    sc_core::sc_signal<bool> clk{"clk", true};
    sc_core::sc_signal<bool> data{"data", false};

    template <typename Chip>
    void plug(Chip& chip) {
        chip.en(en);
        chip.clk(clk);
        chip.data(data);
    }

    void clock(bool bit) {
        clk = false;
        data = bit;
        pass(1us);
        clk = true;
        pass(1us);
    }

    void shift(std::uint32_t bits, unsigned count = 18) {
        while (count-- > 0) {
            clock((bits >> count & 1U) != 0);
        }
    }

    void enable(bool high) {
        en = high;
        pass(1us);
    }

    /// Shifts and latches one word, which takes 38 µs.
    void show(std::uint32_t bits) {
        shift(bits);
        enable(true);
        enable(false);
    }

    /// Shows each word for the time `turn`, and repeats the whole list `rounds` times.
    void scan(const std::vector<std::uint32_t>& words, tm16xx::picoseconds turn, unsigned rounds) {
        while (rounds-- > 0) {
            for (const std::uint32_t bits : words) {
                show(bits);
                pass(turn - 38us);
            }
        }
    }
};

/// Returns the words that show `number` on the generic board.
inline std::vector<std::uint32_t> digits(std::string_view number) {
    std::vector<std::uint32_t> words;
    for (unsigned n = 0; n < number.size(); ++n) {
        words.push_back(
            word(n, number[n] == ' ' ? 0 : numerals.at(static_cast<std::size_t>(number[n] - '0'))));
    }
    return words;
}

struct panel_bench : three_wires {
    tm16xx::tc8168_panel panel;

    explicit panel_bench(const tm16xx::config& settings = {})
        : panel{"panel", tm16xx::chips::tc8168, settings} {
        plug(panel);
    }
};

/// Records the time and the text of each change of the picture.
template <typename Source>
struct picture_log : sc_core::sc_module {
    Source& source;
    std::vector<std::pair<tm16xx::picoseconds, std::string>> texts;

    picture_log(const sc_core::sc_module_name& name, Source& watched)
        : sc_module{name}, source{watched} {
        TM16XX_HAS_PROCESS(picture_log);
        SC_METHOD(note);
        sensitive << source.picture_changed();
        dont_initialize();
    }

    void note() { texts.emplace_back(tm16xx::now(), source.picture().text); }
};

} // namespace test
