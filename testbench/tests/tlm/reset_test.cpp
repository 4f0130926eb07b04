// Tests the reset input of each kind of device.

#include "tests/tlm/own_host.hpp"

#include <tlm_utils/simple_initiator_socket.h>

namespace own_host {

namespace {

struct word_initiator : sc_module {
    tlm_utils::simple_initiator_socket<word_initiator> socket{"socket"};

    explicit word_initiator(const sc_module_name& name) : sc_module{name} {}

    /// Returns the word that was read or written, or std::nullopt after an error response.
    std::optional<std::uint32_t> access(tlm::tlm_command command, unsigned offset,
                                        std::uint32_t word = 0) {
        tlm::tlm_generic_payload payload;
        payload.set_command(command);
        payload.set_address(offset);
        payload.set_data_ptr(reinterpret_cast<unsigned char*>(&word));
        payload.set_data_length(sizeof word);
        sc_time delay;
        socket->b_transport(payload, delay);
        return payload.is_response_ok() ? std::optional{word} : std::nullopt;
    }
};

void set_and_run(sc_signal<bool>& line, bool level) {
    line = level;
    sc_start(1, SC_MS);
}

} // namespace

BOOST_AUTO_TEST_SUITE(reset_pin)

BOOST_AUTO_TEST_CASE(asking_whether_a_device_is_in_reset_resets_nothing) {
    struct counting_device : tm16xx::serial_device {
        using serial_device::serial_device;
        void on_reset() override { ++resets; }
        int resets = 0;
    } panel{"panel", tm16xx::chips::tm1628};
    sc_signal<bool> reset{"reset"};
    panel.reset(reset);
    sc_start(1, SC_US);
    reset = true;
    sc_start(SC_ZERO_TIME); // The signal is now high, but the device's process has not run yet.
    BOOST_TEST(std::as_const(panel).in_reset());
    BOOST_TEST(panel.resets == 0);
    sc_start(1, SC_US);
    BOOST_TEST(panel.resets == 1);
}

BOOST_FIXTURE_TEST_CASE(a_front_panel_is_held, panel_on_bools) {
    sc_signal<bool> reset{"reset"};
    panel.reset(reset);
    send(ram_12);
    send({0x8F});
    BOOST_TEST(panel.picture().text == "12     ");
    set_and_run(reset, true);
    BOOST_TEST(panel.picture().text == "       ");
    send({0x8F});
    BOOST_TEST(!panel.save().control.display_on);
    set_and_run(reset, false);
    send({0x8F});
    BOOST_TEST(panel.save().control.display_on);
    BOOST_TEST(panel.save().ram.written == 0);
}

BOOST_AUTO_TEST_CASE(a_serial_device_drops_its_queue_and_keeps_the_hosts_clock) {
    tm16xx::serial_device panel{"panel", tm16xx::chips::tm1628};
    sc_signal<bool> reset{"reset"};
    panel.reset(reset);
    panel.set_clock_period(std::chrono::microseconds{10});
    sc_time later{5, SC_MS};
    spi(panel, {0x8F}, later);
    set_and_run(reset, true);
    spi_dropping_the_delay(panel, {0x8F});
    sc_start(10, SC_MS);
    BOOST_TEST(!panel.save().control.display_on);
    set_and_run(reset, false);
    sc_time delay;
    panel.exchange(0, delay);
    BOOST_TEST(delay == sc_time(80, SC_US));
}

BOOST_AUTO_TEST_CASE(pins_that_were_set_during_reset_count_after_it) {
    using tm16xx::drive;
    tm16xx::serial_device panel{"panel", tm16xx::chips::tm1628};
    sc_signal<bool> reset{"reset", true};
    panel.reset(reset);
    sc_start(1, SC_MS);
    panel.set_pins(drive::high, drive::low, drive::low, SC_ZERO_TIME);
    set_and_run(reset, false);
    BOOST_TEST(!panel.read_dio(SC_ZERO_TIME));
}

BOOST_AUTO_TEST_CASE(a_tc8168_panel_is_held) {
    tm16xx::tc8168_panel panel{"panel", tm16xx::chips::tc8168};
    sc_signal<bool> reset{"reset"};
    sc_signal<bool> high{"high", true};
    sc_signal<bool> clk{"clk", true};
    panel.reset(reset);
    panel.en(high);
    panel.data(high);
    panel.clk(clk);
    const auto latch_after_a_clock = [&] {
        set_and_run(clk, false);
        set_and_run(clk, true);
        return panel.save().front().latch;
    };
    BOOST_TEST(latch_after_a_clock() == 1U);
    set_and_run(reset, true);
    BOOST_TEST(panel.save().front().latch == 0U);
    BOOST_TEST(latch_after_a_clock() == 0U);
    set_and_run(reset, false);
    BOOST_TEST(latch_after_a_clock() == 1U);
}

BOOST_AUTO_TEST_CASE(a_tc8168_peripheral_drops_its_queue_and_resets_its_registers) {
    namespace registers = tm16xx::registers::tc8168;
    tm16xx::tc8168_peripheral<32> panel{"panel", tm16xx::chips::tc8168};
    word_initiator cpu{"cpu"};
    sc_signal<bool> reset{"reset"};
    cpu.socket.bind(panel.socket);
    panel.reset(reset);
    sc_start(1, SC_MS);
    cpu.access(tlm::TLM_WRITE_COMMAND, registers::clock_ns, 1'000'000);
    cpu.access(tlm::TLM_WRITE_COMMAND, registers::length, 8);
    cpu.access(tlm::TLM_WRITE_COMMAND, registers::enable, 1);
    cpu.access(tlm::TLM_WRITE_COMMAND, registers::shift, 0xFF);
    sc_start(3600, SC_US);
    BOOST_TEST(panel.save().front().latch == 0b111U);

    set_and_run(reset, true);
    BOOST_TEST(!cpu.access(tlm::TLM_READ_COMMAND, registers::id));
    set_and_run(reset, false);
    sc_start(10, SC_MS);
    BOOST_TEST(panel.save().front().shift_register == 0U);
    BOOST_CHECK(cpu.access(tlm::TLM_READ_COMMAND, registers::clock_ns) == 2000U);
    BOOST_CHECK(cpu.access(tlm::TLM_READ_COMMAND, registers::length) == 18U);
    BOOST_CHECK(cpu.access(tlm::TLM_READ_COMMAND, registers::enable) == 0U);
    cpu.access(tlm::TLM_WRITE_COMMAND, registers::shift, 0x406);
    cpu.access(tlm::TLM_WRITE_COMMAND, registers::latch);
    sc_start(1, SC_MS);
    BOOST_TEST(panel.save().front().latch == 0x406U);
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace own_host
