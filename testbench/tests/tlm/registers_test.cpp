// Tests the registers of peripheral: their serial traffic, their delays and their error responses.

#include "tests/tlm/bus_host.hpp"

BOOST_AUTO_TEST_SUITE(registers)

using namespace test;
using tlm::TLM_READ_COMMAND;
using tlm::TLM_WRITE_COMMAND;

BOOST_FIXTURE_TEST_CASE(plain_registers_take_any_size_and_no_time, started_bench) {
    BOOST_TEST(read32(0x00) == 0x544D3136U);
    BOOST_TEST((read(0x00, 8) == bytes{0x36, 0x31, 0x4D, 0x54, 0xE8, 0x03, 0, 0}));
    BOOST_TEST((read(0x02, 2) == bytes{0x4D, 0x54}));
    write(0x05, {0x07});
    BOOST_TEST(read32(0x04) == 0x07E8U);
    write32(0x0C, 0xFFFFFFFF);
    BOOST_TEST(read32(0x0C) == 1U);
    BOOST_TEST(ahead().count() == 0);
}

BOOST_FIXTURE_TEST_CASE(each_register_sends_its_frames, started_bench) {
    write32(0x18, 0x8F);
    write(0x22, {0x06, 0x00, 0x5B});
    write32(0x10, 1);
    write32(0x14, 0x42);
    BOOST_TEST(read32(0x10) == 1U);
    BOOST_TEST(read32(0x14) == 0U);
    write32(0x10, 0);
    BOOST_TEST(read(0x30, 8) == bytes(8));
    BOOST_TEST((read(0x21, 5) == bytes{0, 0x06, 0, 0x5B, 0}));
    sync();
    BOOST_TEST((frames == lines{"8F", "40", "C2 06 00 5B", "42 <00", "42 <00 <00 <00 <00 <00"}));
    BOOST_TEST(panel.picture().text == " 12    ");
    BOOST_TEST(rule_names(panel.findings()) == "");
}

// The expected delay has half a period before the first clock pulse, and 8 periods for each byte.
// It also has 1 µs from the last rising CLK edge to STB, 1 µs with STB high, and 1 µs after a read
// command (tWAIT).
BOOST_FIXTURE_TEST_CASE(the_delay_is_the_time_on_the_wire, started_bench) {
    write32(reg::command, 0x8F);
    BOOST_TEST((ahead() == 10us));
    write(reg::ram, bytes(14));
    BOOST_TEST((ahead() == 10us + 10us + 122us));
    sync();
    read(reg::keys, 1);
    BOOST_TEST((ahead() == 50500ns));
    sync();
    write32(reg::clock_ns, 10'000);
    write32(reg::command, 0x8F);
    BOOST_TEST((ahead() == 5us + 80us + 1us));
}

BOOST_FIXTURE_TEST_CASE(byte_enables_and_streaming, started_bench) {
    BOOST_TEST(issue({TLM_WRITE_COMMAND, reg::ram, {1, 2, 3, 4, 5}, {0xFF, 0xFF, 0}}) ==
               tlm::TLM_OK_RESPONSE);
    write32(reg::select, 1);
    BOOST_TEST(issue({TLM_WRITE_COMMAND, reg::data, {0xC8, 7, 8}, {}, 1}) == tlm::TLM_OK_RESPONSE);
    write32(reg::select, 0);
    request masked{TLM_READ_COMMAND, reg::ram, bytes(4, 0xEE), {0, 0xFF}, 4};
    issue(masked);
    BOOST_TEST((masked.data == bytes{0xEE, 2, 0xEE, 4}));
    // A 64-bit bus writes COMMAND with the upper four bytes disabled.
    BOOST_TEST(issue({TLM_WRITE_COMMAND,
                      reg::command,
                      bytes(8, 0x80),
                      {0xFF, 0xFF, 0xFF, 0xFF, 0, 0, 0, 0}}) == tlm::TLM_OK_RESPONSE);
    sync();
    BOOST_TEST((frames == lines{"40", "C0 01 02", "C3 04 05", "C8 07 08", "80"}));
}

BOOST_FIXTURE_TEST_CASE(wrong_accesses_get_the_fitting_error, started_bench) {
    const auto status = [&](tlm::tlm_command command, std::uint64_t address, unsigned length) {
        return issue({command, address, bytes(length)});
    };
    BOOST_TEST(status(TLM_READ_COMMAND, 0x1C, 4) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
    BOOST_TEST(status(TLM_READ_COMMAND, 0x34, 8) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
    BOOST_TEST(status(TLM_READ_COMMAND, ~std::uint64_t{0}, 4) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
    BOOST_TEST(status(TLM_WRITE_COMMAND, reg::id, 4) == tlm::TLM_COMMAND_ERROR_RESPONSE);
    BOOST_TEST(status(TLM_WRITE_COMMAND, 0x2C, 8) == tlm::TLM_COMMAND_ERROR_RESPONSE);
    BOOST_TEST(status(TLM_READ_COMMAND, reg::command, 4) == tlm::TLM_COMMAND_ERROR_RESPONSE);
    BOOST_TEST(status(TLM_READ_COMMAND, reg::id, 0) == tlm::TLM_BURST_ERROR_RESPONSE);
    BOOST_TEST(status(TLM_WRITE_COMMAND, reg::data, 1) == tlm::TLM_GENERIC_ERROR_RESPONSE);
    BOOST_TEST(status(tlm::TLM_IGNORE_COMMAND, reg::command, 4) == tlm::TLM_OK_RESPONSE);
    BOOST_TEST(ahead().count() == 0);

    write32(reg::select, 1);
    BOOST_TEST(status(TLM_WRITE_COMMAND, reg::command, 1) == tlm::TLM_GENERIC_ERROR_RESPONSE);
    BOOST_TEST(status(TLM_WRITE_COMMAND, reg::ram, 1) == tlm::TLM_GENERIC_ERROR_RESPONSE);
    BOOST_TEST(status(TLM_READ_COMMAND, reg::keys, 1) == tlm::TLM_GENERIC_ERROR_RESPONSE);
    // This access would end the transaction and then write DATA, which is an error.
    BOOST_TEST(status(TLM_WRITE_COMMAND, reg::select, 8) == tlm::TLM_GENERIC_ERROR_RESPONSE);
    BOOST_TEST(read32(reg::select) == 1U);
}

BOOST_AUTO_TEST_CASE(debug_access_has_no_side_effects) {
    peripheral_bench<64> host{on_pins()};
    start();
    host.panel.press("K2/KS10");
    run_for(10ms);
    BOOST_TEST(host.debug({TLM_WRITE_COMMAND, reg::ram + 2, {0x5B}}).size() == 1U);
    BOOST_TEST(host.debug({TLM_WRITE_COMMAND, reg::clock_ns, bytes{0xD0, 7, 0, 0, 1}}).size() ==
               4U);
    BOOST_TEST(host.debug({TLM_WRITE_COMMAND, reg::command, {0x8F}}).empty());
    const bytes block = host.debug_dump();
    BOOST_TEST_REQUIRE(block.size() == 0x40U);
    BOOST_TEST(block[0x05] == 7);
    BOOST_TEST(block[0x08] == 1);
    BOOST_TEST(block[0x22] == 0x5B);
    BOOST_TEST(block[0x34] == 0x10);
    BOOST_TEST(host.debug({TLM_READ_COMMAND, 0x3E, bytes(4)}).size() == 2U);
    run_for(1ms);
    BOOST_TEST(host.frames.empty());
    BOOST_TEST(host.panel.pins().chip.save().ram.bytes[2] == 0x5B);
}

BOOST_AUTO_TEST_CASE(dmi_is_denied_for_every_address) {
    peripheral_bench<0> host;
    start();
    tlm::tlm_generic_payload payload;
    payload.set_address(reg::ram);
    tlm::tlm_dmi dmi;
    dmi.set_start_address(8);
    BOOST_TEST(!host.socket->get_direct_mem_ptr(payload, dmi));
    BOOST_TEST(dmi.is_read_write_allowed());
    BOOST_TEST(dmi.get_start_address() == 0U);
    BOOST_TEST(dmi.get_end_address() == ~sc_dt::uint64{0});
}

BOOST_AUTO_TEST_CASE(the_byte_level_entry_ignores_the_dummy_of_a_read) {
    tm16xx::serial_device panel{"panel", tm16xx::chips::tm1628};
    panel.set_clock_period(2us);
    panel.press("K1/KS2");
    run_for(10ms);
    sc_core::sc_time delay;
    panel.exchange(0x8F, delay);
    panel.select(delay);
    BOOST_TEST(panel.exchange(0x42, delay) == 0x42);
    BOOST_TEST(panel.exchange(0x00, delay) == 0x08);
    BOOST_TEST(panel.exchange(0xFF, delay) == 0x00);
    panel.deselect(delay);
    BOOST_TEST(delay == sc_core::sc_time(16 + 1 + 48 + 1, sc_core::SC_US));
    run_for(1ms);
    BOOST_TEST(!panel.save().control.display_on);
    BOOST_TEST(rule_names(panel.findings()) == "");
    BOOST_CHECK_THROW(panel.pins(), std::logic_error);
    BOOST_CHECK_THROW(panel.set_clock_period(5s), std::invalid_argument);
}

BOOST_AUTO_TEST_SUITE_END()
