// These tests cover the SPI's flags, and how a reception ends when the firmware disables the SPI.

#include "tests/tm16sim/stm32/register_script.hpp"

using namespace test;

namespace {

// This value of CR1 selects master mode 3, LSB first, software NSS, and a prescaler of 256.
constexpr std::uint32_t slow_master = 0x3BF;
constexpr std::uint32_t spe = 1 << 6;
constexpr std::uint32_t one_wire = 1 << 15;
constexpr std::uint32_t one_wire_out = 3 << 14;
constexpr std::uint32_t spi_sr = spi1 + 0x08;
constexpr std::uint32_t spi_dr = spi1 + 0x0C;

/// A register script with helpers that drive STB on PA4, and assign PA5 and PA7 to SPI1.
struct spi_script : register_script {
    explicit spi_script(const std::string& series) : register_script{series}, at{series} {
        if (at.is_f0) {
            write(spi1 + 0x04, 0x1700);
        }
    }

    register_script& strobe(bool high) {
        return write(at.port_a + (at.is_f1 ? 0x10 : 0x18), high ? 0x10 : 0x10'0000);
    }

    register_script& make_outputs() {
        return at.is_f1 ? write(at.port_a, 0x3433'4444) : write16(at.port_a, 0x4500);
    }

    register_script& connect() {
        return at.is_f1
                   ? write(at.port_a, 0xB4B3'4444)
                   : write(at.port_a + 0x20, at.is_f4 ? 0x5050'0000 : 0).write16(at.port_a, 0x8900);
    }

    /// Sends the command that reads the keys, receives this many bytes, and turns SPI1 off.
    void begin_key_read(int bytes, word late_us = 0) {
        write(spi1, slow_master | one_wire_out | spe);
        strobe(false)
            .write8(spi_dr, 0x42)
            .until_clear(spi_sr, 0x80)
            .write(spi1, slow_master | one_wire | spe);
        for (int n = 0; n < bytes; ++n) {
            until_set(spi_sr, 1);
            if (n + 1 == bytes && late_us != 0) {
                delay_us(late_us);
            }
            n + 1 < bytes ? read(spi_dr, 0xFF)
                          : write(spi1, slow_master | one_wire).read(spi_dr, 0xFF);
        }
    }

    stm32_map at;
};

spi_script connected_spi(const std::string& series) {
    spi_script script{series};
    script.strobe(true).write(spi1, slow_master);
    script.connect().write(spi1, slow_master | one_wire_out | spe);
    script.strobe(false).write8(spi_dr, 0x80).until_clear(spi_sr, 0x80);
    script.strobe(true).delay_us(20'000);
    return script;
}

} // namespace

BOOST_AUTO_TEST_SUITE(spi_master)

BOOST_AUTO_TEST_CASE(bsy_stays_low_in_a_one_wire_receive_except_on_the_f0) {
    for_each_series([](const std::string& series) {
        spi_script script{series};
        script.write(spi1, slow_master | one_wire | spe).delay_us(50).read(spi_sr, 0x80);
        script.write(spi1, slow_master | 1 << 10 | spe).read(spi_sr, 0x80);
        check_quiet(script.run(), series == "F0" ? "80 80 ." : "0 80 .");
    });
}

// ST's HAL ends a reception in this way. If the SPI clocked in a fifth byte, the firmware would
// mistake it for the first byte of the next read.
BOOST_AUTO_TEST_CASE(disabling_the_spi_after_the_last_byte_clocks_no_further_byte) {
    for_each_series([](const std::string& series) {
        auto script = connected_spi(series);
        for (int round = 0; round < 2; ++round) {
            script.begin_key_read(4);
            script.until_clear(spi_sr, 0x80).delay_us(500);
            script.strobe(true);
        }
        const auto run = script.run("press S1\npress S8\n");
        check_quiet(run, "1 0 0 10 1 0 0 10 .");
        BOOST_TEST(run.rules.empty(), run.printed);
    });
}

// A clock period is 32 µs. One delay disables the SPI before the first edge of the next byte, and
// the other delay disables it just after that edge.
BOOST_AUTO_TEST_CASE(a_byte_that_is_stopped_before_its_first_bit_gives_the_chip_no_clock) {
    for (const std::uint32_t delay : {1U, 10U}) {
        auto script = connected_spi("F1");
        for (int round = 0; round < 2; ++round) {
            script.begin_key_read(4, delay);
            script.write(spi1, slow_master | one_wire_out | spe);
            script.strobe(true);
        }
        const auto run = script.run("press S1\n");
        check_quiet(run, "1 0 0 0 1 0 0 0 .");
        BOOST_TEST(run.rules.empty(), run.printed);
    }
}

BOOST_AUTO_TEST_CASE(firmware_that_disables_the_spi_too_early_gets_its_last_byte_and_a_note) {
    auto script = connected_spi("F1");
    script.begin_key_read(3);
    script.until_set(spi_sr, 1).read(spi_dr);
    script.strobe(true);
    check_noted(script.run("press S8\n"), "0 0 0 10 .", "wait one SPI clock");
}

BOOST_AUTO_TEST_CASE(bsy_lasts_to_the_end_of_the_last_bit) {
    for_each_series([](const std::string& series) {
        spi_script script{series};
        script.write(spi1, slow_master | spe)
            .write8(spi_dr, 0)
            .until_set(spi_sr, 1)
            .read(spi_sr, 0x80);
        check_quiet(script.delay_us(20).read(spi_sr, 0x80).run(), "80 0 .");
    });
}

BOOST_AUTO_TEST_CASE(assigning_the_pins_to_the_spi_changes_no_data_line) {
    for_each_series([](const std::string& series) {
        for (const bool is_set_up_first : {false, true}) {
            spi_script script{series};
            script.make_outputs().delay_us(10).write(spi1, is_set_up_first ? slow_master : 0);
            script.connect().delay_us(10).write(spi1, slow_master | spe).delay_us(10);
            const auto run = script.strobe(true).run();
            BOOST_TEST(run.status == 0, run.printed);
            BOOST_TEST(!run.says("data-setup"));
        }
    });
}

BOOST_AUTO_TEST_CASE(a_low_nss_input_is_a_mode_fault_that_has_to_be_cleared) {
    for_each_series([](const std::string& series) {
        spi_script script{series};
        script.connect().write(spi1, 0x7C).write(spi1, 0x37C).read(spi1).read(spi_sr, 0x20);
        script.write(spi1, 0x37C).read(spi1).read(spi_sr, 0x20);
        check_noted(script.run(), "338 20 37c 0 .", "its NSS input is low");
    });
}

BOOST_AUTO_TEST_SUITE_END()
