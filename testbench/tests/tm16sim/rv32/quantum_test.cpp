// Checks that the kitchen timer's traffic does not depend on the quantum, on config::exact, or on
// whether the chip is modelled at the transaction level or the pin level.

#include "tests/tm16sim/rv32/platform.hpp"

#include <boost/test/unit_test.hpp>
#include <fmt/ranges.h>

#include <deque>

namespace {

using byte_list = std::vector<std::uint8_t>;

struct watched_platform : test::platform {
    TM16XX_HAS_PROCESS(watched_platform);

    watched_platform(const sc_core::sc_module_name& name, const std::string& firmware,
                     tm16xx::picoseconds quantum, const tm16xx::config& config)
        : platform{name, test::rv32_firmware(firmware), test::at_quantum(quantum), config},
          on_pins{config.level == tm16xx::abstraction::pins}, title{fmt::format(
                                                                  "quantum {}, exact {}, pins {}",
                                                                  tm16xx::format_time(quantum),
                                                                  config.exact, on_pins)} {
        panel.on_frame([this](const tm16xx::frame& frame) {
            frames.push_back(frame);
            log.push_back(fmt::format("{} to {}: {} {}", frame.start.count(), frame.end.count(),
                                      frame.written, frame.read));
        });
        SC_METHOD(log_text);
        sensitive << panel.picture_changed();
        dont_initialize();
        if (on_pins) {
            SC_METHOD(count_clock);
            sensitive << panel.pins().clk.negedge_event();
            dont_initialize();
        }
    }

    void log_text() {
        const std::string text = panel.picture().text;
        if (texts.empty() || texts.back() != text) {
            texts.push_back(text);
        }
    }

    void count_clock() { ++clocks; }

    bool on_pins;
    std::string title;
    std::vector<tm16xx::frame> frames;
    std::vector<std::string> log;
    std::vector<std::string> texts;
    std::size_t clocks = 0;
};

// Every 10 ms, the firmware sends the display mode, the command 0x40, the display RAM and the
// brightness, and then reads the keys.
void check_traffic(watched_platform& board) {
    constexpr std::size_t ticks = 10;
    BOOST_TEST_REQUIRE(board.frames.size() == 5 * ticks);
    BOOST_TEST(board.frames[2].written ==
               (byte_list{0xC0, 0x3F, 0, 0xCF, 0, 0x3F, 0, 0x3F, 0, 0, 0, 0, 0, 0, 0}));
    BOOST_TEST(board.frames[4].read.at(0) == 0x00);
    BOOST_TEST(board.frames.back().read.at(0) == 0x08);
    BOOST_TEST(board.texts.back() == "04.00   ");
    BOOST_TEST(board.uart == "kitchen timer\na minute more\n");
    BOOST_TEST(board.panel.findings().empty());
    if (board.on_pins) {
        BOOST_TEST(board.clocks == ticks * 8 * (19 + board.frames[4].read.size()));
    }
}

void check_every_quantum(const std::string& firmware) {
    std::deque<watched_platform> boards;
    for (const auto level : {tm16xx::abstraction::frames, tm16xx::abstraction::pins}) {
        for (const bool exact : {true, false}) {
            for (const auto quantum : test::quanta) {
                tm16xx::config config;
                config.level = level;
                config.exact = exact;
                boards.emplace_back(sc_core::sc_gen_unique_name("board"), firmware, quantum,
                                    config);
            }
        }
    }
    // The key is pressed while the firmware is sending these transactions.
    sc_core::sc_start(20.1, sc_core::SC_MS);
    for (watched_platform& board : boards) {
        board.panel.press("K1/KS2");
    }
    sc_core::sc_start(75, sc_core::SC_MS);

    for (watched_platform& board : boards) {
        BOOST_TEST_CONTEXT(board.title) {
            check_traffic(board);
            BOOST_TEST(board.log == boards.front().log, boost::test_tools::per_element());
            BOOST_TEST(board.texts == boards.front().texts, boost::test_tools::per_element());
        }
    }
}

} // namespace

BOOST_AUTO_TEST_SUITE(quantum)

BOOST_AUTO_TEST_CASE(changes_nothing_through_the_registers) {
    check_every_quantum("kitchen_timer.elf");
}

BOOST_AUTO_TEST_CASE(changes_nothing_through_gpio) {
    check_every_quantum("kitchen_timer_gpio.elf");
}

BOOST_AUTO_TEST_SUITE_END()
