// This test checks that a debugger's read of a peripheral register has no side effects.

#include "tests/tm16sim/stm32/bare_mcu.hpp"
#include "tests/tm16sim/stm32/register_script.hpp"

#include <array>

namespace {

/// An F103 that runs a script, and whose registers a debugger can read.
struct debugged_mcu : test::bare_mcu {
    debugged_mcu(const sc_core::sc_module_name& name, const test::register_script& script)
        : bare_mcu{name,
                   tm16sim::load_firmware(test::firmware("tests/script_F1.elf"),
                                          tm16sim::architecture::arm),
                   "stm32f103c8"} {
        mcu.on_uart = [this](char character) { printed += character; };
        world.type(script.text() + "xy");
    }

    /// Reads the first 0x50 bytes of every peripheral as a debugger would. Returns the total number
    /// of bytes that were read.
    std::size_t read_everything() {
        std::size_t total = 0;
        for (sc_core::sc_object* child : mcu.get_child_objects()) {
            if (auto* block = dynamic_cast<tm16sim::stm32::peripheral*>(child)) {
                std::array<unsigned char, 0x50> bytes{};
                tlm::tlm_generic_payload payload;
                payload.set_read();
                payload.set_data_ptr(bytes.data());
                payload.set_data_length(bytes.size());
                total += block->socket.get_base_export()->transport_dbg(payload);
                adc_status |= block->place().base == 0x4001'2400 ? bytes[0] : 0U;
            }
        }
        return total;
    }

    std::string printed;
    unsigned adc_status = 0;
};

} // namespace

BOOST_AUTO_TEST_SUITE(debug_reads)

// The script sets flags that an ordinary read would clear, or begin to clear: RXNE and ORE of the
// USART, RXNE and OVR of the SPI, EOC of the ADC, a timer's capture flag, and SB of the I2C
// controller.
BOOST_AUTO_TEST_CASE(a_debugger_reads_every_register_without_clearing_a_flag) {
    using test::spi1, test::tim3;
    constexpr std::uint32_t adc = 0x4001'2400;
    constexpr std::uint32_t i2c = 0x4000'5400;
    test::register_script script{"F1"};
    script.write(spi1, 0x344)
        .write(spi1 + 0x0C, 1)
        .write(spi1 + 0x0C, 2)
        .write(adc + 8, 1)
        .write(adc + 8, 1);
    script.write(tim3 + 0x18, 1).write(tim3 + 0x14, 2);
    script.set(0x4002'101C, 1 << 21).write(i2c, 0x101).delay_us(2000).write(i2c + 0x10, 0xA0);
    script.read(0x4001'3800, 0x28).read(spi1 + 8).read(adc).read(tim3 + 0x10).read(i2c + 0x14);

    debugged_mcu board{"board", script};
    std::size_t bytes = 0;
    for (int step = 0; step < 100; ++step) {
        sc_core::sc_start(500, sc_core::SC_US);
        bytes = board.read_everything();
    }
    BOOST_TEST(board.printed == "28 43 12 2 1 .");
    BOOST_TEST(board.adc_status == 0x12U);
    BOOST_TEST(bytes > 50U * 0x50);
}

BOOST_AUTO_TEST_SUITE_END()
