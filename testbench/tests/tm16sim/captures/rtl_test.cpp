// These tests replay waveforms from RTL simulations, which have a system clock and often no chip.

#include "tests/support/refusal.hpp"
#include "tests/tm16sim/captures/recording.hpp"
#include "tests/tm16sim/captures/replay.hpp"

#include <fmt/format.h>

namespace {

/// Returns a VCD file in which `traffic` begins after `idle_us`. A fourth channel toggles every
/// `half_period_ns` for the whole file.
std::string with_system_clock(const test::samples& traffic, const std::vector<std::string>& names,
                              std::size_t idle_us, std::size_t half_period_ns = 10) {
    std::string vcd = "$timescale 1ns $end\n";
    for (std::size_t n = 0; n < names.size(); ++n) {
        vcd += fmt::format("$var wire 1 {} {} $end\n", static_cast<char>('a' + n), names[n]);
    }
    vcd += "$enddefinitions $end\n";
    for (std::size_t ns = 0; ns < 1000 * (idle_us + traffic.size()); ns += half_period_ns) {
        vcd += fmt::format("#{}\n{}d\n", ns, ns / half_period_ns % 2);
        const char levels = traffic[std::max(ns / 1000, idle_us) - idle_us];
        vcd += ns % 1000 == 0
                   ? fmt::format("{}a\n{}b\n{}c\n", levels & 1, levels >> 1 & 1, levels >> 2 & 1)
                   : "";
    }
    return vcd;
}

} // namespace

BOOST_AUTO_TEST_SUITE(rtl)

BOOST_AUTO_TEST_CASE(a_system_clock_is_not_taken_however_late_the_traffic_starts) {
    const auto picked = [](const std::vector<std::string>& names, std::size_t idle_us,
                           std::size_t half_period_ns) {
        return test::read_wires(
                   with_system_clock(test::shows_1234(), names, idle_us, half_period_ns))
            .picked();
    };
    const std::vector<std::string> usual{"tm_stb", "tm_clk", "tm_dio", "clk"};
    const std::string by_name = "stb=tm_stb,clk=tm_clk,dio=tm_dio (found by name)";
    BOOST_TEST(picked(usual, 0, 10) == by_name);
    BOOST_TEST(picked(usual, 3000, 10) == by_name);
    BOOST_TEST(picked(usual, 150'000, 500) == by_name);
    BOOST_TEST(picked({"p", "q", "r", "s"}, 3000, 10) ==
               "stb=p,clk=q,dio=r (found from the traffic)");
}

BOOST_AUTO_TEST_CASE(a_system_clock_named_clk_is_used_only_with_the_pins_option) {
    const std::string vcd = with_system_clock(test::shows_1234(), {"stb", "pin5", "dio", "clk"}, 0);
    BOOST_TEST(test::refuses("\"clk\" toggles without a pause", [&] { test::read_wires(vcd); }));
    BOOST_TEST(test::read_wires(vcd, {{"clk", "clk"}}).picked() ==
               "stb=stb,clk=clk,dio=dio (found by name)");
}

BOOST_AUTO_TEST_CASE(a_key_read_with_no_chip_gets_a_note) {
    const test::scratch_dir dir;
    const auto noted = [&](unsigned answer, bool floating) {
        std::string vcd =
            test::as_vcd(test::tm1628_traffic({{0x42, answer, answer}}), {"stb", "clk", "dio"});
        const std::string code = vcd.substr(vcd.find(" dio") - 1, 1);
        for (std::size_t at = 0;
             floating &&
             (at = vcd.find('1' + code, vcd.find("$enddefinitions"))) != std::string::npos;) {
            vcd[at] = 'z';
        }
        return test::replay{dir.write("read.vcd", vcd)}.notes("no chip answers 1 of the key reads");
    };
    BOOST_TEST(noted(0xFF, false));
    BOOST_TEST(noted(0xFF, true));
    BOOST_TEST(!noted(0x1B, true));
    BOOST_TEST(!noted(0x00, false));
}

BOOST_AUTO_TEST_SUITE_END()
