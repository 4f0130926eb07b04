// Tests the two containers that limit the size of the HTML report.

#include "harness/views/excerpts.hpp"
#include "harness/views/thinned_series.hpp"

#include <boost/test/unit_test.hpp>

#include <random>

using namespace std::chrono_literals;

BOOST_AUTO_TEST_SUITE(history)

BOOST_AUTO_TEST_CASE(excerpts_keep_the_head_the_tail_and_what_surrounds_a_mark) {
    tm16sim::excerpts<std::uint64_t> stream{3, 2};
    for (std::uint64_t item = 0; item < 100; ++item) {
        if (item == 50) {
            stream.mark();
        }
        stream.add(item);
    }
    std::vector<std::uint64_t> kept;
    for (const auto& [number, item] : stream.kept()) {
        BOOST_TEST(number == item);
        kept.push_back(item);
    }
    BOOST_TEST(kept == (std::vector<std::uint64_t>{0, 1, 2, 48, 49, 50, 51, 98, 99}));
    BOOST_TEST(stream.count() == 100U);
}

BOOST_AUTO_TEST_CASE(a_series_within_its_limit_loses_nothing) {
    tm16sim::thinned_series<int> series{10};
    for (int item = 0; item < 10; ++item) {
        series.add(item * 1ns, item);
    }
    BOOST_TEST(series.entries().size() == 10U);
    BOOST_TEST(series.step().count() == 0);
}

BOOST_AUTO_TEST_CASE(thinning_keeps_all_that_stood_for_a_step) {
    std::mt19937 random{1};
    std::vector<tm16xx::picoseconds> times{0s};
    tm16sim::thinned_series<std::size_t> series{100};
    for (std::size_t item = 0; item < 5000; ++item) {
        series.add(times.back(), item);
        times.push_back(times.back() + (random() % 200 == 0 ? 1000ms : 1ms));
    }
    BOOST_TEST(series.entries().size() <= 100U);
    BOOST_TEST(series.entries().back().second == 4999U);
    BOOST_TEST_REQUIRE(series.step().count() < tm16xx::picoseconds{1s}.count());

    const auto& kept = series.entries();
    for (std::size_t item = 0; item < 5000; ++item) {
        if (times[item + 1] - times[item] >= series.step()) {
            BOOST_TEST(std::count(kept.begin(), kept.end(), std::pair{times[item], item}) == 1);
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
