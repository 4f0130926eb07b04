// Tests gpio_port, through which firmware bit-bangs one or more chips.

#include "tests/tlm/bus_host.hpp"

BOOST_AUTO_TEST_SUITE(gpio)

using namespace test;
using namespace reg::gpio;

struct gpio_bench : bus_host<> {
    tm16xx::serial_device first;
    tm16xx::serial_device second{"second", tm16xx::chips::tm1638};
    tm16xx::gpio_port<32> port{"port", {&first, &second}};
    picoseconds half_period = 1us;

    explicit gpio_bench(const tm16xx::config& settings = on_pins(),
                        const tm16xx::chip_descriptor& chip = tm16xx::chips::tm1628)
        : first{"first", chip, settings} {
        socket.bind(port.socket);
        start();
        write32(output, 0xF);
        write32(direction, 0xF);
    }

    void set(unsigned offset, std::uint32_t pins, bool high) {
        write32(offset, high ? read32(offset) | pins : read32(offset) & ~pins);
    }

    bytes frame(unsigned device, const bytes& written, unsigned reads = 0) {
        idle(half_period);
        set(output, stb_pin(device), false);
        bytes answer(reads);
        for (unsigned bit = 0; bit < 8 * (written.size() + reads); ++bit) {
            const bool writing = bit / 8 < written.size();
            set(output, clk_pin, false);
            set(direction, dio_pin, writing);
            if (writing) {
                set(output, dio_pin, (written[bit / 8] >> bit % 8 & 1) != 0);
            }
            idle(half_period);
            if (!writing && (read32(input) & dio_pin) != 0) {
                answer[bit / 8 - written.size()] |= static_cast<std::uint8_t>(1U << bit % 8);
            }
            set(output, clk_pin, true);
            idle(half_period);
        }
        set(output, stb_pin(device), true);
        return answer;
    }
};

BOOST_FIXTURE_TEST_CASE(two_chips_are_written_and_read_without_a_sync, gpio_bench) {
    first.press("K2/KS3");
    second.press("K3/KS8");
    frame(0, {0xC0, 0x06});
    frame(1, {0xC0, 0x5B});
    idle(20ms);
    BOOST_TEST((frame(0, {0x42}, 5) == bytes{0, 0x02, 0, 0, 0}));
    BOOST_TEST((frame(1, {0x42}, 4) == bytes{0, 0, 0, 0x10}));
    sync();
    BOOST_TEST(first.pins().chip.save().ram.bytes[0] == 0x06);
    BOOST_TEST(second.save().ram.bytes[0] == 0x5B);
    BOOST_TEST(rule_names(first.findings()) + rule_names(second.findings()) == "");
    BOOST_TEST(read32(input) == 0xFU);
}

BOOST_FIXTURE_TEST_CASE(an_untimed_initiator_loses_no_edge_but_is_told, gpio_bench) {
    half_period = {};
    frame(0, {0xC0, 0xA5});
    sync();
    BOOST_TEST(first.pins().chip.save().ram.bytes[0] == 0xA5);
    BOOST_TEST(rule_names(first.findings()).find("clk-pulse-width") != std::string::npos);
}

BOOST_FIXTURE_TEST_CASE(dio_is_read_with_the_chips_delay, gpio_bench) {
    first.press("K1/KS2");
    idle(20ms);
    half_period = 50ns;
    BOOST_TEST(frame(0, {0x42}, 1)[0] != 0x08);
    half_period = 300ns;
    BOOST_TEST(frame(0, {0x42}, 1)[0] == 0x08);
}

BOOST_AUTO_TEST_CASE(a_released_dio_reads_low_until_something_pulls_it_up) {
    const auto bare =
        with_board(tm16xx::chips::tt1628, [](auto& board) { board.dio_pull_up = false; });
    tm16xx::serial_device panel{"panel", tm16xx::chips::tt1628, bare};
    tm16xx::gpio_port<32> port{"port", {&panel}};
    bus_host<> host;
    host.socket.bind(port.socket);
    BOOST_CHECK_THROW(tm16xx::gpio_port<32>("empty", {}), std::invalid_argument);
    start();
    BOOST_TEST(host.read32(input) == (clk_pin | stb_pin()));
    host.write32(pull_up, dio_pin);
    BOOST_TEST(host.debug({tlm::TLM_READ_COMMAND, input, bytes(1)})[0] ==
               (clk_pin | stb_pin() | dio_pin));
    BOOST_TEST(host.debug({tlm::TLM_WRITE_COMMAND, output, bytes(1)}).empty());
}

BOOST_AUTO_TEST_CASE(a_write_between_two_picoseconds_adds_no_delay) {
    sc_core::sc_set_time_resolution(1, sc_core::SC_FS);
    gpio_bench bench;
    bench.delay = {};
    sc_core::sc_start(3333.3333, sc_core::SC_NS);
    bench.write32(output, 0);
    BOOST_TEST(bench.delay == sc_core::SC_ZERO_TIME);
}

BOOST_AUTO_TEST_CASE(one_boards_pull_up_serves_all_chips) {
    gpio_bench bench{
        with_board(tm16xx::chips::tt1628, [](auto& board) { board.dio_pull_up = false; }),
        tm16xx::chips::tt1628};
    bench.first.press("K1/KS1");
    bench.idle(20ms);
    BOOST_TEST(bench.frame(0, {0x42}, 1)[0] == 0x01);
    bench.sync();
    BOOST_TEST(rule_names(bench.first.findings()) == "");
}

BOOST_AUTO_TEST_SUITE_END()
