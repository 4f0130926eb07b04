// Tests the class `eye`, which hides display refreshes that are too fast for a person to see.

#include "harness/reports/eye.hpp"

#include <boost/test/unit_test.hpp>

#include <map>

using namespace std::chrono_literals;

struct watched_display {
    tm16sim::eye eye;
    tm16xx::picoseconds now{};

    void show(const std::string& text, tm16xx::picoseconds duration, bool led = false) {
        const std::map<char, std::uint8_t> font{{' ', 0}, {'1', 0x06}, {'2', 0x5B}, {'7', 0x07}};
        tm16xx::picture picture{text, {}, {{"led", led, led ? 0.1F : 0.0F}}};
        for (const char character : text) {
            picture.digits.push_back({font.at(character), {}});
        }
        eye.show(now, picture);
        now += duration;
    }

    // Imitates firmware that clears and rewrites each digit in an endless loop.
    void rewrite_for_100ms(const std::string& text) {
        for (int pass = 0; pass < 100; ++pass) {
            show("  ", 400us);
            show({text[0], ' '}, 250us);
            show(text, 100us);
            show({' ', text[1]}, 250us);
        }
    }

    std::string history() {
        std::string all;
        for (const auto& shown : eye.texts(now)) {
            all += "[" + shown.text + "]@" + std::to_string(shown.time / 1ms);
        }
        return all;
    }
};

BOOST_FIXTURE_TEST_SUITE(the_eye, watched_display)

BOOST_AUTO_TEST_CASE(a_text_has_to_stand_for_30_ms) {
    show("11", 30ms);
    show("12", 30ms - 1ns);
    show("77", 30ms + 1ns);
    show("11", 30ms);
    BOOST_TEST(history() == "[11]@0[77]@59[11]@90");
}

BOOST_AUTO_TEST_CASE(a_text_stands_through_gaps_of_5_ms) {
    for (int pass = 0; pass < 4; ++pass) {
        show("12", 10ms);
        show("  ", 5ms);
    }
    BOOST_TEST(history() == "[12]@0");
}

BOOST_AUTO_TEST_CASE(a_text_stands_through_flashes_of_more_segments) {
    for (int pass = 0; pass < 4; ++pass) {
        show(" 1", 10ms);
        show("27", 1ms);
    }
    BOOST_TEST(history() == "[ 1]@0");
}

BOOST_AUTO_TEST_CASE(a_longer_gap_starts_it_anew) {
    for (int pass = 0; pass < 4; ++pass) {
        show("12", 10ms);
        show("  ", 6ms);
    }
    BOOST_TEST(history() == "");
}

BOOST_AUTO_TEST_CASE(equal_texts_merge_and_blinks_do_not) {
    show("12", 40ms);
    show("22", 20ms);
    show("12", 40ms);
    show("  ", 40ms);
    show("12", 40ms);
    BOOST_TEST(history() == "[12]@0[  ]@100[12]@140");
}

BOOST_AUTO_TEST_CASE(a_tight_refresh_loop_shows_its_whole_text) {
    show("  ", 100ms);
    rewrite_for_100ms("12");
    BOOST_TEST(eye.seen(now).text == "12");
    rewrite_for_100ms("17");
    BOOST_TEST(eye.seen_last(now).text == "17");
    show("  ", 100ms);
    BOOST_TEST(history() == "[  ]@0[12]@100[17]@200[  ]@300");
}

BOOST_AUTO_TEST_CASE(a_fast_led_does_not_interrupt_the_text) {
    for (int pass = 0; pass < 10; ++pass) {
        show("12", 10ms, pass % 2 == 0);
    }
    BOOST_TEST(history() == "[12]@0");
}

BOOST_AUTO_TEST_CASE(what_goes_dark_lingers_until_it_fades) {
    show("12", 40ms, true);
    show("  ", 1ms);
    BOOST_TEST(eye.seen(now).text == "12");
    BOOST_TEST(eye.seen(now).indicators[0].lit);
    BOOST_TEST(eye.seen_last(now).text == "  ");
    now = eye.next_fade(now);
    BOOST_CHECK(now / 1ms == 45);
    BOOST_TEST(eye.seen(now).text == "  ");
    BOOST_TEST(!eye.seen(now).indicators[0].lit);
    BOOST_CHECK(eye.next_fade(now) == tm16xx::never);
}

BOOST_AUTO_TEST_CASE(a_new_segment_is_seen_at_once) {
    show("12", 40ms);
    show("17", 0ms);
    BOOST_TEST(eye.seen(now).text == "17");
}

BOOST_AUTO_TEST_SUITE_END()
