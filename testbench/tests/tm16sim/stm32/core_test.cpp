// These tests run firmware to check the core's timing, its interrupts and its fault messages.

#include "tests/tm16sim/stm32/stm32_run.hpp"

using test::for_each_series;
using test::on_stm32;

BOOST_AUTO_TEST_SUITE(core)

BOOST_AUTO_TEST_CASE(systick_on_the_pll_is_exact_over_a_minute) {
    for_each_series([](const std::string& series) {
        const auto run = on_stm32(series, "minute",
                                  "expect uart \"a\" within 1s\nexpect uart \"b\" within 61s\n"
                                  "expect uart \"c\" within 1s\nexpect uart \"d\" within 5s\n");
        BOOST_TEST(run.status == 0);
        BOOST_TEST(std::abs(run.time_of(1) - run.time_of(0) - 60e9) <= 1);
        BOOST_TEST(std::abs(run.time_of(3) - run.time_of(2) - 4e9) <= 1);
    });
}

BOOST_AUTO_TEST_CASE(the_crystal_frequency_scales_the_core_clock) {
    const auto run =
        on_stm32("F1", "minute", "expect uart \"a\" within 1s\nexpect uart \"b\" within 121s\n",
                 {"--crystal", "4MHz"});
    BOOST_TEST(std::abs(run.time_of(1) - run.time_of(0) - 120e9) <= 1);
    BOOST_TEST(on_stm32("F1", "minute", "wait 1ms\n", {"--crystal", "25MHz"}).says("225 MHz"));
}

// The expected values come from ARM's cycle tables. The loop consists of one move, 100
// subtractions, 99 taken branches, one branch that is not taken, and a NOP. A taken branch costs 3
// cycles on the M0, and at least 2 on the other cores. A flash wait state adds one cycle to each
// taken branch.
BOOST_AUTO_TEST_CASE(instructions_take_the_cycles_of_the_manuals) {
    BOOST_TEST(on_stm32("F0", "cycles", "wait 20ms\n").uart == "1 2 6 400 499 ");
    BOOST_TEST(on_stm32("F1", "cycles", "wait 20ms\n").uart == "1 2 6 301 5 300 400 ");
    BOOST_TEST(on_stm32("F4", "cycles", "wait 20ms\n").uart == "1 2 6 301 5 300 14 400 ");
}

BOOST_AUTO_TEST_CASE(interrupts_nest_by_priority_and_obey_the_masks) {
    for_each_series([](const std::string& series) {
        BOOST_TEST(on_stm32(series, "nesting", "wait 20ms\n").uart ==
                   std::string{"cbaABC baABcC .aAbBcC "} + (series == "F0" ? "" : "aA.bBcC cCaA"));
    });
}

BOOST_AUTO_TEST_CASE(tasks_keep_their_registers_through_context_switches) {
    for_each_series([](const std::string& series) {
        BOOST_TEST(on_stm32(series, "tasks", "wait 1s\n").uart ==
                   "8002000 8002000 8004000 8006000 1 ");
    });
}

BOOST_AUTO_TEST_CASE(no_result_depends_on_the_quantum) {
    const std::vector<std::pair<std::string, std::string>> runs{
        {"spi", "press S1\ntype \"d\"\nexpect uart \"1 0 0 0\" within 50ms\n"},
        {"exti", "wait 1ms\nset PB0 low\nexpect uart \"0\" within 1ms\n"},
        {"gpio",
         "type \"i\"\nwait 131us\nset PB0 high\ntype \"i\"\nexpect uart \"1 \" within 1ms\n"},
        {"timer", "expect uart \"-\" within 20ms\n"},
        {"tasks", "expect uart \"8006000\" within 1s\n"}};
    for (const auto& [program, scenario] : runs) {
        const auto run_with = [&, &name = program, &steps = scenario](const char* quantum) {
            auto run = on_stm32("F4", name, steps, {"--quantum", quantum});
            BOOST_TEST(run.status == 0, name);
            run.report.erase("notes"); // A note may name the last address, which can differ.
            return run.report.dump();
        };
        const std::string exact = run_with("0s");
        BOOST_TEST(run_with("1us") == exact);
        BOOST_TEST(run_with("10ms") == exact);
    }
}

BOOST_AUTO_TEST_CASE(a_fault_is_reported_with_its_place) {
    for_each_series([](const std::string& series) {
        for (const auto& [letter, cause] :
             {std::pair{"b", "in main: bus error: 4-byte write to 0x70000000"},
              {"n", "in main: jump to the even address 0x00000000"},
              {"u", "in main: illegal instruction 0xdeff"},
              {"s", "in main: a semihosting call"}}) {
            const auto run =
                on_stm32(series, "mistakes", std::string{"type \""} + letter + "\"\nwait 5ms\n");
            BOOST_TEST(run.status == 1);
            BOOST_TEST((run.says("pc 0x0800") && run.says(cause)), run.printed);
        }
    });
}

BOOST_AUTO_TEST_CASE(a_hang_is_named) {
    for_each_series([](const std::string& series) {
        for (const auto& [letter, words] :
             {std::pair{"p", "of GPIOB."},
              {"h", "in unexpected_exception, while handling IRQ 0"}}) {
            const auto run =
                on_stm32(series, "mistakes", std::string{"type \""} + letter + "\"\nwait 5ms\n");
            BOOST_TEST(run.says(words), run.printed);
        }
    });
}

// At 72 MHz with two wait states, one iteration of the delay loop usually takes 5 cycles, and 7 or
// more in the worst case. STB must stay high for 1 µs, which is 72 cycles.
BOOST_AUTO_TEST_CASE(a_limit_is_an_error_only_if_the_slowest_timing_breaks_it_too) {
    const auto with_rounds = [](int count) {
        return on_stm32("F1", "mistakes", "type \"" + std::to_string(count / 4) + "\"\nwait 5ms\n");
    };
    BOOST_TEST(with_rounds(4).says("error: stb-pulse-width"));
    const auto close = with_rounds(12);
    BOOST_TEST(close.status == 0);
    BOOST_TEST((close.says("warning: stb-pulse-width") && close.says("could be as long as")),
               close.printed);
    BOOST_TEST(with_rounds(16).rules.empty());
}

BOOST_AUTO_TEST_SUITE_END()
