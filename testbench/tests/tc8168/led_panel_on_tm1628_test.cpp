// Checks that a led_panel on a TM1628's pins gives the same picture as a front_panel.

#include "bench.hpp"

#include <boost/test/unit_test.hpp>
#include <tm16xx/chip.hpp>
#include <tm16xx/front_panel.hpp>
#include <tm16xx/led_panel.hpp>

namespace test {

/// The same traffic goes to a front_panel, which computes its picture from the RAM, and to a bare
/// chip with keys and LEDs on its pins.
struct two_pictures {
    sc_core::sc_signal<bool> stb{"stb", true};
    sc_core::sc_signal<bool> clk{"clk", true};
    sc_core::sc_signal<bool> dio{"dio", true};
    tm16xx::front_panel computed;
    tm16xx::chip chip;
    tm16xx::key_matrix keys;
    tm16xx::led_panel leds;
    sc_core::sc_vector<sc_core::sc_signal<bool>> ks{"ks", chip.seg.size()};

    two_pictures(const tm16xx::chip_descriptor& descriptor, const tm16xx::board& board)
        : computed{"computed", descriptor, on(board)}, chip{"chip", descriptor},
          keys{"keys", descriptor, on(board)}, leds{"leds", board} {
        for (tm16xx::serial_pins* pins : std::array<tm16xx::serial_pins*, 2>{&computed, &chip}) {
            pins->stb(stb);
            pins->clk(clk);
            pins->dio_in(dio);
        }
        for (unsigned n = 0; n < keys.ks.size(); ++n) {
            chip.seg[n](ks[n]);
            keys.ks[n](ks[n]);
        }
        leds.connect(keys.seg, chip.grid);
    }

    void send(const std::vector<unsigned>& frame) {
        stb = false;
        for (unsigned bit = 0; bit < 8 * frame.size(); ++bit) {
            clk = false;
            dio = (frame[bit / 8] >> bit % 8 & 1U) != 0;
            pass(1us);
            clk = true;
            pass(1us);
        }
        stb = true;
        pass(1us);
    }

    void check(std::string_view text, double brightness) {
        pass(40ms);
        for (const tm16xx::picture& seen : {leds.picture(), computed.picture()}) {
            BOOST_TEST(seen.text == text);
            for (const tm16xx::picture::digit& digit : seen.digits) {
                for (unsigned n = 0; n < 8; ++n) {
                    const double expected = (digit.pattern >> n & 1U) != 0 ? brightness : 0;
                    // Each edge may be 1 ns off.
                    BOOST_TEST(std::abs(digit.brightness[n] - expected) < 1e-6);
                }
            }
        }
    }
};

BOOST_AUTO_TEST_SUITE(led_panel_on_tm1628)

BOOST_AUTO_TEST_CASE(every_mode_and_duty_has_its_brightness) {
    two_pictures bench{tm16xx::chips::tm1628, tm16xx::board::generic(tm16xx::chips::tm1628)};
    bench.send({0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0, 0x6D, 0, 0x7D, 0, 0x07, 0});
    constexpr std::array duties{1, 2, 4, 10, 11, 12, 13, 14};
    for (unsigned grids = 4; grids <= 7; ++grids) {
        bench.send({grids - 4});
        for (unsigned level = 0; level < duties.size(); ++level) {
            bench.send({0x88 + level});
            bench.check(std::string{"1234567", grids} + std::string(7 - grids, ' '),
                        duties[level] / 16.0 / (grids + 1));
        }
    }
    bench.send({0x80});
    bench.check("       ", 0);
}

BOOST_AUTO_TEST_CASE(two_keys_without_diodes_light_a_wrong_segment) {
    tm16xx::board board = tm16xx::board::generic(tm16xx::chips::tm1638);
    board.key_diodes = false;
    two_pictures bench{tm16xx::chips::tm1638, board};
    bench.send({0xC0, 0x06, 0, 0x40});
    bench.send({0x8F});
    // The second key joins segment a to segment b, which turns the 1 into a 7.
    for (const auto& [key, text] : {std::pair{"K1/KS1", "1-      "}, {"K1/KS2", "7-      "}}) {
        bench.keys.press(key);
        bench.computed.press(key);
        bench.check(text, 14 / 16.0 / 9);
    }
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace test
