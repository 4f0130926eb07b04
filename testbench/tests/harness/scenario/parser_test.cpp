#include "harness/scenario/check.hpp"
#include "harness/scenario/judge.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/refusal.hpp"

#include <tm16xx/tc8168_chips.hpp>

#include <random>

namespace {

using namespace std::chrono_literals;
using namespace tm16sim;
using bytes = std::vector<std::uint8_t>;

template <typename Step>
Step first_step(std::string_view text) {
    return std::get<Step>(parse_scenario(text, "s").steps.front().action);
}

std::string refusal(std::string_view text, driver source = driver::scenario,
                    std::string_view chip = "tm1628") {
    tm16xx::board board = tm16xx::board::generic(tm16xx::chips::tm1628);
    board.indicators.push_back({"colon", {}});
    return test::refusal([&] { check_scenario(parse_scenario(text, "s"), source, chip, board); });
}

tm16xx::picture picture_of(const bytes& patterns) {
    tm16xx::picture picture;
    for (const std::uint8_t pattern : patterns) {
        picture.digits.push_back({pattern, {}});
    }
    return picture;
}

} // namespace

BOOST_AUTO_TEST_SUITE(parser)

BOOST_AUTO_TEST_CASE(bytes_can_be_written_as_people_paste_them) {
    for (const char* line :
         {"send C0 06 0B", "SEND c0 6 b", "send 0xC0, 0x06, 0x0B,", "send {0XC0,0x06U,0x0b}; // 1",
          "send C0h 0b00000110 /* 1 */ 0B # x", "\tsend\u00A0C0\uFF0C06\u30000B\r"}) {
        BOOST_TEST(first_step<steps::send>(line).bytes == (bytes{0xC0, 0x06, 0x0B}), line);
    }
}

BOOST_AUTO_TEST_CASE(a_unit_can_stand_apart) {
    BOOST_CHECK(first_step<steps::wait>("wait 1.5 S").time == 1500ms);
    BOOST_CHECK(first_step<steps::clock>("clock 250 kHz").period == 4us);
    BOOST_CHECK(first_step<steps::clock>("clock 2µs").period == 2us);
    const auto key = first_step<steps::key>("Press \"vol up\" FOR 80 ms bounce 5 ms seed 7");
    BOOST_TEST(key.name == "vol up");
    BOOST_CHECK(key.hold == 80ms && key.bounce == 5ms && key.seed == 7U);
}

BOOST_AUTO_TEST_CASE(quotes_keep_case_spaces_and_comment_marks) {
    const auto text_of = [](std::string_view line) {
        return std::get<conditions::uart>(first_step<steps::expect>(line).what).text;
    };
    BOOST_TEST(text_of(R"(expect uart " A#b//\"\r\n\x7F" # c)") == " A#b//\"\r\n\x7F");
    BOOST_TEST(text_of("expect uart \u201Cwithin\u201D within 1s") == "within");
    BOOST_TEST(text_of("expect uart 'a\"b'") == "a\"b");
}

BOOST_AUTO_TEST_CASE(a_word_is_shifted_from_its_highest_bit) {
    std::vector<bool> expected(18);
    expected[0] = expected[16] = true;
    BOOST_CHECK(first_step<steps::shift>("shift 20002").bits == expected);
    BOOST_CHECK(first_step<steps::shift>("shift bits 10 0").bits ==
                (std::vector{true, false, false}));
}

BOOST_AUTO_TEST_CASE(a_mistake_is_refused_with_its_line_and_cause) {
    const std::pair<const char*, const char*> cases[] = {
        {"\n# x\nsned 40", R"(s:3: unknown step "sned"; did you mean "send"?)"},
        {"expect txet \"1\"", R"(did you mean "text"?)"},
        {"expect text \"1\" witin 1s", R"(did you mean "within"?)"},
        {"expect text \"1", "closing quote"},
        {"expect uart \"\\q\"", "unknown escape"},
        {"expect uart \"a\" for 1s", "only \"within\""},
        {"expect brightness 7/16", "not a brightness"},
        {"expect ram at 0D 00 00", "no RAM past address 0x0D"},
        {"expect led colom on", R"(did you mean "colon"?)"},
        {"send", "a byte is missing"},
        {"send ,", "number is missing"},
        {"send 1FF", "\"1FF\" is not a hexadecimal byte"},
        {"send 4O", "\"4O\" is not a hexadecimal byte"},
        {"send 40 /* x", "has to end on its line"},
        {"wait 50", "\"50\" is not a duration"},
        {"wait -1ms", "not a duration"},
        {"wait 1,5 s", "not a duration"},
        {"wait 1s please", "\"please\" is left over"},
        {"read 0", "from 1 to 4096"},
        {"clock 0", "between 1 Hz and 500 MHz"},
        {"clock 250000", "s:1: \"250000\" has no unit; write a clock like 500kHz"},
        {"press K1/KS11", "s:1: unknown key \"K1/KS11\""},
        {"press K1/KS1 for 1ms bounce 2ms", "longer than the press"},
        {"press K1/KS1 bounce 2s", "at most 1 s"},
        {"shift 40000", "(00 to 3FFFF)"},
        {"shift bits 012", "sequence of zeros and ones"},
        {"wait 1s\nrepeat 2", "s:2: this \"repeat\" has no \"end\""},
        {"end", "has no \"repeat\""},
        {"# nothing", "s: the scenario has no steps"},
    };
    for (const auto& [text, message] : cases) {
        BOOST_TEST(test::contains(refusal(text), message));
    }
}

BOOST_AUTO_TEST_CASE(a_step_has_to_fit_the_command_and_the_chip) {
    for (const char* step : {"send 40", "read 5", "clock 1MHz"}) {
        BOOST_TEST(refusal(step) == "not refused");
        BOOST_TEST(test::contains(refusal(step, driver::firmware), "s:1: the firmware drives"));
        BOOST_TEST(test::contains(refusal(step, driver::capture), "s:1: the capture drives"));
    }
    for (const char* step : {"shift 0", "latch", "enable on", "expect brightness 50%"}) {
        BOOST_TEST(refusal(step, driver::scenario, "tc8168") == "not refused");
        BOOST_TEST(test::contains(refusal(step), "s:1: the tm1628 "));
    }
    for (const char* step : {"send 40", "read", "expect ram 00", "expect keys 00",
                             "expect display on", "expect brightness 1/16"}) {
        BOOST_TEST(test::contains(refusal(step, driver::scenario, "tc8168"), "s:1: the tc8168 "));
    }
    BOOST_TEST(test::contains(refusal("expect uart \"a\"", driver::capture), "only firmware"));
    BOOST_TEST(test::contains(refusal("expect blinking"), "nothing blinks"));
    BOOST_TEST(refusal("expect keys 00\npower cycle", driver::firmware) == "not refused");
}

BOOST_AUTO_TEST_CASE(the_limits_count_repeats) {
    BOOST_TEST(refusal("repeat 30\nwait 24h\nend") == "not refused");
    BOOST_TEST(
        test::contains(refusal("repeat 31\nwait 24h\nend"), "s:2: this step takes the scenario"));
    BOOST_TEST(test::contains(refusal("repeat 99999\nrepeat 99999\nend\nend"), "100 million"));
    std::string deep;
    for (int level = 0; level < 33; ++level) {
        deep += "repeat 1\n";
    }
    BOOST_TEST(test::contains(refusal(deep), "s:33: repeats are nested past"));
}

BOOST_AUTO_TEST_CASE(any_row_of_words_is_accepted_or_refused_by_line) {
    const std::vector<std::string> words = {
        "send", "expect", "press",  "text", "ram", "at",   "led",   "blinking",  "every", "within",
        "for",  "bounce", "repeat", "end",  "\"",  "\\",   "0x",    "1",         "30d",   "K1/KS1",
        "/*",   "\n",     "\xC2",   "on",   "%",   "\"\"", "shift", "brightness"};
    std::mt19937 random{1};
    for (int round = 0; round < 3000; ++round) {
        std::string text;
        for (auto count = random() % 7; count-- > 0;) {
            text += words[random() % words.size()] + (random() % 8 == 0 ? "" : " ");
        }
        const std::string result = refusal(text, driver::firmware);
        BOOST_TEST((result == "not refused" || result.rfind("s:", 0) == 0), text);
    }
}

BOOST_AUTO_TEST_CASE(text_is_compared_by_segments) {
    const tm16xx::picture shown = picture_of({0x00, 0x6D, 0x86, 0x00});
    for (const char* text : {" 51.", " S1.", " 51. ", " 51.      "}) {
        BOOST_TEST(shows_text(shown, text), text);
    }
    for (const char* text : {"51.", " 51", " 5.1", " 5", "", " 51. 7", " 51..", " ?1."}) {
        BOOST_TEST(!shows_text(shown, text), text);
    }
    BOOST_TEST(shows_text(picture_of({0x80, 0x80, 0x00}), ". ."));
    BOOST_TEST(shows_text(picture_of({0x00, 0x00}), ""));
    BOOST_TEST(shows_text(picture_of({0x6D, 0x63, 0x39}), "5°C"));
    BOOST_TEST(!shows_text(picture_of({0x6D, 0x5C, 0x39}), "5°C"));
}

BOOST_AUTO_TEST_SUITE_END()
