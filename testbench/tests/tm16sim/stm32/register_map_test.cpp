// These tests cover what all peripherals have in common: clock gating, resets, and the notes about
// bits that are not modelled.

#include "tests/tm16sim/stm32/register_script.hpp"

using namespace test;

BOOST_AUTO_TEST_SUITE(register_maps)

BOOST_AUTO_TEST_CASE(a_bit_that_is_not_modelled_gets_one_note_that_names_it) {
    for_each_series([](const std::string& series) {
        const auto run =
            register_script{series}.write(spi1, 1 << 13).write(spi1, 0).write(spi1, 1 << 13).run();
        const std::string words = "sets CRCEN (bit 13) of SPI1_CR1 at pc 0x0800";
        BOOST_TEST(run.says(words), run.printed);
        BOOST_TEST(
            run.says("in main. That setting is for the hardware CRC, which is not modelled"));
        BOOST_TEST(run.printed.find(words) == run.printed.rfind(words));
    });
}

BOOST_AUTO_TEST_CASE(mem_mode_moves_the_f0s_vector_table_to_ram_and_back) {
    // The RAM holds no vector table, so an exception that uses it has no handler.
    const auto uses_the_ram = [](std::uint32_t final_mode) {
        constexpr std::uint32_t syscfg_cfgr1 = 0x4001'0000;
        constexpr std::uint32_t icsr = 0xE000'ED04;
        constexpr std::uint32_t set_pendsv = 1 << 28;
        return register_script{"F0"}
            .write(syscfg_cfgr1, 3)
            .write(syscfg_cfgr1, final_mode)
            .write(icsr, set_pendsv)
            .run()
            .says("has no handler in the vector table at 0x20000000");
    };
    BOOST_TEST(uses_the_ram(3));
    BOOST_TEST(!uses_the_ram(0));
    BOOST_TEST(!uses_the_ram(2));
}

BOOST_AUTO_TEST_CASE(each_kind_of_peripheral_names_what_it_lacks) {
    for_each_series([](const std::string& series) {
        const stm32_map at{series};
        const auto run = register_script{series}
                             .set(at.apb1enr, 1 << 28 | 1 << 21 | 1 << 17)
                             .write(at.port_b + (at.is_f1 ? 0x18 : 0x1C), 1 << 16)
                             .set(at.rcc, 1 << 3)
                             .write(at.flash + 0x08, 0x4567'0123)
                             .write(tim3 + 0x08, 4)
                             .write(tim3 + 0x20, 1 << 4)
                             .write(usart2 + (at.is_f0 ? 0x04 : 0x10), 1 << 11)
                             .write(at.adc + (at.is_f0 ? 0x0C : 0x04), 1 << 23)
                             .write(0x4000'5400, at.is_f0 ? 1 << 23 : 1 << 5)
                             .write(0x4000'7004, 1 << 8)
                             .write(spi1 + 0x04, 1 << 20)
                             .run();
        for (const char* words :
             {"LCKK (bit 16) of GPIOB_LCKR", "HSITRIM (bit 3) of RCC_CR", "of FLASH_OPTKEYR",
              "SMS (bit 2) of TIM3_SMCR", "CCxE (bit 4) of TIM3_CCER",
              "CLKEN (bit 11) of USART2_CR2", "AWDEN (bit 23) of ADC", "of I2C1_CR1",
              "EWUP (bit 8) of PWR_CSR", "bit 20 of SPI1_CR2"}) {
            BOOST_TEST(run.says(words), words << '\n' << run.printed);
        }
    });
}

BOOST_AUTO_TEST_CASE(a_register_or_a_peripheral_that_is_not_modelled_is_named) {
    for_each_series([](const std::string& series) {
        const auto run = register_script{series}
                             .read(spi1 + 0x14)
                             .write(0x4000'3000, 0xCCCC)
                             .until_set(0x4000'6404, 1)
                             .run("", {"--time", "50ms"});
        for (const char* words : {"reads the register 0x40013014 of SPI1 at pc",
                                  "writes 0xcccc to the register 0x40003000 of IWDG at pc",
                                  "in main on the register 0x40006404 of CAN"}) {
            BOOST_TEST(run.says(words), run.printed);
        }
    });
}

BOOST_AUTO_TEST_CASE(the_f4_notes_its_own_gaps_and_protects_its_own_registers) {
    const stm32_map at{"F4"};
    constexpr std::uint32_t adc_ccr = 0x4001'2304;
    constexpr std::uint32_t stream = 0x4002'6410;
    register_script script{"F4"};
    script.clear(at.apb2enr, 1 << 8).write(adc_ccr, 1 << 16).set(at.apb2enr, 1 << 9).read(adc_ccr);
    script.write(adc_ccr, 1 << 16).read(adc_ccr);
    script.set(at.rcc, 1 << 26).write(at.rcc + 0x84, 0).read(at.rcc + 0x84);
    script.write(at.flash + 0x14, 0).read(at.flash + 0x14).read(0x1FFF'7A10);
    script.set(at.cfgr, 3 << 21).write(at.rcc + 0x54, 0).write(at.rcc + 0x60, 0x36FE'C9FF);
    script.write(stream + 4, 4)
        .write(stream + 8, spare_ram)
        .write(stream + 12, spare_ram)
        .write(stream, 0x4281);
    const auto run = script.run();
    BOOST_TEST(run.uart == "0 10000 20003000 fffaaed 0 .");
    for (const char* words :
         {"A write to ADC common", "while PLLI2SON", "of FLASH_OPTCR", "the unique device ID",
          "MCO1 (bits 22:21)", "of RCC_AHB2LPENR", "MSIZE (bits 14:13) of DMA2_S0CR"}) {
        BOOST_TEST(run.says(words), words << '\n' << run.printed);
    }
    BOOST_TEST(!run.says("APB1LPENR"));
}

BOOST_AUTO_TEST_CASE(a_handler_that_reads_a_register_in_each_interrupt_is_not_waiting) {
    const auto run = on_stm32("F1", "mistakes", "type \"t\"\nwait 300ms\n");
    BOOST_TEST((run.says("The run ended at") && !run.says("waiting on")), run.printed);
}

// For each peripheral, the clock stays off at least ten times as long as the pending work would
// take.
BOOST_AUTO_TEST_CASE(time_stands_still_in_a_peripheral_whose_clock_is_off) {
    for_each_series([](const std::string& series) {
        const stm32_map at{series};
        register_script script{series};
        const auto pause = [&](std::uint32_t enables, unsigned clock, std::uint32_t status,
                               std::uint32_t done) {
            script.clear(enables, 1U << clock).delay_us(10'000).set(enables, 1U << clock);
            script.read(status, done).until_set(status, done);
        };
        script.write(tim3 + 0x2C, 8000).write(tim3, 1);
        pause(at.apb1enr, 1, tim3 + 0x10, 1);

        script.write(spi1, 0x37C).write16(spi1 + 0x0C, 0);
        pause(at.apb2enr, 12, spi1 + 0x08, 1);

        const std::uint32_t status = usart2 + (at.is_f0 ? 0x1C : 0);
        script.set(at.apb1enr, 1 << 17).write(usart2 + (at.is_f0 ? 0x0C : 0x08), 800);
        script.write(usart2 + (at.is_f0 ? 0 : 0x0C), at.is_f0 ? 9 : 0x2008).until_set(status, 0x80);
        script.write(usart2 + (at.is_f0 ? 0x28 : 0x04), '>');
        pause(at.apb1enr, 17, status, 0x40);

        script.write(at.adc + (at.is_f0 ? 0x14 : 0x10), 7).write(at.adc + 0x08, 1);
        if (at.is_f0) {
            script.write(at.adc + 0x10, 1U << 31).write(at.adc + 0x28, 1);
        }
        script.set(at.adc + 0x08, at.is_f0 ? 4 : at.is_f4 ? 1 << 30 : 1);
        pause(at.apb2enr, at.is_f4 ? 8 : 9, at.adc, at.is_f0 ? 4 : 2);

        // This copies one word 2,000 times.
        const std::uint32_t dma = at.is_f4 ? 0x4002'6400 : 0x4002'0000;
        const std::uint32_t channel = dma + (at.is_f4 ? 0x10 : 0x08);
        script.write(channel + 4, 2000)
            .write(channel + 8, spare_ram)
            .write(channel + 12, spare_ram);
        script.write(channel, at.is_f4 ? 0x81 : 0x4001);
        pause(at.ahbenr, at.is_f4 ? 22 : 0, dma, at.is_f4 ? 0x20 : 2);
        check_quiet(script.run(), ">0 0 0 0 0 .");
    });
}

BOOST_AUTO_TEST_CASE(a_peripheral_that_is_held_in_reset_ignores_writes) {
    for_each_series([](const std::string& series) {
        const stm32_map at{series};
        register_script script{series};
        script.write(tim3 + 0x28, 5)
            .set(at.apb1rstr, 2)
            .write(tim3 + 0x28, 7)
            .clear(at.apb1rstr, 2);
        script.read(tim3 + 0x28).write(tim3 + 0x28, 9).read(tim3 + 0x28);
        check_noted(script.run(), "0 9 .", "that peripheral is held in reset");
    });
}

BOOST_AUTO_TEST_CASE(the_pll_keeps_its_settings_and_its_input_while_it_runs) {
    for_each_series([](const std::string& series) {
        const stm32_map at{series};
        const std::uint32_t pll = at.rcc + 4;
        const std::uint32_t factor = at.is_f4 ? 0x7FC0 : 0xF << 18;
        register_script script{series};
        script.set(at.rcc, 1 << 16)
            .write(pll, at.is_f4 ? 1 << 22 | 100 << 6 | 3 << 16 | 8 : 1 << 16);
        script.set(at.rcc, 1 << 24).set(at.cfgr, 2);
        script.set(pll, factor).read(pll, factor);
        script.clear(at.rcc, 1 << 24 | 1 << 16).read(at.rcc, 3 << 24 | 3 << 16);
        script.clear(at.cfgr, 3).clear(at.rcc, 1 << 24).set(pll, factor).read(pll, factor);
        check_noted(script.run(), at.is_f4 ? "1900 3030000 7fc0 ." : "0 3030000 3c0000 .",
                    "cannot change while PLLON in RCC_CR is set");
    });
}

BOOST_AUTO_TEST_SUITE_END()
