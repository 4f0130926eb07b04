#include "tests/support/refusal.hpp"
#include "tests/tm16sim/captures/recording.hpp"

#include <algorithm>

namespace {

std::string picked(const std::vector<std::string>& names, const test::pin_map& pins = {},
                   const test::samples& traffic = test::shows_1234()) {
    return test::read_wires(test::as_vcd(traffic, names), pins).picked();
}

// Adds a fourth channel to the traffic. Its level is a function of the time and of the other
// three channels.
template <typename Level>
test::samples with_fourth_channel(Level level) {
    test::samples traffic = test::shows_1234();
    for (std::size_t time = 0; time < traffic.size(); ++time) {
        traffic[time] = static_cast<char>(traffic[time] | (level(time, traffic[time]) ? 8 : 0));
    }
    return traffic;
}

} // namespace

BOOST_AUTO_TEST_SUITE(finder)

BOOST_AUTO_TEST_CASE(usual_names_are_accepted_without_any_traffic) {
    const test::samples idle = "\7";
    BOOST_TEST(picked({"cs", "SCK", "Mosi", "MISO"}, {}, idle) ==
               "stb=cs,clk=SCK,dio=Mosi (found by name)");
    BOOST_TEST(picked({"tm_stb_n", "D1 (CLK)", "io_data", "data_valid"}, {}, idle) ==
               "stb=tm_stb_n,clk=D1 (CLK),dio=io_data (found by name)");
}

BOOST_AUTO_TEST_CASE(a_system_clock_loses_to_the_serial_clock) {
    const auto traffic = with_fourth_channel([](std::size_t time, char) { return time % 2 == 0; });
    BOOST_TEST(picked({"stb", "sclk", "dio", "clk"}, {}, traffic) ==
               "stb=stb,clk=sclk,dio=dio (found by name)");
}

BOOST_AUTO_TEST_CASE(nameless_channels_in_any_order_are_found_from_their_traffic) {
    const auto traffic = with_fourth_channel([](std::size_t time, char) { return time / 50 % 2; });
    std::array<unsigned, 4> place{0, 1, 2, 3};
    do {
        test::samples moved;
        for (const char sample : traffic) {
            unsigned bits = 0;
            for (unsigned i = 0; i < place.size(); ++i) {
                bits |= (static_cast<unsigned>(sample) >> i & 1U) << place[i];
            }
            moved += static_cast<char>(bits);
        }
        BOOST_TEST(picked({"D0", "D1", "D2", "D3", "D4"}, {}, moved) ==
                   "stb=D" + std::to_string(place[0]) + ",clk=D" + std::to_string(place[1]) +
                       ",dio=D" + std::to_string(place[2]) + " (found from the traffic)");
    } while (std::next_permutation(place.begin(), place.end()));
}

BOOST_AUTO_TEST_CASE(traffic_with_its_bits_reversed_is_found_too) {
    BOOST_TEST(picked({"a", "b", "c"}, {}, test::tm1628_traffic({{0x02}, {0x03, 0x60}, {0xF1}})) ==
               "stb=a,clk=b,dio=c (found from the traffic)");
}

BOOST_AUTO_TEST_CASE(the_bits_of_a_port_are_searched) {
    std::string text = "$timescale 1us $end $var wire 8 ! PORTB $end $enddefinitions $end\n";
    int time = 0;
    for (const char sample : test::shows_1234()) {
        text += '#' + std::to_string(time++) + " b" + std::to_string(sample & 1) + "00" +
                std::to_string(sample >> 1 & 1) + std::to_string(sample >> 2) + " !\n";
    }
    BOOST_TEST(test::read_wires(text).picked() ==
               "stb=PORTB[4],clk=PORTB[1],dio=PORTB[0] (found from the traffic)");
}

BOOST_AUTO_TEST_CASE(a_copy_of_a_channel_causes_no_ambiguity) {
    const auto traffic = with_fourth_channel([](std::size_t, char sample) { return sample & 1; });
    BOOST_TEST(picked({"a", "b", "c", "d"}, {}, traffic) ==
               "stb=a,clk=b,dio=c (found from the traffic)");
}

BOOST_AUTO_TEST_CASE(two_chips_on_one_bus_need_a_choice) {
    const test::samples second = with_fourth_channel([](std::size_t, char s) { return s & 1; });
    test::samples traffic = with_fourth_channel([](std::size_t, char) { return true; });
    for (const char sample : second) {
        traffic += static_cast<char>(sample | 1);
    }
    const std::vector<std::string> names{"STB1", "CLK", "DIO", "STB2"};
    BOOST_TEST(test::refuses("both stb=STB1,clk=CLK,dio=DIO and stb=STB2,clk=CLK,dio=DIO fit",
                             [&] { picked(names, {}, traffic); }));
    BOOST_TEST(picked(names, {{"stb", "stb2"}}, traffic) ==
               "stb=STB2,clk=CLK,dio=DIO (found by name)");
}

BOOST_AUTO_TEST_CASE(the_pins_option_overrides_names_and_traffic) {
    BOOST_TEST(
        picked({"STB", "CLK", "DIO"}, {{"stb", "dio"}, {"clk", "top.CLK"}, {"dio", "STB"}}) ==
        "stb=DIO,clk=CLK,dio=STB (as given)");
    BOOST_TEST(picked({"Channel 0", "CH1", "D2"}, {{"stb", "0"}, {"clk", "1"}, {"dio", "2"}}) ==
               "stb=Channel 0,clk=CH1,dio=D2 (as given)");
}

BOOST_AUTO_TEST_CASE(an_ambiguous_capture_gets_the_list_of_channels) {
    const std::vector<std::string> names{"red", "green", "blue"};
    BOOST_TEST(
        test::refuses("--pins stb=NAME,clk=NAME,dio=NAME. The channels are: red, green, blue",
                      [&] { picked(names, {}, "\7\6\7"); }));
    BOOST_TEST(test::refuses("did you mean \"green\"", [&] { picked(names, {{"clk", "gren"}}); }));
    BOOST_TEST(test::refuses("choices are stb, clk, dio", [&] { picked(names, {{"en", "red"}}); }));
    BOOST_TEST(test::refuses("three different channels", [] { picked({"STB", "CLK"}); }));
    BOOST_TEST(test::refuses("three different channels", [&] {
        picked(names, {{"stb", "red"}, {"clk", "red"}, {"dio", "blue"}});
    }));
}

BOOST_AUTO_TEST_CASE(the_wires_of_a_tc8168) {
    const auto traffic = test::tc8168_traffic({0x406, 0x85B, 0x406, 0x85B});
    const auto picked_of = [&](const std::vector<std::string>& names) {
        const std::string text = test::as_vcd(traffic, names);
        return test::read_wires(text, {}, tm16sim::tc8168_protocol()).picked();
    };
    BOOST_TEST(picked_of({"EN", "CLK", "DATA"}) == "en=EN,clk=CLK,data=DATA (found by name)");
    BOOST_TEST(picked_of({"c", "b", "a", "d"}) == "en=c,clk=b,data=a (found from the traffic)");
}

BOOST_AUTO_TEST_SUITE_END()
