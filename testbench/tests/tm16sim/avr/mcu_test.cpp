#include "tests/support/refusal.hpp"
#include "tests/tm16sim/avr/probed_mcu.hpp"

#include <boost/test/unit_test.hpp>
#include <fmt/format.h>

#include <random>

namespace {

tm16sim::firmware_image avr_program(const std::vector<std::uint16_t>& words) {
    tm16sim::firmware_image image;
    image.file = "a.hex";
    auto& bytes = image.segments.emplace_back().bytes;
    for (const std::uint16_t word : words) {
        bytes.push_back(static_cast<std::uint8_t>(word));
        bytes.push_back(static_cast<std::uint8_t>(word >> 8U));
    }
    return image;
}

std::string stb_history(const test::probed_mcu& board) {
    std::string history;
    for (const auto& sample : board.samples) {
        history += fmt::format("{}@{} ", sample.stb, sample.cycle);
    }
    return history;
}

} // namespace

BOOST_AUTO_TEST_SUITE(mcu)

BOOST_AUTO_TEST_CASE(changes_a_pin_at_the_end_of_the_instruction) {
    const test::probed_mcu board{"board",
                                 avr_program({
                                     0x9A22,         // 2 cycles: sbi DDRB, 2
                                     0xE004,         // 1: ldi r16, 4
                                     0xB905,         // 1: out PORTB, r16
                                     0x9300, 0x0023, // 2: sts PINB, r16, which toggles
                                     0x9822,         // 2: cbi DDRB, 2
                                     0xB905,         // 1: out PORTB, r16 (pull-up on)
                                     0xCFFF,         // rjmp .
                                 })};
    sc_core::sc_start();
    BOOST_TEST(stb_history(board) == "0@2 1@4 0@6 Z@8 1@9 ");
    BOOST_TEST(board.ending == "stop");
}

BOOST_AUTO_TEST_CASE(releases_its_pins_on_a_watchdog_reset) {
    const test::probed_mcu board{"board", test::avr_firmware("tests/watchdog.elf")};
    sc_core::sc_start(40, sc_core::SC_MS);
    BOOST_TEST(board.uart == "5A 5A 5A ");
    BOOST_TEST(board.mcu.restarts().by_watchdog == 2U);
    BOOST_TEST(board.mcu.restarts().by_jump == 0U);
    BOOST_TEST_REQUIRE(board.samples.size() == 5U, stb_history(board));
    BOOST_TEST(board.samples[1].stb == 'Z');
    BOOST_TEST(board.samples[2].stb == '0');
    // The timeout is 2048 cycles of the watchdog's 128 kHz clock.
    BOOST_TEST(board.samples[1].cycle - board.samples[0].cycle == 256'000.0,
               boost::test_tools::tolerance(0.005));
}

BOOST_AUTO_TEST_CASE(keeps_simavrs_timing_when_it_runs_batches) {
    const auto cycles_of_port_writes = [](bool batches) {
        tm16sim::avr::core core{test::avr_firmware("counter.elf"), "atmega328p", 16'000'000};
        const tm16sim::avr::corrections corrected{core, false};
        if (!batches) {
            core->run_cycle_limit = 1;
        }
        std::vector<avr_cycle_count_t> cycles;
        constexpr avr_io_addr_t portb = 0x25;
        core.hooks(portb).w = {&cycles, [](avr_t* avr, avr_io_addr_t, std::uint8_t, void* list) {
                                   static_cast<decltype(cycles)*>(list)->push_back(avr->cycle);
                               }};
        core.run_until(1'500'000);
        return cycles;
    };
    const auto single_stepped = cycles_of_port_writes(false);
    BOOST_TEST(single_stepped.size() > 500U);
    BOOST_TEST(cycles_of_port_writes(true) == single_stepped);
}

BOOST_AUTO_TEST_CASE(lets_time_pass_in_a_loop_that_feeds_the_watchdog) {
    const test::probed_mcu board{"board", avr_program({
                                              0xE008,         // ldi r16, WDE
                                              0x9300, 0x0060, // sts WDTCSR, r16
                                              0x95A8,         // wdr
                                              0xCFFE,         // rjmp to the wdr
                                          })};
    sc_core::sc_start(50, sc_core::SC_MS);
    BOOST_TEST(board.ending == "");
    BOOST_TEST(board.mcu.restarts().by_watchdog == 0U);
}

BOOST_AUTO_TEST_CASE(survives_a_usb_endpoint_that_does_not_exist) {
    // ser r16; sts UENUM, r16; rjmp .
    tm16sim::avr::core core{avr_program({0xEF0F, 0x9300, 0x00E9, 0xCFFF}), "atmega32u4",
                            16'000'000};
    BOOST_TEST(!core.run_until(100));
    BOOST_TEST(!core.crash());
}

BOOST_AUTO_TEST_CASE(costs_nothing_in_a_sleep_that_cannot_end) {
    // ldi r16, SE; out SMCR, r16; sei; sleep
    const test::probed_mcu board{"board", avr_program({0xE001, 0xBF03, 0x9478, 0x9588})};
    sc_core::sc_start(24 * 3600, sc_core::SC_SEC);
    BOOST_TEST(board.ending == "stop");
    BOOST_TEST(sc_core::sc_delta_count() < 10U);
}

BOOST_AUTO_TEST_CASE(tells_the_cause_and_the_place_of_a_crash) {
    const std::vector<std::pair<std::vector<std::uint16_t>, std::string>> cases{
        {{0x0000, 0x0001}, "pc 0x0002: illegal instruction 0x0001"},
        {{0x0000, 0x9200, 0xFFFF}, // sts 0xFFFF, r0
         "pc 0x0002: write to 0xffff, which is not in the RAM of the atmega328"},
        {{0x0000, 0x9000, 0x0900}, // lds r0, 0x900
         "pc 0x0002: read from 0x0900, which is not in the RAM of the atmega328"},
        {{0x940C, 0x5000}, "pc 0xa000: the program has run off the end of flash"}, // jmp
    };
    std::deque<test::probed_mcu> boards;
    for (const auto& each : cases) {
        boards.emplace_back(sc_core::sc_gen_unique_name("board"), avr_program(each.first));
    }
    sc_core::sc_start();
    for (std::size_t i = 0; i < cases.size(); ++i) {
        BOOST_TEST(boards[i].ending == cases[i].second);
    }
}

BOOST_AUTO_TEST_CASE(survives_random_code) {
    std::mt19937 random{1};
    std::deque<test::probed_mcu> boards;
    while (boards.size() < 100) {
        std::vector<std::uint16_t> words(1024);
        std::generate(words.begin(), words.end(), [&] { return random() & 0xFFFFU; });
        boards.emplace_back(sc_core::sc_gen_unique_name("board"), avr_program(words));
    }
    sc_core::sc_start(1, sc_core::SC_MS);
    const auto crashed = [](const auto& board) { return board.ending.rfind("pc 0x", 0) == 0; };
    BOOST_TEST(std::count_if(boards.begin(), boards.end(), crashed) > 50);
}

BOOST_AUTO_TEST_CASE(refuses_firmware_that_does_not_fit) {
    const auto refusal_of = [](std::uint32_t address, std::size_t words) {
        auto image = avr_program(std::vector<std::uint16_t>(words));
        image.segments[0].address = address;
        return test::refusal([&] { const tm16sim::avr::core core{image, "atmega48", 1'000'000}; });
    };
    BOOST_TEST(refusal_of(0, 2048) == "not refused");
    BOOST_TEST(refusal_of(0, 2049) ==
               "a.hex: the firmware needs 4098 bytes of flash, and the atmega48 has "
               "4096; name the right MCU with --mcu");
    BOOST_TEST(refusal_of(0x810000, 129) ==
               "a.hex: the firmware needs 258 bytes of EEPROM, and the atmega48 "
               "has 256; name the right MCU with --mcu");
    BOOST_TEST(refusal_of(0x08000000, 1) ==
               "a.hex: the firmware has no code at the reset vector, address 0");
}

BOOST_AUTO_TEST_SUITE_END()
