// These tests cover the core's less common features. Each test types a letter, which selects a case
// in firmware/core_features.c.

#include "tests/tm16sim/stm32/stm32_run.hpp"

namespace {

test::firmware_run with_letter(const std::string& series, const std::string& letter) {
    return test::on_stm32(series, "core_features", "type \"" + letter + "\"\nwait 2s\n");
}

} // namespace

BOOST_AUTO_TEST_SUITE(features)

BOOST_AUTO_TEST_CASE(sevonpend_remembers_an_interrupt_that_became_pending_before_the_wfe) {
    test::for_each_series([](const std::string& series) {
        // In round 3 the IRQ is already pending, so the WFE never ends.
        BOOST_TEST(with_letter(series, "e").uart == "1 2 ");
        BOOST_TEST(with_letter(series, "E").uart == "");
    });
}

BOOST_AUTO_TEST_CASE(an_exception_makes_strex_fail) {
    BOOST_TEST(with_letter("F1", "x").uart == "1 1 1 0 0 1 ");
    BOOST_TEST(with_letter("F4", "x").uart == "1 1 1 0 0 1 ");
}

BOOST_AUTO_TEST_CASE(code_that_has_been_replaced_no_longer_runs) {
    test::for_each_series([](const std::string& series) {
        const auto run = with_letter(series, "c");
        BOOST_TEST(run.uart == std::string{"1 1 1 1 2 2 2 2 "} + (series == "F0" ? "" : "3 "),
                   run.uart << run.printed);
    });
}

BOOST_AUTO_TEST_CASE(port_0_of_the_itm_is_a_console) {
    for (const char* series : {"F1", "F4"}) {
        const auto run = with_letter(series, "i");
        BOOST_TEST(run.uart == "abc");
        BOOST_TEST(run.says("writes to port 1 of the ITM"), run.printed);
    }
    const auto without_itm = with_letter("F0", "i");
    BOOST_TEST(without_itm.uart == "");
    BOOST_TEST(without_itm.says("A write to ITM_STIM"), without_itm.printed);
}

BOOST_AUTO_TEST_CASE(a_bit_that_is_not_modelled_gets_a_note) {
    const auto m4 = with_letter("F4", "n");
    for (const char* words : {"sets ENABLE in MPU_CTRL at pc 0x0800", "sets BFHFNMIGN in SCB_CCR",
                              "clears ASPEN in FPU_FPCCR", "in set_up_extras"}) {
        BOOST_TEST(m4.says(words), m4.printed);
    }
    BOOST_TEST((!m4.says("VTOR") && !m4.says("SHCSR")), m4.printed);
    const auto m0 = with_letter("F0", "n");
    BOOST_TEST(m0.says("A write to SCB_VTOR"), m0.printed);
}

BOOST_AUTO_TEST_SUITE_END()
