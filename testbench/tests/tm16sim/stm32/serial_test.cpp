// These tests cover the USARTs, the --uart option, and DMA transfers to a USART.

#include "tests/tm16sim/stm32/register_script.hpp"

using namespace test;

namespace {

struct usart_map {
    explicit usart_map(const std::string& series) : at{series} {}

    stm32_map at;
    std::uint32_t cr1 = usart2 + (at.is_f0 ? 0x00 : 0x0C);
    std::uint32_t brr = usart2 + (at.is_f0 ? 0x0C : 0x08);
    std::uint32_t status = usart2 + (at.is_f0 ? 0x1C : 0x00);
    std::uint32_t rdr = usart2 + (at.is_f0 ? 0x24 : 0x04);
    std::uint32_t tdr = usart2 + (at.is_f0 ? 0x28 : 0x04);
    std::uint32_t on = (at.is_f0 ? 1 : 1 << 13) | 0xC;
};

constexpr std::uint32_t f0_usart1 = 0x4001'3800;

/// Sets up USART2 at 100 kBd.
register_script second_uart(const std::string& series, std::uint32_t cr3 = 0,
                            std::uint32_t cr1 = 0) {
    const usart_map uart{series};
    register_script script{series};
    script.set(uart.at.apb1enr, 1 << 17).write(uart.brr, 10 * uart.at.mhz);
    return script.write(uart.cr1 + 8, cr3).write(uart.cr1, uart.on | cr1);
}

/// Sets up channel `number` of DMA1 (a stream on the F4) to send "abc" to USART2. Returns the
/// address of the channel's control register.
std::uint32_t prepare_dma(register_script& script, const usart_map& uart, std::uint32_t number) {
    const std::uint32_t channel =
        uart.at.is_f4 ? 0x4002'6010 + 0x18 * number : 0x4002'0008 + 0x14 * (number - 1);
    script.set(uart.at.ahbenr, uart.at.is_f4 ? 1 << 21 : 1).write(spare_ram, 0x63'6261);
    script.write(channel + 4, 3).write(channel + 8, uart.tdr).write(channel + 12, spare_ram);
    script.write(channel, uart.at.is_f4 ? 4 << 25 | 0x440 : 0x90);
    return channel;
}

} // namespace

BOOST_AUTO_TEST_SUITE(serial_ports)

BOOST_AUTO_TEST_CASE(typed_text_goes_to_the_uart_that_is_named) {
    for_each_series([](const std::string& series) {
        const std::string scenario = "type \"K\"\nwait 5ms\n";
        BOOST_TEST(on_stm32(series, "two_uarts", scenario, {"--uart", "uart2"}).uart == "2K");
        BOOST_TEST(on_stm32(series, "two_uarts", scenario, {"--uart", "USART1"}).uart == "1K");
        check_noted(on_stm32(series, "two_uarts", scenario), "1K", "as in --uart USART2");
        check_noted(on_stm32(series, "two_uarts", scenario, {"--uart", "USART3"}), "",
                    "receives only on USART1 and USART2");
    });
}

BOOST_AUTO_TEST_CASE(another_uart_does_not_break_up_the_text_of_the_one_that_is_named) {
    const std::string scenario = "type \"!\"\nwait 5ms\n";
    BOOST_TEST(on_stm32("F1", "two_uarts", scenario).uart == "aAbBcC");
    BOOST_TEST(on_stm32("F1", "two_uarts", scenario, {"--uart", "USART1"}).uart == "abcABC");
}

BOOST_AUTO_TEST_CASE(with_ovrdis_the_f0_keeps_the_newest_byte) {
    for (const auto& [cr3, results] : {std::pair{0U, ">28 61 ."}, {1U << 12, ">20 63 ."}}) {
        register_script script{"F0"};
        script.write(f0_usart1, 0).write(f0_usart1 + 8, cr3).write(f0_usart1, 0xD).mark('>');
        script.delay_us(2000).read(f0_usart1 + 0x1C, 0x28).read(f0_usart1 + 0x24);
        check_quiet(script.run("expect uart \">\" within 1s\ntype \"abc\"\n"), results);
    }
}

BOOST_AUTO_TEST_CASE(the_f1_clears_an_overrun_only_if_its_status_was_read_first) {
    constexpr std::uint32_t sr = 0x4001'3800;
    register_script script{"F1"};
    script.mark('>').delay_us(2000).read(sr + 4).read(sr, 8).read(sr + 4).read(sr, 8);
    check_quiet(script.run("expect uart \">\" within 1s\ntype \"ab\"\n"), ">61 8 61 0 .");
}

BOOST_AUTO_TEST_CASE(the_f0_keeps_its_format_while_it_is_on) {
    const usart_map uart{"F0"};
    check_noted(second_uart("F0").write(uart.brr, 17).read(uart.brr).run(), "50 .",
                "cannot change while UE is set");
}

BOOST_AUTO_TEST_CASE(the_parity_bit_is_not_part_of_the_text) {
    for_each_series([](const std::string& series) {
        check_quiet(second_uart(series, 0, 1 << 10).write(usart_map{series}.tdr, 0xC1).run(), "A.");
    });
}

BOOST_AUTO_TEST_CASE(only_the_f4_reloads_its_count_when_dma_is_enabled_again) {
    for_each_series([](const std::string& series) {
        const usart_map uart{series};
        auto script = second_uart(series, 1 << 7);
        const std::uint32_t channel = prepare_dma(script, uart, uart.at.is_f4 ? 6 : 7);
        for (int round = 0; round < 2; ++round) {
            script.set(channel, 1).delay_us(500).clear(channel, 1);
            script.write(uart.at.is_f4 ? 0x4002'600C : 0x4002'0004, ~0U);
        }
        check_quiet(script.run(), uart.at.is_f4 ? "abcabc." : "abc.");
    });
}

BOOST_AUTO_TEST_CASE(a_dma_channel_that_is_not_wired_to_its_peripheral_gets_a_note) {
    for_each_series([](const std::string& series) {
        const usart_map uart{series};
        auto script = second_uart(series, 1 << 7);
        script.set(prepare_dma(script, uart, 2), 1).delay_us(500);
        check_noted(script.run(), "abc.",
                    uart.at.is_f4   ? "goes to DMA1 stream 6 with CHSEL 4."
                    : uart.at.is_f1 ? "goes to DMA1 channel 7."
                                    : "goes to DMA1 channel 4 or DMA1 channel 7.");
    });
}

BOOST_AUTO_TEST_SUITE_END()
