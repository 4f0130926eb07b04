// These tests run a small program from firmware/ for each kind of peripheral, on all three series.

#include "tests/tm16sim/stm32/stm32_run.hpp"

using test::for_each_series;
using test::on_stm32;

namespace {

/// Returns scenario steps that type each letter, and wait 1 ms for the firmware's answer.
std::string typing(const std::string& letters) {
    std::string steps;
    for (const char letter : letters) {
        steps += std::string{"type \""} + letter + "\"\nwait 1ms\n";
    }
    return steps;
}

} // namespace

BOOST_AUTO_TEST_SUITE(peripherals)

BOOST_AUTO_TEST_CASE(a_pin_reads_what_drives_or_pulls_it) {
    for_each_series([](const std::string& series) {
        const auto run =
            on_stm32(series, "gpio",
                     typing("O") + "expect pin PB0 high\n" + typing("o") + "expect pin b0 low\n" +
                         typing("PpDi") + "set PB0 high\n" + typing("Ddpa") + "set PB0 low\n" +
                         typing("PD") + "set PB0 released\n" + typing("P"));
        BOOST_TEST(run.status == 0);
        BOOST_TEST(run.uart == "1 0 1 0 0 0 1 0 1 0 0 0 1 ");
    });
}

BOOST_AUTO_TEST_CASE(a_port_whose_clock_is_off_ignores_writes) {
    for_each_series([](const std::string& series) {
        const auto run = on_stm32(series, "gpio", typing("c") + "expect pin PC0 low\n");
        BOOST_TEST(run.status == 0);
        BOOST_TEST((run.says("A write to GPIOC at pc 0x0800") && run.says("its clock is off")),
                   run.printed);
    });
}

BOOST_AUTO_TEST_CASE(only_the_m3_and_m4_have_bit_bands) {
    BOOST_TEST(on_stm32("F1", "gpio", typing("b")).uart == "512 1 ");
    BOOST_TEST(on_stm32("F4", "gpio", typing("b")).uart == "512 1 ");
    BOOST_TEST(on_stm32("F0", "gpio", typing("b")).says("bus error"));
}

BOOST_AUTO_TEST_CASE(the_f1_keeps_its_jtag_pins) {
    const auto run = on_stm32("F1", "mistakes", typing("j"), {"--pins", "clk=PB3"});
    BOOST_TEST(run.says("PB3 does not change, because it still belongs to the debug port"),
               run.printed);
}

BOOST_AUTO_TEST_CASE(the_chosen_edges_of_the_chosen_port_interrupt) {
    for_each_series([](const std::string& series) {
        const auto run =
            on_stm32(series, "exti",
                     "wait 1ms\nset PA0 high\nwait 1ms\nset PA0 low\nrepeat 3\nwait 1ms\n"
                     "set PB0 low\nwait 1ms\nset PB0 released\nend\nwait 1ms\n");
        BOOST_TEST(run.uart == "0 0 1 0 1 ");
    });
}

// At the firmware's baud rate, one byte takes 100 µs.
BOOST_AUTO_TEST_CASE(the_usart_receives_at_its_baud_rate_and_overruns) {
    for_each_series([](const std::string& series) {
        const auto run = on_stm32(series, "usart",
                                  "wait 1ms\ntype \"abcdefghij!xy\"\nexpect uart \"A\" within 1ms\n"
                                  "expect uart \"J\" within 1ms\nwait 1ms\n");
        BOOST_TEST(run.uart == "ABCDEFGHIJ\x01");
        BOOST_TEST(std::abs(run.time_of(1) - run.time_of(0) - 900e3) < 2e3);
        BOOST_TEST(run.says("USART1 lost a typed byte"));
    });
}

BOOST_AUTO_TEST_CASE(a_timer_counts_up_down_centred_and_once) {
    for_each_series([](const std::string& series) {
        const auto run =
            on_stm32(series, "timer",
                     "expect uart \"u\" within 2ms\nexpect uart \"0 u\" within 2ms\nwait 10ms\n");
        BOOST_TEST(run.uart == "u0 u0 +c30 u0 +u99 +u99 u0 +u0 -");
        BOOST_TEST(std::abs(run.time_of(1) - run.time_of(0) - 1e6) <= 1);
    });
}

BOOST_AUTO_TEST_CASE(spi_shows_digits_and_reads_keys_on_four_wires_on_three_and_by_dma) {
    for_each_series([](const std::string& series) {
        for (const std::string how : {"f", "t", "d"}) {
            const auto run =
                on_stm32(series, "spi", "press S1\npress S8\ntype \"" + how + "\"\nwait 50ms\n",
                         {"--pins", how == "f" ? "miso=PA6" : "dio=PA7"});
            BOOST_TEST(run.report["text"] == "12      ", how);
            BOOST_TEST(run.uart == "1 0 0 16 ");
            BOOST_TEST((run.rules.empty() && !run.says("real MCU")), run.printed);
        }
    });
}

BOOST_AUTO_TEST_CASE(the_adc_converts_against_its_supply) {
    for_each_series([](const std::string& series) {
        const auto run =
            on_stm32(series, "adc",
                     typing("a") + "set PA1 1V\n" + typing("a") + "set A1 5V\n" + typing("a"));
        BOOST_TEST(run.uart == "0 1241 4095 ");
    });
}

BOOST_AUTO_TEST_CASE(flash_keeps_what_is_programmed_through_a_reset) {
    for_each_series([](const std::string& series) {
        const auto run = on_stm32(series, "flash", "wait 10ms\n");
        BOOST_TEST(run.uart == "655351234 65535 "); // The reset cuts off the last character.
        BOOST_TEST(run.says("The firmware reset the MCU once."));
    });
}

BOOST_AUTO_TEST_SUITE_END()
