// Tests the corrections to simavr. The expected values come from Microchip's datasheets.

#include "tests/support/firmware_run.hpp"

namespace {

test::firmware_run asked(char letter, const std::string& steps = "wait 5ms\n") {
    return {"tests/corrections.elf",
            std::string{"type \""} + letter + "\"\n" + steps,
            {"--pins=stb=PB2,clk=PB5,dio=PB3"}};
}

} // namespace

BOOST_AUTO_TEST_SUITE(corrections)

BOOST_AUTO_TEST_CASE(a_released_clock_reads_high) {
    BOOST_TEST(asked('o', "expect display on within 5ms\n").status == 0);
}

BOOST_AUTO_TEST_CASE(sbi_on_pin_toggles_one_pin_and_cbi_none) {
    BOOST_TEST(asked('t').uart == "05 ");
}

// The watchdog's "1 s" timeout is 131,072 cycles of its 128 kHz clock. Its interrupt repeats
// without being enabled again.
BOOST_AUTO_TEST_CASE(power_down_stops_the_timers) {
    const auto run = asked('p', "expect uart \"0\" within 3s\nwait 5ms\n");
    BOOST_TEST(run.uart == "02 00 01 ");
    BOOST_TEST(std::abs(run.time_of(0) - 2.048e9) < 1e6);
}

BOOST_AUTO_TEST_CASE(sleep_does_nothing_without_its_enable) {
    BOOST_TEST(asked('s').uart == "!");
}

BOOST_AUTO_TEST_CASE(a_pull_up_works_after_a_watchdog_reset) {
    BOOST_TEST(asked('w', "wait 50ms\n").uart == "01 ");
}

// The five bytes show these facts, in this order:
// - A write to SPSR does not clear SPIF.
// - A flag that is already set causes an interrupt as soon as the interrupt is enabled.
// - Timer1 keeps its count when it stops, 800 ticks after starting from a written value.
// - Writing a one to a flag clears only that flag.
// - If three interrupts are pending at once, each of them is taken.
BOOST_AUTO_TEST_CASE(flags_stay_set_until_they_are_cleared_or_served) {
    BOOST_TEST(asked('f').uart == "81 01 03 01 15 ");
}

BOOST_AUTO_TEST_CASE(the_reserved_bits_of_a_flag_register_stay_zero) {
    BOOST_TEST(asked('r').uart == "00 00 00 00 00 ");
}

// The UART accepts two characters at once, so the 101st character has to wait until 99 have been
// sent. Each takes 1.04 ms.
BOOST_AUTO_TEST_CASE(a_character_takes_ten_bits) {
    BOOST_TEST(std::abs(asked('u', "expect uart \"!\" within 1s\n").time_of(0) - 99 * 1.04e6) <
               0.1e6);
}

BOOST_AUTO_TEST_CASE(ucsrc_is_not_taken_for_ubrrh) {
    const test::firmware_run run{"tests/shared_ucsrc.elf", "expect uart \"!\" within 1s\n"};
    BOOST_TEST(std::abs(run.time_of(0) - 20 * 0.26e6) < 0.1e6);
}

BOOST_AUTO_TEST_CASE(printing_with_the_transmitter_off_does_not_hang) {
    const auto run = asked('n', "expect display on within 5ms\n");
    BOOST_TEST(run.status == 0);
    BOOST_TEST(run.uart.empty());
    BOOST_TEST(run.says("with its transmitter off"));
}

BOOST_AUTO_TEST_CASE(what_cannot_be_corrected_gets_a_note) {
    const auto run = asked('m');
    BOOST_TEST(run.uart.empty());
    BOOST_TEST(run.says("uses the USART as an SPI master"));
    BOOST_TEST(run.says("a skip over ADIW"));
}

// The sketch takes 316 ms from one reset to the next.
BOOST_AUTO_TEST_CASE(a_sketch_has_a_boot_loader_that_stops_the_watchdog) {
    for (const char* file : {"tests/reboot.elf", "tests/reboot.hex"}) {
        const test::firmware_run uno{file, "wait 1900ms\n"};
        BOOST_TEST(uno.uart == "up up up up up up ");
        BOOST_TEST(uno.says("--boot-loader no"));
    }
    BOOST_TEST(
        (test::firmware_run{"tests/reboot.elf", "wait 1900ms\n", {"--boot-loader", "no"}}.uart ==
         "up "));
}

BOOST_AUTO_TEST_SUITE_END()
