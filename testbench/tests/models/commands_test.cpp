// Tests the TM1628's commands, its addressing and its power-on state.

#include "tests/models/pin_host.hpp"

#include "logic/chip_logic.hpp"

BOOST_AUTO_TEST_SUITE(commands)

using namespace test;
namespace chips = tm16xx::chips;

tm16xx::chip_state after(const std::vector<bytes>& frames,
                         const tm16xx::chip_descriptor& chip = chips::tm1628) {
    tm16xx::detail::chip_logic logic{chip, {}};
    picoseconds time{};
    for (const bytes& frame : frames) {
        logic.send(time += 1ms, frame);
    }
    return logic.save(time);
}

bytes ram_after(const std::vector<bytes>& frames, std::size_t first, std::size_t count) {
    const auto ram = after(frames).ram.bytes;
    return {ram.begin() + first, ram.begin() + first + count};
}

BOOST_AUTO_TEST_CASE(power_on_state_is_that_of_the_datasheets) {
    const tm16xx::chip_state state = after({});
    BOOST_TEST(!state.control.display_on);
    BOOST_TEST(state.control.duty_sixteenths == 1U);
    BOOST_TEST(state.control.grids == 7U);
    BOOST_TEST(state.pointer.address == 0U);
    BOOST_TEST(!state.pointer.fixed);
    BOOST_TEST(state.ram.written == 0);
    BOOST_TEST(after({}, chips::tc1628s).control.grids == 4U);
    BOOST_TEST(after({}, chips::tm1638).control.grids == 8U);
}

BOOST_AUTO_TEST_CASE(only_a_different_mode_turns_the_display_off) {
    BOOST_TEST(after({{0x8F}, {0x03}}).control.display_on);
    const tm16xx::chip_state state = after({{0xC0, 0x55}, {0x8F}, {0x3D}});
    BOOST_TEST(!state.control.display_on);
    BOOST_TEST(state.control.grids == 5U);
    BOOST_TEST(state.ram.bytes[0] == 0x55);
    BOOST_TEST(after({{0x8F}, {0x00}}, chips::tm1638).control.display_on);
}

BOOST_AUTO_TEST_CASE(both_address_modes) {
    BOOST_TEST((ram_after({{0x40}, {0xC2, 1, 2, 3}}, 1, 5) == bytes{0, 1, 2, 3, 0}));
    BOOST_TEST((ram_after({{0x44}, {0xC2, 1, 2, 3}}, 1, 3) == bytes{0, 3, 0}));
    BOOST_TEST(after({{0x46}}).pointer.fixed);
    BOOST_TEST(!after({{0x44}, {0x42}}).pointer.fixed);
    BOOST_TEST(after({{0x44}, {0x41}, {0x43}}).pointer.fixed);
}

BOOST_AUTO_TEST_CASE(address_survives_the_strobe_and_a_key_read) {
    BOOST_TEST(
        (ram_after({{0xC4}, {0x42, 0xFF}, {0x40, 7}, {0x8F, 8}}, 3, 4) == bytes{0, 7, 8, 0}));
}

BOOST_AUTO_TEST_CASE(address_does_not_wrap) {
    BOOST_TEST(after({{0xCD, 1, 2, 3, 4}}).ram.written == 1U << 13U);
    BOOST_TEST(after({{0xCE, 1, 2, 3}}).ram.written == 0);
    BOOST_TEST(after({{0xCF, 1, 2}}, chips::tm1638).ram.written == 1U << 15U);
}

BOOST_AUTO_TEST_CASE(shared_pins_become_grids_from_the_top) {
    BOOST_TEST(chips::tm1628.segments_with(4) == 0b11'1011'1111'1111);
    BOOST_TEST(chips::tm1628.segments_with(5) == 0b01'1011'1111'1111);
    BOOST_TEST(chips::tm1628.segments_with(6) == 0b00'1011'1111'1111);
    BOOST_TEST(chips::tm1628.segments_with(7) == 0b00'0011'1111'1111);
}

BOOST_AUTO_TEST_CASE(unusable_settings_are_refused) {
    using tm16xx::detail::chip_logic;
    tm16xx::config slot;
    slot.cycles_per_slot = 100;
    BOOST_CHECK_THROW(chip_logic(chips::tm1628, slot), std::invalid_argument);
    tm16xx::config stopped;
    stopped.oscillator_hz = 0;
    BOOST_CHECK_THROW(chip_logic(chips::tm1628, stopped), std::invalid_argument);
    const auto seg11 = with_board(chips::tm1628, [](auto& board) { board.digits[0][0] = {10, 0}; });
    BOOST_CHECK_THROW(chip_logic(chips::tm1628, seg11), std::invalid_argument);
    const auto eight_grids = with_board(chips::tm1638, [](auto&) {});
    BOOST_CHECK_THROW(chip_logic(chips::tm1628, eight_grids), std::invalid_argument);
}

BOOST_AUTO_TEST_SUITE_END()
