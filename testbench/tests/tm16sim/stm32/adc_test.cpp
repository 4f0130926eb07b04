// These tests cover the ADCs' sequences, overruns and DMA requests.

#include "tests/tm16sim/stm32/register_script.hpp"

using namespace test;

namespace {

// The ADC converts these voltages to 0x4d9, 0x9b2 and 0xe8b.
constexpr const char* three_voltages = "set PA0 1V\nset PA1 2V\nset PA2 3V\n";

/// Starts the F0's ADC on channels 0 to 2.
register_script f0_scan(std::uint32_t cfgr1) {
    constexpr std::uint32_t adc = 0x4001'2400;
    return register_script{"F0"}
        .write(adc + 0x0C, cfgr1)
        .write(adc + 0x28, 7)
        .write(adc + 8, 1)
        .set(adc + 8, 4);
}

} // namespace

BOOST_AUTO_TEST_SUITE(adcs)

BOOST_AUTO_TEST_CASE(the_f0_waits_for_each_result_to_be_read_if_asked_to) {
    const std::uint32_t adc = stm32_map{"F0"}.adc;
    auto script = f0_scan(1 << 14);
    for (int n = 0; n < 3; ++n) {
        script.delay_us(100).read(adc + 0x40);
    }
    check_quiet(script.read(adc, 0x18).run(three_voltages), "4d9 9b2 e8b 8 .");
}

BOOST_AUTO_TEST_CASE(an_overrun_on_the_f0_keeps_the_old_result_or_the_new_one) {
    const std::uint32_t adc = stm32_map{"F0"}.adc;
    for (const auto& [cfgr1, results] : {std::pair{0U, "10 4d9 ."}, {1U << 12, "10 e8b ."}}) {
        check_quiet(
            f0_scan(cfgr1).delay_us(100).read(adc, 0x10).read(adc + 0x40).run(three_voltages),
            results);
    }
}

BOOST_AUTO_TEST_CASE(an_injected_sequence_takes_the_last_slots_and_its_offsets) {
    for (const char* series : {"F1", "F4"}) {
        const stm32_map at{series};
        register_script script{series};
        script.write(at.adc + 0x04, 1 << 8).write(at.adc + 0x38, 1 << 20 | 1 << 15 | 2 << 10);
        script.write(at.adc + 0x18, 0x9B4).write(at.adc + 0x08, at.is_f4 ? 1 : 0xF001);
        script.set(at.adc + 0x08, at.is_f4 ? 1 << 22 : 1 << 21).until_set(at.adc, 4);
        check_quiet(script.read(at.adc + 0x3C).read(at.adc + 0x40).run(three_voltages),
                    "e8b fffe .");
    }
}

BOOST_AUTO_TEST_CASE(the_f1_needs_software_chosen_as_its_trigger) {
    const std::uint32_t adc = stm32_map{"F1"}.adc;
    register_script script{"F1"};
    script.write(adc + 8, 1).set(adc + 8, 1 << 22).delay_us(100).read(adc, 2);
    check_noted(script.run(), "0 .", "EXTSEL and EXTTRIG");
}

BOOST_AUTO_TEST_CASE(the_f4_continues_after_the_last_dma_transfer_only_with_dds) {
    const std::uint32_t adc = stm32_map{"F4"}.adc;
    constexpr std::uint32_t stream = 0x4002'6410;
    for (const auto& [dds, results] : {std::pair{0U, "4d9 0 ."}, {1U << 9, "4d9 4d9 ."}}) {
        register_script script{"F4"};
        script.write(stream + 4, 1).write(stream + 8, adc + 0x4C).write(stream + 12, spare_ram);
        script.write(stream, 0x2901)
            .write(adc + 8, 0x103 | dds)
            .set(adc + 8, 1 << 30)
            .delay_us(100);
        script.read(spare_ram).write(spare_ram, 0).delay_us(100).read(spare_ram);
        check_quiet(script.run(three_voltages), results);
    }
}

BOOST_AUTO_TEST_SUITE_END()
