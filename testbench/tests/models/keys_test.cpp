// Tests when the chips sample and latch their keys, and where each key appears in the key bytes.

#include "tests/differential/variants.hpp"
#include "tests/models/pin_host.hpp"

#include <list>
#include <sstream>

BOOST_AUTO_TEST_SUITE(keys)

using namespace test;
namespace chips = tm16xx::chips;

// These times apply to a 500 kHz oscillator and seven grids.
constexpr picoseconds slot = 512us;
constexpr picoseconds scan_time = 16 * slot;
// The time from the start of read_keys() to the eighth rising CLK edge of its command.
constexpr picoseconds to_read_command = 2us + 15us;

std::string key(unsigned k, unsigned ks) {
    return "K" + std::to_string(k) + "/KS" + std::to_string(ks);
}

bytes read_at(pin_host& host, picoseconds command_time, unsigned count = 5) {
    run_until(command_time - to_read_command);
    return host.read_keys(count);
}

void each_key_reads_at_its_bit_once_latched(panel_bench& bench) {
    picoseconds start{};
    for (unsigned k = 1; k <= 2; ++k) {
        for (unsigned ks = 1; ks <= 10; ++ks, start += 3 * scan_time) {
            BOOST_TEST_CONTEXT(key(k, ks)) {
                bytes expected(5);
                expected[(ks - 1) / 2] =
                    static_cast<std::uint8_t>(1U << (k - 1 + (ks % 2 == 0 ? 3 : 0)));
                run_until(start + 1ms);
                bench.panel.press(key(k, ks));
                BOOST_TEST(read_at(bench, start + scan_time - 1ns) == bytes(5));
                BOOST_TEST(bench.read_keys() == expected);
                bench.panel.release(key(k, ks));
                BOOST_TEST(read_at(bench, start + 2 * scan_time - 200us) == expected);
                BOOST_TEST(read_at(bench, start + 2 * scan_time) == bytes(5));
            }
        }
    }
    BOOST_TEST(bench.broken() == "");
}

BOOST_AUTO_TEST_CASE(all_twenty_untraced) {
    panel_bench bench{chips::tm1668};
    each_key_reads_at_its_bit_once_latched(bench);
}

BOOST_AUTO_TEST_CASE(all_twenty_traced_through_real_ks_and_k_lines) {
    std::ostringstream out;
    tm16xx::vcd_writer vcd{out};
    panel_bench bench{chips::tm1668};
    bench.panel.trace(vcd);
    each_key_reads_at_its_bit_once_latched(bench);
}

BOOST_AUTO_TEST_CASE(a_press_counts_only_if_it_covers_the_middle_of_its_pulse) {
    panel_bench bench{chips::tm1668};
    const auto tap = [&](picoseconds from, picoseconds to) {
        run_until(from);
        bench.panel.press("K1/KS10");
        run_until(to);
        bench.panel.release("K1/KS10");
    };
    const picoseconds sample = 15 * slot + 3 * slot / 16;
    tap(1ms, sample - 1ns);
    BOOST_TEST(read_at(bench, scan_time)[4] == 0);
    tap(scan_time + sample - 1ns, scan_time + sample);
    BOOST_TEST(read_at(bench, 2 * scan_time)[4] == 0x08);
}

BOOST_AUTO_TEST_CASE(every_key_of_every_chip_reads_at_the_bit_that_its_datasheet_draws) {
    std::list<panel_bench> benches;
    for (const reference::variant& sheet : reference::variants) {
        tm16xx::config settings;
        settings.board = tm16xx::board::generic(*chips::find(sheet.name));
        settings.board->joins_dout = true;
        benches.emplace_back(*chips::find(sheet.name), settings);
    }
    auto bench = benches.begin();
    for (const reference::variant& sheet : reference::variants) {
        bench->send({0x88});
        const std::string_view bits = sheet.keys.bits;
        for (unsigned ks = 0; ks < 10; ++ks) {
            for (const char symbol : std::string_view{sheet.name == "fd620" ? "I23" : "0123"}) {
                const std::string name = std::string{'K', symbol} + "/KS" + std::to_string(ks + 1);
                BOOST_TEST_INFO_SCOPE(sheet.name << ' ' << name);
                if (!sheet.has_ks(ks) || bits.find(symbol) == std::string_view::npos) {
                    BOOST_CHECK_THROW(bench->panel.press(name), std::exception);
                    continue;
                }
                bytes expected(sheet.key_bytes());
                expected[ks / 2] =
                    static_cast<std::uint8_t>(1U << (bits.find(symbol) + ks % 2 * bits.size()));
                bench->panel.press(name);
                run_for(25ms);
                BOOST_TEST(bench->read_keys(sheet.key_bytes()) == expected);
                bench->panel.release(name);
            }
        }
        ++bench;
    }
}

BOOST_AUTO_TEST_CASE(tc1628s_scans_after_any_display_control) {
    panel_bench bench{chips::tc1628s};
    bench.panel.press("K1/KS1");
    run_for(30ms);
    BOOST_TEST(bench.read_keys()[0] == 0);
    bench.send({0x80});
    run_for(30ms);
    BOOST_TEST(bench.read_keys()[0] == 1);
}

BOOST_AUTO_TEST_CASE(fd628_stops_scanning_from_a_mode_change_until_display_on) {
    panel_bench bench{chips::fd628};
    bench.send({0x00});
    bench.send({0x80});
    bench.panel.press("K1/KS1");
    run_for(30ms);
    BOOST_TEST(bench.read_keys()[0] == 0);
    bench.send({0x88});
    run_for(30ms);
    BOOST_TEST(bench.read_keys()[0] == 1);
}

BOOST_AUTO_TEST_CASE(three_corners_show_the_fourth_only_without_diodes) {
    panel_bench with;
    panel_bench without{chips::tm1628,
                        with_board(chips::tm1628, [](auto& board) { board.key_diodes = false; })};
    for (const char* name : {"K1/KS1", "K2/KS1", "K1/KS2"}) {
        with.panel.press(name);
        without.panel.press(name);
    }
    run_for(30ms);
    BOOST_TEST(with.read_keys()[0] == 0b01011);
    BOOST_TEST(without.read_keys()[0] == 0b11011);
}

BOOST_FIXTURE_TEST_CASE(a_k_pin_tied_high_reads_as_every_key_on_it, pin_host) {
    tm16xx::chip chip{"chip", chips::tm1628};
    sc_core::sc_signal<bool> k2{"k2", true};
    attach(chip);
    chip.k[1](k2);
    run_for(10ms);
    BOOST_TEST(read_keys() == bytes(5, 0b10010));
}

BOOST_FIXTURE_TEST_CASE(an_unknown_key_is_refused_with_the_valid_ones, panel_bench) {
    panel.press("k2/ks10");
    BOOST_CHECK_EXCEPTION(panel.press("K3/KS1"), std::invalid_argument, [](const auto& error) {
        return std::string{error.what()}.find("K2/KS10") != std::string::npos;
    });
}

BOOST_AUTO_TEST_SUITE_END()
