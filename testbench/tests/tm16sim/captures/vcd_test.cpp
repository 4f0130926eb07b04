#include "tests/support/refusal.hpp"
#include "tests/tm16sim/captures/recording.hpp"

namespace {

const std::string three_wires = "$var wire 1 s STB $end $var wire 1 c CLK $end "
                                "$var wire 1 d DIO $end $enddefinitions $end\n";
const std::string plain_header = "$timescale 1ns $end\n" + three_wires;

std::string vcd_changes(const std::string& text, const test::pin_map& pins = {}) {
    return test::changes(test::read_wires(text, pins));
}

auto vcd_refused(const std::string& text, const std::string& part) {
    return test::refuses(part, [&] { vcd_changes(text); });
}

} // namespace

BOOST_AUTO_TEST_SUITE(vcd)

BOOST_AUTO_TEST_CASE(as_sigrok_writes_it) {
    const std::string text = R"(META samplerate: 24000000
$comment
  Acquisition with 3/8 channels at 24 MHz
$end
$timescale 100 ps $end
$scope module libsigrok $end
$var wire 1 $ chip select $end
$var wire 1 # CLK $end
$var wire 1 " DIO $end
$upscope $end
$enddefinitions $end
#0 1$ 1# 0"
#417 0$ 1"
A0: -0.23 V DC
#1000
)";
    const test::pin_map pins{{"stb", "chip select"}};
    BOOST_TEST(vcd_changes(text, pins) == "0:110 41.7:011 100");
    BOOST_TEST(test::read_wires(text, pins).capture().header().sample_period.count() == 41'667);
}

BOOST_AUTO_TEST_CASE(as_simulators_write_it) {
    const std::string text = R"($date
	today
$end
$timescale
	10ns
$end
$scope module tb $end
$var real 64 r0 volts $end
$var reg 32 aaaab count [31:0] $end
$var wire 1 aaaaa stb $end
$comment $var wire 1 ? stb $end
$scope begin dut $end
$var wire 1 aaaaa stb $end
$var wire 1 % clk $end
$var wire 1 & dio $end
$var string 0 ' state $end
$upscope $end
$upscope $end
$enddefinitions $end
$comment #99 0% $end
$dumpvars
r3.3 r0
bx aaaab
Xaaaaa
1%
Z&
sidle '
$end
#2
b1 aaaaa
#2
L%
#3
B101 aaaab
#4 $dumpoff xaaaaa x% x& $end
)";
    BOOST_TEST(vcd_changes(text) == "0:x1z 20:10z 40:xxx 40");
    BOOST_TEST(test::read_wires(text).capture().header().sample_period.count() == 10'000);
}

BOOST_AUTO_TEST_CASE(any_timescale) {
    const auto end_with = [](const std::string& scale) {
        return vcd_changes("$timescale " + scale + " $end " + three_wires + "1s 1c 1d #20");
    };
    BOOST_TEST(end_with("100 fs") == "0:111 0.002");
    BOOST_TEST(end_with("62500ps") == "0:111 1250");
    BOOST_TEST(end_with("1 S") == "0:111 20000000000");
}

BOOST_AUTO_TEST_CASE(bits_of_vectors) {
    const std::string text = "$timescale 1ns $end $var wire 4 ! down[7:4] $end "
                             "$var wire 3 ? up [0:2] $end $var wire 1 + one [5] $end "
                             "$enddefinitions $end #0 b1000 ! b100 ? 0+ #1 b1 ! b1 ? 1+ #2 bz1 !";
    BOOST_TEST(vcd_changes(text, {{"stb", "down[7]"}, {"clk", "up[0]"}, {"dio", "one[5]"}}) ==
               "0:110 1:001 2:z01 2");
    BOOST_TEST(test::refuses("Name one bit", [&] { vcd_changes(text, {{"stb", "down"}}); }));
    BOOST_TEST(test::refuses("down[7:4]", [&] { vcd_changes(text, {{"stb", "down[3]"}}); }));
}

BOOST_AUTO_TEST_CASE(the_first_values_may_come_late) {
    BOOST_TEST(vcd_changes(plain_header + "#0\n#500 0s 1c 1d\n#600 1s") == "500:011 600:111 600");
}

BOOST_AUTO_TEST_CASE(damage_is_named_with_its_line) {
    BOOST_TEST(vcd_refused("", "file: the file is empty"));
    BOOST_TEST(vcd_refused("$date x $end\n$var wire 1", "file:2: the file is cut off"));
    BOOST_TEST(vcd_refused("$date x $end\n#0 1!", "file:2: expected $var or $enddefinitions"));
    BOOST_TEST(vcd_refused("$var wire one ! a $end", "file:1: expected a type, a width"));
    BOOST_TEST(vcd_refused("$timescale 1 mile $end", "file:1: wrong $timescale"));
    BOOST_TEST(vcd_refused(three_wires, "no time unit"));
    BOOST_TEST(vcd_refused(plain_header, "holds no samples"));
    BOOST_TEST(vcd_refused(plain_header + "#100 1s\n#10\n#200", "file:4: time goes back"));
    BOOST_TEST(vcd_refused(plain_header + "#1 1s\n#2 1", "file:4: the file is cut off"));
    BOOST_TEST(vcd_refused(plain_header + "#1x", "file:3: \"#1x\" is not a time"));
    BOOST_TEST(vcd_refused(plain_header + "#1 1q", "file:3: no $var declares the code \"q\""));
    BOOST_TEST(vcd_refused(plain_header + "b2 s", "is not a binary value"));
    BOOST_TEST(vcd_refused(plain_header + std::string(100'000, '\n') + "?\n\n",
                           "file:100003: expected a time or a value change"));
}

BOOST_AUTO_TEST_CASE(limits) {
    std::string scopes;
    for (int depth = 0; depth < 256; ++depth) {
        scopes += "$scope module m $end\n";
    }
    BOOST_TEST(vcd_changes(scopes + plain_header + "1s 1c 1d") == "0:111 0");
    BOOST_TEST(vcd_refused(scopes + scopes, "file:257: scopes are nested deeper"));
    BOOST_TEST(vcd_refused(plain_header + "#2592000000000001", "limit of 30 days"));
}

BOOST_AUTO_TEST_SUITE_END()
