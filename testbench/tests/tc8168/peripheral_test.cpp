// Tests the registers of tc8168_peripheral, and the timing of its edges.

#include "bench.hpp"

#include <boost/test/unit_test.hpp>
#include <tlm_utils/simple_initiator_socket.h>
#include <tm16xx/tc8168_peripheral.hpp>

#include <random>

namespace test {
namespace {

namespace reg = tm16xx::registers::tc8168;

/// An initiator that runs ahead of the kernel until it is told to sync().
struct platform : sc_core::sc_module {
    tlm_utils::simple_initiator_socket<platform> socket{"socket"};
    tm16xx::tc8168_peripheral<32> panel;
    sc_core::sc_time delay;
    std::vector<tm16xx::frame> frames;

    explicit platform(const tm16xx::config& settings = {},
                      const sc_core::sc_module_name& name = "platform")
        : sc_module{name}, panel{"panel", tm16xx::chips::tc8168, settings} {
        socket.bind(panel.socket);
        panel.on_frame([this](const tm16xx::frame& frame) { frames.push_back(frame); });
    }

    static void fill(tlm::tlm_generic_payload& payload, tlm::tlm_command command, unsigned offset,
                     std::uint32_t& value) {
        payload.set_command(command);
        payload.set_address(offset);
        payload.set_data_ptr(reinterpret_cast<unsigned char*>(&value));
        payload.set_data_length(sizeof value);
    }

    tlm::tlm_response_status access(tlm::tlm_command command, unsigned offset,
                                    std::uint32_t& value) {
        tlm::tlm_generic_payload payload;
        fill(payload, command, offset, value);
        panel.socket.get_base_export()->b_transport(payload, delay);
        return payload.get_response_status();
    }

    tlm::tlm_response_status write(unsigned offset, std::uint32_t value) {
        return access(tlm::TLM_WRITE_COMMAND, offset, value);
    }

    std::uint32_t read(unsigned offset) {
        std::uint32_t value = 0;
        BOOST_TEST(access(tlm::TLM_READ_COMMAND, offset, value) == tlm::TLM_OK_RESPONSE);
        return value;
    }

    void show(std::uint32_t bits) {
        write(reg::shift, bits);
        write(reg::latch, 1);
    }

    tm16xx::picoseconds ahead() const { return tm16xx::from_sc_time(delay); }
    void sync() { sc_core::sc_start(std::exchange(delay, sc_core::SC_ZERO_TIME)); }
};

} // namespace

BOOST_AUTO_TEST_SUITE(peripheral)

BOOST_AUTO_TEST_CASE(registers_have_their_reset_values) {
    platform soc{on(generic_board(tm16xx::chips::tc8168, 4))};
    BOOST_TEST(soc.read(reg::id) == 0x54433831U);
    BOOST_TEST(soc.read(reg::clock_ns) == 2000U);
    BOOST_TEST(soc.read(reg::length) == 18U);
    BOOST_TEST(soc.read(reg::enable) == 0U);
    BOOST_TEST(soc.read(reg::keys) == 0U);
    BOOST_TEST(soc.read(reg::chain) == 4U);
    BOOST_TEST((soc.ahead() == 0us));
}

BOOST_AUTO_TEST_CASE(an_access_adds_its_time_on_the_wire) {
    platform soc;
    soc.delay = tm16xx::to_sc_time(100us);
    soc.write(reg::shift, 0);
    BOOST_TEST((soc.ahead() == 136us));
    soc.write(reg::latch, 1);
    BOOST_TEST((soc.ahead() == 138us));
    soc.write(reg::clock_ns, 10'000);
    soc.write(reg::length, 8);
    soc.write(reg::shift, 0xA5);
    soc.write(reg::enable, 1);
    BOOST_TEST((soc.ahead() == 223us));
    BOOST_TEST(soc.read(reg::enable) == 1U);

    soc.sync();
    BOOST_REQUIRE_EQUAL(soc.frames.size(), 2U);
    BOOST_TEST((soc.frames[0].start == 101us && soc.frames[0].end == 136us));
    BOOST_TEST(soc.frames[1].written == std::vector<std::uint8_t>{0xA5});
}

BOOST_AUTO_TEST_CASE(a_second_initiator_waits_for_the_line) {
    platform soc;
    soc.write(reg::shift, 0);
    soc.delay = sc_core::SC_ZERO_TIME;
    soc.write(reg::shift, 0);
    BOOST_TEST((soc.ahead() == 72us));
}

BOOST_AUTO_TEST_CASE(no_edge_is_lost_at_any_quantum) {
    platform soc;
    for (const tm16xx::picoseconds quantum : {0ms, 1ms, 1000ms}) {
        soc.frames.clear();
        const tm16xx::picoseconds start = tm16xx::now();
        for (unsigned turn = 0; turn < 100; ++turn) {
            soc.show(digits("2468")[turn % 4]);
            soc.delay += tm16xx::to_sc_time(462us);
            if (soc.ahead() >= quantum || turn == 99) {
                soc.sync();
            }
        }
        BOOST_TEST(soc.panel.picture().text == "2468    ");
        BOOST_REQUIRE_EQUAL(soc.frames.size(), 100U);
        for (unsigned turn = 0; turn < 100; ++turn) {
            BOOST_TEST((soc.frames[turn].end == start + turn * 500us + 36us));
        }
    }
    BOOST_TEST(soc.panel.findings().empty());
}

BOOST_AUTO_TEST_CASE(a_clock_faster_than_the_time_resolution_loses_no_bit) {
    sc_core::sc_set_time_resolution(1, sc_core::SC_NS);
    platform soc{on(generic_board(tm16xx::chips::tc8168, 2))};
    soc.write(reg::clock_ns, 1);
    soc.write(reg::shift, 0x2A5C3);
    soc.show(0x1B00F);
    soc.sync();
    pass(1us);
    BOOST_TEST(soc.panel.save()[0].latch == 0x1B00FU);
    BOOST_TEST(soc.panel.save()[1].latch == 0x2A5C3U);
}

BOOST_AUTO_TEST_CASE(a_wrong_access_is_refused_and_changes_nothing) {
    platform soc;
    std::uint32_t value = 0;
    BOOST_TEST(soc.write(reg::id, 1) == tlm::TLM_COMMAND_ERROR_RESPONSE);
    BOOST_TEST(soc.access(tlm::TLM_READ_COMMAND, reg::shift, value) ==
               tlm::TLM_COMMAND_ERROR_RESPONSE);
    BOOST_TEST(soc.write(reg::block_size, 1) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
    BOOST_TEST(soc.write(reg::clock_ns, 0) == tlm::TLM_GENERIC_ERROR_RESPONSE);
    BOOST_TEST(soc.write(reg::length, 0) == tlm::TLM_GENERIC_ERROR_RESPONSE);
    BOOST_TEST(soc.write(reg::length, 33) == tlm::TLM_GENERIC_ERROR_RESPONSE);
    BOOST_TEST(soc.read(reg::clock_ns) == 2000U);
    BOOST_TEST(soc.read(reg::length) == 18U);
    BOOST_TEST((soc.ahead() == 0us));
    BOOST_CHECK_THROW(soc.panel.set_clock_period(0ns), std::invalid_argument);
    BOOST_CHECK_THROW(soc.panel.shift(0, 65, soc.delay), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(a_debugger_reads_but_does_not_shift) {
    platform soc;
    tlm::tlm_generic_payload payload;
    std::uint32_t value = 0;
    platform::fill(payload, tlm::TLM_READ_COMMAND, reg::id, value);
    BOOST_TEST(soc.panel.socket.get_base_export()->transport_dbg(payload) == 4U);
    BOOST_TEST(value == 0x54433831U);
    platform::fill(payload, tlm::TLM_WRITE_COMMAND, reg::shift, value);
    BOOST_TEST(soc.panel.socket.get_base_export()->transport_dbg(payload) == 0U);
    pass(1ms);
    BOOST_TEST(soc.panel.save()[0].shift_register == 0U);
}

BOOST_AUTO_TEST_CASE(a_key_read_sees_the_writes_before_it) {
    tm16xx::board board = generic_board(tm16xx::chips::tc8168, 2);
    board.keys = {{"on U2.C1", 2, 9}};
    platform soc{on(board)};
    soc.panel.press("on U2.C1");
    soc.show(word(1, 0));
    BOOST_TEST(soc.read(reg::keys) == 0U);
    soc.write(reg::shift, 0);
    BOOST_TEST(soc.read(reg::keys) == 0U);
    soc.write(reg::latch, 1);
    BOOST_TEST(soc.read(reg::keys) == 0b100U);
}

BOOST_AUTO_TEST_CASE(a_power_cycle_takes_its_turn_on_the_line) {
    platform soc;
    soc.show(word(0, 0x06));
    soc.panel.power_cycle();
    soc.write(reg::length, 1);
    soc.write(reg::shift, 1);
    soc.sync();
    BOOST_TEST(soc.frames.size() == 1U);
    BOOST_TEST(soc.panel.save()[0].shift_register == 1U);
    BOOST_TEST(soc.panel.save()[0].latch == 0U);
    soc.panel.power_cycle();
    BOOST_TEST(soc.panel.save()[0].shift_register == 0U);
}

BOOST_AUTO_TEST_CASE(an_initiator_far_ahead_loses_edges_but_not_the_outcome) {
    platform soc;
    soc.write(reg::length, 8);
    std::mt19937 random{7};
    std::uint32_t sent = 0;
    constexpr unsigned words = 40'000;
    for (unsigned n = 0; n < words; ++n) {
        sent = sent << 8U | static_cast<std::uint8_t>(random());
        soc.show(sent);
    }
    BOOST_TEST((soc.ahead() == words * 18us));
    soc.sync();
    pass(1us);
    BOOST_TEST(soc.frames.size() < words);
    BOOST_TEST(soc.panel.save()[0].latch == (sent & 0x3FFFFU));
}

BOOST_AUTO_TEST_CASE(an_odd_clock_period_keeps_to_whole_nanoseconds) {
    tm16xx::tc8168_device panel{"panel", tm16xx::chips::tc8168};
    panel.set_clock_period(std::chrono::nanoseconds{333});
    sc_core::sc_time delay;
    panel.shift(0x406, 18, delay);
    panel.latch(delay);
    sc_core::sc_start(sc_core::SC_ZERO_TIME);
    while (sc_core::sc_time_stamp() + sc_core::sc_time_to_pending_activity() <= delay) {
        sc_core::sc_start(sc_core::sc_time_to_pending_activity());
        while (sc_core::sc_pending_activity_at_current_time()) {
            sc_core::sc_start(sc_core::SC_ZERO_TIME);
        }
        BOOST_TEST_REQUIRE(sc_core::sc_time_stamp().value() % 1000 == 0U);
    }
    BOOST_TEST(panel.save()[0].latch == 0x406U);
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace test
