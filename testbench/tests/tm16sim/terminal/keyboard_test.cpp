// Tests how --live turns typed characters into key presses.

#include "tm16sim/terminal/keyboard.hpp"

#include <boost/test/unit_test.hpp>

#include <set>

using namespace std::chrono_literals;

struct typist {
    std::string log;
    tm16xx::board board = tm16xx::board::generic(tm16xx::chips::tm1638);
    tm16sim::keyboard keys{board, [this](const std::string& key, bool pressed) {
                               log += (pressed ? "+" : "-") + key;
                           }};
    std::string first = board.keys.at(0).name;
};

BOOST_FIXTURE_TEST_SUITE(keyboard, typist)

BOOST_AUTO_TEST_CASE(each_key_of_the_largest_matrix_has_its_own_character) {
    std::set<char> characters;
    for (const auto& bound : keys.bindings()) {
        characters.insert(bound.character);
    }
    BOOST_TEST(characters.size() == 24U);
    BOOST_TEST(characters.count('q') == 0U);
}

BOOST_AUTO_TEST_CASE(a_tap_ends_by_itself_unless_the_character_repeats) {
    keys.type("1", 0ms);
    keys.type("1", 100ms);
    keys.type("", 219ms);
    BOOST_TEST(log == "+" + first);
    keys.type("", 220ms);
    BOOST_TEST(log == "+" + first + "-" + first);
}

BOOST_AUTO_TEST_CASE(a_space_holds_the_next_key_until_it_is_typed_again) {
    keys.type(" 1", 0ms);
    keys.type("", 1h);
    BOOST_TEST(log == "+" + first);
    keys.type("1", 2h);
    BOOST_TEST(log == "+" + first + "-" + first);
}

BOOST_AUTO_TEST_CASE(cursor_and_function_keys_press_nothing) {
    keys.type("\x1b[A\x1b[15~\x1bOQ\x1b[1;5C\x1b", 0ms);
    BOOST_TEST(log == "");
    BOOST_TEST(!keys.wants_to_quit());
    keys.type("Q", 0ms);
    BOOST_TEST(keys.wants_to_quit());
}

BOOST_AUTO_TEST_SUITE_END()
