// These tests cover programming the flash, its error flags, its unlock keys and the option
// registers.

#include "tests/tm16sim/stm32/register_script.hpp"

using namespace test;

namespace {

constexpr std::uint32_t cell = 0x0800'4000;

register_script unlocked_flash(const std::string& series) {
    const std::uint32_t keyr = stm32_map{series}.flash + 0x04;
    return register_script{series}.write(keyr, 0x4567'0123).write(keyr, 0xCDEF'89AB);
}

} // namespace

BOOST_AUTO_TEST_SUITE(flash_interface)

BOOST_AUTO_TEST_CASE(the_f0_and_f1_refuse_a_halfword_that_is_not_erased_unless_it_becomes_zero) {
    for (const char* series : {"F0", "F1"}) {
        const std::uint32_t flash = stm32_map{series}.flash;
        auto script = unlocked_flash(series);
        script.write(flash + 0x10, 1).write16(cell, 0x1234).write16(cell, 0x0234).read(cell);
        script.read(flash + 0x0C).write16(cell, 0).read(cell);
        check_noted(script.run(), "ffff1234 24 ffff0000 .", "PGERR");
    }
}

BOOST_AUTO_TEST_CASE(the_f0_and_f1_fault_on_a_store_of_another_size) {
    for (const char* series : {"F0", "F1"}) {
        auto script = unlocked_flash(series);
        const auto run = script.write(stm32_map{series}.flash + 0x10, 1).write(cell, 1).run();
        check_noted(run, "", "not an aligned halfword");
        BOOST_TEST(run.says("write to 0x08004000, which is flash"));
    }
}

BOOST_AUTO_TEST_CASE(the_f0_and_f1_fault_on_a_store_without_pg) {
    for (const char* series : {"F0", "F1"}) {
        check_noted(register_script{series}.write16(cell, 1).run(), "",
                    "in main: write to 0x08004000, which is flash");
    }
}

BOOST_AUTO_TEST_CASE(the_f4_only_clears_bits_and_flags_a_wrong_store) {
    const std::uint32_t flash = stm32_map{"F4"}.flash;
    auto script = unlocked_flash("F4");
    script.write(cell, 0).read(flash + 0x0C).write(flash + 0x0C, 0xFF);
    script.write(flash + 0x10, 0x201).write16(cell, 0).read(flash + 0x0C).read(cell);
    script.write(cell, 0xFF0F).write(cell, 0x0FFF).read(cell);
    const auto run = script.run();
    check_noted(run, "80 40 ffffffff f0f .", "PGSERR");
    BOOST_TEST(run.says("PGPERR"));
}

BOOST_AUTO_TEST_CASE(a_wrong_key_locks_the_flash_until_the_next_reset) {
    for_each_series([](const std::string& series) {
        const stm32_map at{series};
        register_script script{series};
        for (const std::uint32_t key : {0x4567'0123U, 1U, 0x4567'0123U, 0xCDEF'89ABU}) {
            script.write(at.flash + 0x04, key);
        }
        script.set(at.flash + 0x10, 1).read(at.flash + 0x10, 1);
        check_noted(script.run(), "0 .", "wrong key");
    });
}

BOOST_AUTO_TEST_CASE(the_option_registers_read_as_from_the_factory) {
    check_quiet(
        register_script{"F1"}.read(0x4002'2020).read(0x4002'201C).read(0x1FFF'F7E0, 0xFFFF).run(),
        "ffffffff 3fffffc 40 .");
    check_quiet(register_script{"F4"}.read(0x4002'3C14).read(0xE004'2000, 0xFFF).run(),
                "fffaaed 413 .");
}

BOOST_AUTO_TEST_SUITE_END()
