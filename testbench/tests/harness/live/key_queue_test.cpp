// Tests the queue that stretches the live page's clicks to presses that firmware can detect.

#include "harness/live/key_queue.hpp"

#include <boost/test/unit_test.hpp>

namespace {

using action = tm16sim::key_queue::action;

/// Plays the queue for 5 s and returns the changes. For example, "0+@0 0-@120 " means that key 0 is
/// pressed at 0 ms and released at 120 ms.
std::string played(tm16sim::key_queue& keys, int from_ms = 0) {
    std::string changes;
    for (int ms = from_ms; ms < from_ms + 5000; ms += 10) {
        keys.play(std::chrono::milliseconds{ms}, [&](std::size_t key, bool pressed) {
            changes += std::to_string(key) + (pressed ? "+@" : "-@") + std::to_string(ms) + ' ';
        });
    }
    return changes;
}

} // namespace

BOOST_AUTO_TEST_SUITE(key_queue)

BOOST_AUTO_TEST_CASE(a_double_click_in_no_time_is_two_whole_presses) {
    tm16sim::key_queue keys{2};
    for (const action what : {action::press, action::release, action::press, action::release}) {
        keys.add(0, what);
    }
    keys.add(1, action::press);
    BOOST_TEST(played(keys) == "0+@0 1+@0 0-@120 0+@240 0-@360 ");
}

BOOST_AUTO_TEST_CASE(a_flood_of_clicks_is_refused_and_leaves_the_key_up) {
    tm16sim::key_queue keys{1};
    unsigned taken = 0;
    for (int click = 0; click < 1000; ++click) {
        taken += keys.add(0, action::press) ? 1 : 0;
        BOOST_TEST_REQUIRE(keys.add(0, action::release));
    }
    BOOST_TEST(taken == 8U);
    const std::string changes = played(keys);
    BOOST_TEST(changes.substr(changes.size() - 8) == "0-@1800 ");
    BOOST_TEST(!keys.add(1, action::press));
}

BOOST_AUTO_TEST_CASE(only_a_latched_key_outlasts_the_browser) {
    tm16sim::key_queue keys{2};
    keys.add(0, action::press);
    keys.add(1, action::toggle);
    keys.browser_gone();
    BOOST_TEST(played(keys) == "0+@0 1+@0 0-@120 ");
    keys.add(1, action::toggle);
    BOOST_TEST(played(keys, 5000) == "1-@5000 ");
}

BOOST_AUTO_TEST_SUITE_END()
