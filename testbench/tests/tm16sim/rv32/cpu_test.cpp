#include "tests/support/refusal.hpp"
#include "tests/tm16sim/rv32/platform.hpp"

#include <boost/test/unit_test.hpp>

#include <deque>
#include <regex>

namespace {

constexpr std::uint32_t nop = 0x00000013;

tm16sim::firmware_image program(const std::vector<std::uint32_t>& instructions,
                                std::uint32_t address = 0x80000000) {
    tm16sim::firmware_image image;
    image.file = "a.elf";
    image.entry = address;
    auto& segment = image.segments.emplace_back();
    segment.address = address;
    for (const std::uint32_t instruction : instructions) {
        for (unsigned shift = 0; shift < 32; shift += 8) {
            segment.bytes.push_back(static_cast<std::uint8_t>(instruction >> shift));
        }
    }
    return image;
}

} // namespace

BOOST_AUTO_TEST_SUITE(cpu)

BOOST_AUTO_TEST_CASE(counts_a_cycle_an_instruction_and_skips_sleep) {
    test::platform board{"board", test::rv32_firmware("tests/counters.elf")};
    sc_core::sc_start(101, sc_core::SC_SEC);
    // A sleep of 100 s at 50 MHz takes 5e9 cycles, which is between 2^32 and 2^33.
    BOOST_TEST(board.uart ==
               "hz=50000000 cycles=10 instructions=10 time=100000000 cycleh=1 awake=1");
    BOOST_TEST(board.ending == "exit");
}

BOOST_AUTO_TEST_CASE(takes_interrupts_at_the_same_instruction_at_any_quantum) {
    std::deque<test::platform> boards;
    for (const auto quantum : test::quanta) {
        boards.emplace_back(sc_core::sc_gen_unique_name("board"),
                            test::rv32_firmware("tests/interrupts.elf"), test::at_quantum(quantum));
    }
    sc_core::sc_start(2, sc_core::SC_MS);
    const std::regex expected{"timer at 300 after \\d+\ntimer at 600 after \\d+\n"
                              "timer at 900 after \\d+\n"};
    for (const test::platform& board : boards) {
        BOOST_TEST(std::regex_match(board.uart, expected), board.uart);
        BOOST_TEST(board.uart == boards.front().uart);
        BOOST_TEST(board.ending == "exit");
    }
}

BOOST_AUTO_TEST_CASE(wakes_when_the_key_latch_changes) {
    test::platform board{"board", test::rv32_firmware("tests/key_wakeup.elf")};
    sc_core::sc_start(50, sc_core::SC_MS);
    BOOST_TEST(board.uart == "");
    board.panel.press("K2/KS3");
    sc_core::sc_start(50, sc_core::SC_MS);
    board.panel.release("K2/KS3");
    sc_core::sc_start(50, sc_core::SC_MS);
    BOOST_TEST(board.uart == "512 0 ");
}

BOOST_AUTO_TEST_CASE(lets_time_pass_in_an_endless_loop) {
    constexpr std::uint32_t jump_to_self = 0x0000006F;
    const test::platform eager{"eager", program({jump_to_self}), test::at_quantum({})};
    const test::platform lazy{"lazy", program({jump_to_self}),
                              test::at_quantum(std::chrono::hours{24})};
    sc_core::sc_start(1, sc_core::SC_MS);
    BOOST_TEST(sc_core::sc_time_stamp() == sc_core::sc_time(1, sc_core::SC_MS));
    BOOST_TEST(eager.ending + lazy.ending == "");
}

BOOST_AUTO_TEST_CASE(tells_the_cause_and_the_place_of_a_crash) {
    constexpr std::uint32_t a0_is_panel = 0x20000537; // lui a0, 0x20000
    const std::vector<std::pair<std::vector<std::uint32_t>, std::string>> cases{
        {{nop, 0x00002583}, // lw a1, 0(zero)
         "bus error: 4-byte read from 0x00000000, where there is no memory or register"},
        {{nop, 0xFE000FA3}, // sb zero, -1(zero)
         "bus error: 1-byte write to 0xffffffff, where there is no memory or register"},
        {{a0_is_panel, 0x00052023}, // sw zero, 0(a0)
         "bus error: 4-byte write to 0x20000000, which that register does not allow"},
        {{a0_is_panel, 0x00052A23}, // sw zero, 0x14(a0)
         "bus error: 4-byte write to 0x20000014, which the device refused because of its value or "
         "timing"},
        {{nop, 0xFFFFFFFF}, "illegal instruction 0xffffffff"},
        {{nop, 0}, "illegal instruction 0x0000"},
        {{nop, 0x00000073}, "ecall, which this SoC does not support"},
        {{nop, 0x00100073}, "ebreak"},
        {{nop, 0x01000067}, "jump to 0x00000010, which is not in RAM"}, // jr 16(zero)
        {{0x10002537, 0x00A52023}, "exit with status 268443648"},       // lui a0; sw a0, 0(a0)
    };
    std::deque<test::platform> boards;
    for (const auto& each : cases) {
        boards.emplace_back(sc_core::sc_gen_unique_name("board"), program(each.first));
    }
    sc_core::sc_start(1, sc_core::SC_US);
    for (std::size_t i = 0; i < cases.size(); ++i) {
        BOOST_TEST(boards[i].ending == "pc 0x80000004: " + cases[i].second);
    }
}

BOOST_AUTO_TEST_CASE(passes_on_an_exception_from_a_target) {
    test::platform board{"board", test::rv32_firmware("tests/counters.elf")};
    board.soc.on_uart = [](char) { throw std::runtime_error{"the disk is full"}; };
    BOOST_CHECK_EXCEPTION(sc_core::sc_start(), sc_core::sc_report, [](const auto& report) {
        return std::string{report.what()}.find("the disk is full") != std::string::npos;
    });
}

BOOST_AUTO_TEST_CASE(refuses_firmware_that_is_linked_elsewhere) {
    const auto load = [] { const tm16sim::rv32::soc soc{"soc", program({nop}, 0x10000)}; };
    BOOST_TEST(test::refusal(load) == "a.elf: the segment at 0x00010000 does not fit in RAM, which "
                                      "is 0x80000000 to 0x800fffff; link with -T soc.ld");
}

BOOST_AUTO_TEST_SUITE_END()
