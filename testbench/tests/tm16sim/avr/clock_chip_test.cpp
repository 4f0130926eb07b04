#include "harness/io/error.hpp"
#include "tm16sim/avr/clock_chip.hpp"

#include <boost/test/unit_test.hpp>

using tm16sim::avr::clock_chip;

namespace {

void write_at(clock_chip& chip, std::uint8_t address, std::uint8_t byte) {
    chip.select(0x68);
    chip.write(address);
    chip.write(byte);
}

unsigned read_at(clock_chip& chip, std::uint8_t address) {
    chip.select(0x68);
    chip.write(address);
    return chip.read();
}

} // namespace

BOOST_AUTO_TEST_SUITE(real_time_clock)

BOOST_AUTO_TEST_CASE(keeps_the_twelve_hour_mode_and_leap_days) {
    double seconds = 0;
    clock_chip chip{"ds3231=2028-02-28T00:59:59", [&] { return seconds; }};
    write_at(chip, 2, 0x71); // 11 PM
    seconds = 1;
    BOOST_TEST(read_at(chip, 2) == 0x52U); // 12 AM
    BOOST_TEST(read_at(chip, 4) == 0x29U);
    BOOST_TEST(read_at(chip, 0x11) == 25U);
}

BOOST_AUTO_TEST_CASE(the_ds1307_can_be_halted_and_has_ram) {
    double seconds = 0;
    clock_chip chip{"ds1307", [&] { return seconds; }};
    write_at(chip, 0, 0x85);
    write_at(chip, 0x3F, 0xAB);
    seconds = 10;
    BOOST_TEST(read_at(chip, 0x3F) == 0xABU);
    BOOST_TEST(chip.read() == 0x85U); // The pointer wraps.
}

BOOST_AUTO_TEST_CASE(refuses_other_chips_and_times) {
    for (const char* setting :
         {"pcf8563", "ds1307=2026-02-30T00:00:00", "ds1307=1999-01-01", "ds3231=noon", "ds3231="}) {
        BOOST_CHECK_THROW((clock_chip{setting, {}}), tm16sim::user_error);
    }
}

BOOST_AUTO_TEST_SUITE_END()
