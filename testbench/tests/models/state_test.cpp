// Tests checkpoints, the RAM's power-on contents, and the chip's module hierarchy.

#include "tests/models/pin_host.hpp"

#include <sstream>
#include <type_traits>

BOOST_AUTO_TEST_SUITE(state)

using namespace test;
namespace chips = tm16xx::chips;

static_assert(std::is_trivially_copyable_v<tm16xx::chip_state>);

BOOST_AUTO_TEST_CASE(a_restored_chip_goes_on_from_the_saved_scan_phase) {
    panel_bench saved{chips::tm1668};
    panel_bench restored{chips::tm1668};
    saved.fill({0x06});
    saved.send({0x8B});
    saved.panel.press("K1/KS1");
    run_until(5ms); // KS1 has been sampled, and is latched at 8.192 ms.
    const tm16xx::chip_state state = saved.panel.save();

    run_until(100ms);
    restored.panel.restore(state);
    BOOST_TEST(restored.panel.picture().text == "1      ");
    run_until(103ms);
    BOOST_TEST(restored.read_keys(1)[0] == 0);
    run_until(103200us);
    BOOST_TEST(restored.read_keys(1)[0] == 1);
    BOOST_TEST(restored.broken() == "");
}

BOOST_FIXTURE_TEST_CASE(a_checkpoint_inside_a_byte_resumes, panel_bench) {
    select();
    write(0xC2);
    write(0x0B, 4);
    const tm16xx::chip_state state = panel.save();
    write(0xFFFF, 16);
    panel.restore(state);
    write(0x05, 4);
    deselect();
    BOOST_TEST(panel.save().ram.word(1) == 0x005B);
}

BOOST_FIXTURE_TEST_CASE(a_power_cycle_clears_the_chip_and_its_open_frame, panel_bench) {
    fill({0x06});
    send({0x8F});
    select();
    write(0xC0);
    panel.power_cycle();
    write(0x8F);
    deselect();
    BOOST_TEST(panel.picture().text == "       ");
    BOOST_TEST(!panel.save().control.display_on);
    BOOST_TEST(panel.save().ram.written == 0);
}

BOOST_FIXTURE_TEST_CASE(an_impossible_state_is_refused, panel_bench) {
    tm16xx::chip_state state = panel.save();
    state.control.grids = 8;
    BOOST_CHECK_THROW(panel.restore(state), std::invalid_argument);
    BOOST_TEST(panel.save().control.grids == 7U);
}

BOOST_AUTO_TEST_CASE(power_on_ram_can_be_ones_or_seeded) {
    const auto ram = [](tm16xx::ram_fill fill, std::uint32_t seed) {
        tm16xx::config settings;
        settings.power_on_ram = fill;
        settings.seed = seed;
        return tm16xx::chip{sc_core::sc_gen_unique_name("chip"), chips::tm1628, settings}
            .save()
            .ram;
    };
    BOOST_TEST(ram(tm16xx::ram_fill::ones, 1).word(6) == 0xFFFF);
    BOOST_TEST(ram(tm16xx::ram_fill::ones, 1).written == 0);
    BOOST_TEST((ram(tm16xx::ram_fill::random, 1) == ram(tm16xx::ram_fill::random, 1)));
    BOOST_TEST(!(ram(tm16xx::ram_fill::random, 1) == ram(tm16xx::ram_fill::random, 2)));
}

// Some platforms have debug tools that walk the module hierarchy and print every signal.
BOOST_FIXTURE_TEST_CASE(the_blocks_are_modules_and_their_signals_print, pin_host) {
    tm16xx::chip chip{"chip", chips::tm1628};
    attach(chip);
    send({0xC1, 0x5B});
    for (const char* block : {"serial_interface", "command_decoder", "display_ram", "oscillator",
                              "grid_multiplexer", "key_latch"}) {
        BOOST_TEST(dynamic_cast<sc_core::sc_module*>(
            sc_core::sc_find_object((std::string{"chip."} + block).c_str())));
    }
    std::ostringstream out;
    for (const sc_core::sc_object* child : chip.get_child_objects()) {
        child->print(out << '\n');
    }
    for (const char* value : {"\ndata 0x5B", "\n0x00 0x5B 0x00", "\n7 grids, off, 1/16",
                              "\nscan periods of 4.551 ms"}) {
        BOOST_TEST(out.str().find(value) != std::string::npos, value);
    }
}

BOOST_FIXTURE_TEST_CASE(a_checkpoint_inside_a_read_keeps_the_bit_on_dio, panel_bench) {
    panel.press("K1/KS2");
    run_for(20ms);
    select();
    write(0x42);
    run_for(read_wait);
    std::string levels;
    for (unsigned bit = 0; bit < 9; ++bit) {
        clock('Z');
        panel.restore(panel.save());
        run_for({});
        levels += dio.read().to_char();
    }
    BOOST_TEST(levels == "000Z00000");
}

BOOST_AUTO_TEST_CASE(a_frame_restored_before_the_start_goes_on_if_stb_is_low) {
    // This is the state that another simulation would save after the command 0xC2 and the four bits
    // 0xB.
    tm16xx::chip_state state;
    state.pointer.address = 2;
    state.serial = {true, false, 0xB0, 4, 1};

    panel_bench resumed;
    panel_bench deselected;
    resumed.panel.restore(state);
    deselected.panel.restore(state);
    resumed.stb = false;
    resumed.write(0x05, 4);
    resumed.deselect();
    deselected.send({0xC0, 0x06});
    BOOST_TEST(resumed.panel.save().ram.word(1) == 0x005B);
    BOOST_TEST(deselected.panel.save().ram.word(0) == 0x0006);
    BOOST_TEST(rule_names(resumed.panel.findings()) + rule_names(deselected.panel.findings()) ==
               "");
}

BOOST_FIXTURE_TEST_CASE(a_display_that_was_turned_off_before_the_checkpoint_is_no_fault,
                        panel_bench) {
    fill({0x06});
    send({0x8F});
    send({0x80});
    panel.restore(panel.save());
    BOOST_TEST(broken() == "");
    panel.power_cycle();
    fill({0x06});
    BOOST_TEST(broken() == "display-never-on");
}

BOOST_AUTO_TEST_SUITE_END()
