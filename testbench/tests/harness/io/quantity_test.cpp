#include "harness/io/quantity.hpp"
#include "tests/support/refusal.hpp"

#include <limits>

using namespace tm16sim;

BOOST_AUTO_TEST_SUITE(quantity)

BOOST_AUTO_TEST_CASE(durations_as_people_type_them) {
    for (const char* text : {"10us", "10 US", "10\u00B5s", "10\u03BCs", "0.01ms", ".00001 s",
                             "1e4ns", " 10\u00A0us "}) {
        BOOST_TEST(parse_duration(text).count() == 10'000'000, text);
    }
    BOOST_TEST(parse_duration("1.5 s").count() == 1'500'000'000'000);
    BOOST_TEST(parse_duration("2min").count() == 120'000'000'000'000);
    BOOST_TEST(parse_duration("24h").count() == 86'400'000'000'000'000);
    BOOST_TEST(parse_duration("0").count() == 0);
}

BOOST_AUTO_TEST_CASE(durations_are_exact_where_a_double_is_not) {
    BOOST_TEST(parse_duration("2000000.000000000001s").count() == 2'000'000'000'000'000'001);
    BOOST_TEST(parse_duration("0.1h").count() == 360'000'000'000'000);
}

BOOST_AUTO_TEST_CASE(wrong_durations_are_refused) {
    for (const char* text : {"", "10", "ms", "-1ms", "1.2.3s", "1,000ms", "5 parsecs", "1e s"}) {
        BOOST_TEST(test::refuses("is not a duration", [&] { parse_duration(text); }));
    }
}

BOOST_AUTO_TEST_CASE(simulated_time_ends_at_thirty_days) {
    BOOST_TEST(parse_duration("720h").count() == max_simulated_time.count());
    for (const char* text : {"720.000001h", "1e200s", "99999999999999999999999999999999999999h"}) {
        BOOST_TEST(test::refuses("limit of 30 days", [&] { parse_duration(text); }));
    }
}

BOOST_AUTO_TEST_CASE(frequencies) {
    BOOST_TEST(parse_frequency("16MHz") == 16'000'000U);
    BOOST_TEST(parse_frequency("16 mhz") == 16'000'000U);
    BOOST_TEST(parse_frequency("16000000") == 16'000'000U);
    BOOST_TEST(parse_frequency("32.768kHz") == 32'768U);
    BOOST_TEST(test::refuses("is not a frequency", [] { parse_frequency("16ms"); }));
    BOOST_TEST(test::refuses("outside the range", [] { parse_frequency("0Hz"); }));
}

BOOST_AUTO_TEST_CASE(decimals_round_and_saturate) {
    BOOST_TEST(parse_decimal("-1.25E-06", 12).value_or(0) == -1'250'000);
    BOOST_TEST(parse_decimal("0.000000041666667", 12).value_or(0) == 41'667);
    BOOST_TEST(parse_decimal("0.49", 0).value_or(-1) == 0);
    BOOST_TEST(parse_decimal("1e30", 0).value_or(0) == std::numeric_limits<std::int64_t>::max());
    BOOST_TEST(!parse_decimal(".", 0));
    BOOST_TEST(!parse_decimal("1x5", 0));
}

BOOST_AUTO_TEST_SUITE_END()
