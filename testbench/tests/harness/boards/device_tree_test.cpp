// These tests read boards from device trees that use the Linux tm16xx binding.

#include "harness/boards/device_tree.hpp"
#include "harness/boards/layout.hpp"
#include "tests/harness/boards/wiring_text.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

#include <boost/test/unit_test.hpp>

struct tree_files {
    tree_files() { test::run_or_skip({"dtc", "--version"}); }

    tm16sim::board_choice load(const std::string& text, const std::string& name = "box.dtso",
                               const std::optional<std::string>& chip = std::nullopt) const {
        return tm16sim::choose_board(chip, dir.write(name, text));
    }

    /// Builds an overlay whose display node has the given contents, which begin in line 4.
    static std::string overlay(const std::string& members,
                               const std::string& compatible = R"("titanmec,tm1628")") {
        return "/dts-v1/;\n/plugin/;\n&{/} { spi { display@0 { compatible = " + compatible + ";\n" +
               members + "\n}; }; };\n";
    }

    std::string refusal_of(const std::string& text) const {
        return test::refusal([&] { load(text); });
    }

    test::scratch_dir dir;
};

constexpr const char* one_digit = "digits { digit@0 { reg = <0>; segments = <1 0>, <1 1>, <1 2>, "
                                  "<1 3>, <1 4>, <1 5>, <1 6>; }; };";

BOOST_FIXTURE_TEST_SUITE(device_trees, tree_files)

BOOST_AUTO_TEST_CASE(an_overlay_needs_no_kernel_tree) {
    const tm16sim::board_choice read = load(R"(/dts-v1/;
/plugin/;
#include <dt-bindings/gpio/gpio.h>
#include <dt-bindings/gpio/meson-gxl-gpio.h>
#include <dt-bindings/input/input.h>
#include <dt-bindings/leds/common.h>
#define ROW(s) <0 s>, <1 s>, <2 s>, <3 s>, <4 s>, <5 s>, <6 s>

&spi0 {
    #address-cells = <1>;
    interrupt-parent = <&gic>;
    cs-gpios = <&gpio GPIODV_24 (GPIO_ACTIVE_LOW | GPIO_PULL_UP)>; /* It's {not} needed; */
    local-mac-address = [de ad be ef 00 01];
    levels = /bits/ 8 <'a' 2>;
    display@0 {
        compatible = "fdhisi,fd628", "titanmec,tm1628";
        linux,keymap = <MATRIX_KEY(1, 9, KEY_POWER) MATRIX_KEY(0, 2, KEY_OK) 0x00000100>;
        digits {
            digit@0 { reg = <0>; segments = ROW(7); };
            digit@1 { reg = <1>; segments = ROW(6); };
        };
        leds {
            led@0,3 { reg = <0 3>; function = LED_FUNCTION_DISK_READ; color = <LED_COLOR_ID_BLUE>; };
            led@1,3 { reg = <1 3>; function = "colon"; };
            led@2,3 { reg = <2 3>; function = "colon"; };
            led@3,3 { reg = <3 3>; function = LED_FUNCTION_LAN; function-enumerator = <2>; };
            led@4,3 { reg = <4 3>; function = "usb"; label = "a; \"b\" {"; };
            led@5,3 { reg = <5 3>; };
            led@6,3 { reg = <6 3>; status = "disabled"; };
        };
    };
};
)");
    BOOST_TEST(read.chip.name() == "fd628");
    BOOST_TEST(read.board.name == "box");
    BOOST_TEST(read.notes.empty());
    BOOST_TEST_REQUIRE(read.board.digits.size() == 2U);
    BOOST_TEST(test::places(read.board.digits[1]) == "7x1 7x2 7x3 7x4 7x5 7x6 7x7 -");
    BOOST_TEST(test::indicators_of(read.board) ==
               "disk-read=4x1;colon=4x2;colon_1=4x3;lan-2=4x4;a; \"b\" {=4x5;led@5,3=4x6;");
    BOOST_TEST(test::keys_of(read.board) == "KEY_POWER=K2/KS10;KEY_OK=K1/KS3;BTN_0=K1/KS1;");
    tm16xx::board board = read.board;
    BOOST_TEST(tm16sim::layout_of(board).colours.count({tm16sim::part_kind::led, 0}) == 1U);
}

BOOST_AUTO_TEST_CASE(a_tv_box_gives_the_picture_of_its_built_in_board) {
    const std::string tree = dir.write("box.dtso", overlay(R"(
#define DIGIT(n, g) digit@n { reg = <n>; segments = <g 3 g 4 g 5 g 0 g 1 g 2 g 6>; }
#define LED(s, name) led@s { reg = <4 s>; function = name; }
digits { DIGIT(0, 3); DIGIT(1, 2); DIGIT(2, 1); DIGIT(3, 0); };
leds { LED(0, "alarm"); LED(1, "usb"); LED(2, "play"); LED(3, "pause"); LED(4, "colon");
       LED(5, "lan"); LED(6, "wlan"); };)",
                                                           R"("fdhisi,fd628")"));
    const std::string scenario =
        dir.write("s", "send 40\nsend C0 76 00 23 00 62 00 30 00 35 00 00 00 00 00\nsend 8F\n");
    const auto picture_on = [&](const std::string& board) {
        return test::tm16sim({"script", scenario, "--board", board, "--svg", "-"}).out;
    };
    BOOST_TEST(test::contains(picture_on(tree), "<svg"));
    BOOST_TEST(picture_on(tree) == picture_on("tanix-tx3-mini"));
}

BOOST_AUTO_TEST_CASE(a_whole_tree_is_read_without_the_files_that_are_missing) {
    dir.write("digits.dtsi", std::string{"&panel { "} + one_digit + " };\n");
    const tm16sim::board_choice read = load(R"(/dts-v1/;
/memreserve/ 0x1000 0x1000;
/include/ "../soc/the soc.dtsi"
/delete-node/ &unused;
&{/soc/spi@100} { panel: display@0 { compatible = "titanmec,tm1638"; status = "disabled"; }; };
/include/ "digits.dtsi"
&panel { status = "okay"; };
)",
                                            "box.dts");
    BOOST_TEST(read.chip.name() == "tm1638");
    BOOST_TEST(read.board.digits.size() == 1U);
    BOOST_TEST_REQUIRE(read.notes.size() == 1U);
    BOOST_TEST(
        test::contains(read.notes[0], "includes ../soc/the soc.dtsi, which could not be found"));
}

BOOST_AUTO_TEST_CASE(a_source_as_windows_saves_it_is_the_same) {
    std::string text = "\xEF\xBB\xBF";
    for (const char character : overlay(one_digit)) {
        text += character == '\n' ? "\r\n" : std::string(1, character);
    }
    BOOST_TEST(test::places(load(text, "my \"box\".DTSO").board.digits.at(0)) ==
               "1x2 2x2 3x2 4x2 5x2 6x2 7x2 -");
}

BOOST_AUTO_TEST_CASE(a_blob_is_read_under_any_name_and_refused_if_it_is_damaged) {
    const std::string blob = test::run({"dtc", "-q", "-@", "-I", "dts", "-O", "dtb",
                                        dir.write("a.dts", overlay(one_digit))})
                                 .out;
    for (const char* name : {"box.dtbo", "box.dtb", "fdt"}) {
        BOOST_TEST(load(blob, name).board.digits.size() == 1U);
    }
    for (std::size_t length = 4; length < blob.size(); ++length) {
        test::check_refusal([&] { tm16sim::parse_device_tree(blob.substr(0, length), "a.dtb"); },
                            "a.dtb: the device tree is cut off");
    }
    test::check_refusal([&] { load(overlay(one_digit), "text.dtb"); },
                        "not a compiled device tree");
}

BOOST_AUTO_TEST_CASE(digits_follow_reg_and_not_the_order_of_the_nodes) {
    const tm16sim::board_choice read = load(overlay(R"(digits {
        digit@1 { reg = <1>; segments = <0 0 0 1 0 2 0 3 0 4 0 5 0 6>; };
        digit@0 { reg = <0>; segments = <3 0 3 1 3 2 3 3 3 4 3 5 3 6>; }; };)"));
    BOOST_TEST(test::place(read.board.digits.at(0)[0]) == "1x4");
    BOOST_TEST(test::contains(read.notes.at(0), "not in the order of their reg"));
}

// These two chips have RAM bits without a pin, and the Linux driver skips those bits when it
// numbers the segments.
BOOST_AUTO_TEST_CASE(the_tm1618_and_the_fd620_count_only_lines_that_have_pins) {
    const std::string members =
        "linux,keymap = <MATRIX_KEY(0, 4, KEY_UP)>;\n"
        "leds { a { reg = <0 4>; }; b { reg = <0 5>; }; c { reg = <0 7>; }; };";
    const tm16xx::board tm1618 = load(overlay(members, R"("titanmec,tm1618")")).board;
    BOOST_TEST(test::indicators_of(tm1618) == "a=5x1;b=12x1;c=14x1;");
    BOOST_TEST(test::keys_of(tm1618) == "KEY_UP=K2/KS5;");
    const tm16xx::board fd620 = load(overlay(members, R"("fdhisi,fd620")")).board;
    BOOST_TEST(test::indicators_of(fd620) == "a=5x1;b=6x1;c=14x1;");
    BOOST_TEST(test::keys_of(fd620) == "KEY_UP=K1/KS5;");
}

BOOST_AUTO_TEST_CASE(a_two_wire_chip_has_dig_lines_for_rows) {
    const std::string members =
        "linux,keymap = <MATRIX_KEY(3, 6, KEY_UP)>; leds { a { reg = <0 4>; }; };";
    const auto fd650 = load(overlay(members, R"("fdhisi,fd650", "titanmec,tm1650")"));
    BOOST_TEST(fd650.chip.name() == "fd650");
    BOOST_TEST(test::keys_of(fd650.board) == "KEY_UP=K7/KS4;"); // KI7 and DIG4
    // This chip's first line is DIG0, which drives LEDs but scans no keys.
    const tm16xx::board fd655 = load(overlay(members, R"("fdhisi,fd655")")).board;
    BOOST_TEST(test::keys_of(fd655) == "KEY_UP=K7/KS5;");
    BOOST_TEST(test::indicators_of(fd655) == "a=5x1;");
    BOOST_TEST(load(overlay(one_digit, R"("fdhisi,fd650", "titanmec,tm1628")")).chip.name() ==
               "tm1628");
}

BOOST_AUTO_TEST_CASE(a_two_wire_tree_with_a_line_too_many_loads_with_a_note) {
    const auto read =
        load(overlay("leds { a { reg = <4 0>; }; b { reg = <3 0>; }; };", R"("titanmec,tm1650")"));
    BOOST_TEST(test::indicators_of(read.board) == "a=;b=1x4;");
    BOOST_TEST(test::contains(read.notes.at(0), "<4 0> uses grid 4"));
}

BOOST_AUTO_TEST_CASE(the_chip_can_be_replaced_or_fall_back) {
    BOOST_TEST(load(overlay(one_digit), "box.dtso", "tm1668").chip.name() == "tm1668");
    const auto read = load(overlay(one_digit, R"("titanmec,tm9999", "titanmec,tm1628")"));
    BOOST_TEST(read.chip.name() == "tm1628");
    BOOST_TEST(test::contains(read.notes.at(0), "its fallback"));
    BOOST_TEST(test::contains(refusal_of(overlay(one_digit, R"("winrise,hbs658")")),
                              "there is no model of the hbs658"));
}

BOOST_AUTO_TEST_CASE(a_fault_is_named_with_its_line) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"\nleds { a { reg = <7 0>; }; };", "box.dtso:5: in the node \"a\", <7 0> uses grid 7"},
        {"leds { a { reg = <0 10>; }; };", "the tm1628 has no such pin"},
        {"leds { a { reg = <0 0xFFFFFFFF>; }; };", "the tm1628 has no such pin"},
        {"leds { a { reg = <0>; }; };", "reg has 1 numbers, but it needs 2"},
        {"leds { a { reg = <0 0>; function = <1>; }; };", "function has to be a text"},
        {"x = <A\n\nB>;\nleds { a { reg = <0 ROW>; }; };",
         ":7: in the node \"a\", reg uses \"ROW\""},
        {"linux,keymap = <MATRIX_KEY(0, 0, KEY_POWR)>;", "uses \"KEY_POWR\", which is not defined"},
        {"linux,keymap = <MATRIX_KEY(2, 0, KEY_A)>;", "KEY_A in row 2 and column 0"},
        {"digits { a { reg = <0>; segments = <0 0>; }; };", "segments has 2 numbers"},
        {"digits { a { reg = <0>; segments = <0 0 0 1 0 2 0 3 0 4 0 5 0 6>; };\n"
         "b { reg = <0>; segments = <0 0 0 1 0 2 0 3 0 4 0 5 0 6>; }; };",
         "box.dtso:5: in the node \"b\", reg is 0, which another digit has too"},
        {"titanmec,segment-mapping = [01 02];", "an earlier draft of the binding"},
        {"", "there is no node \"digits\""},
        {"\na = <1>\nb = <2>;", "box.dtso:6"},
        {"#error no good", "box.dtso:4"},
    };
    for (const auto& [members, message] : cases) {
        BOOST_TEST(test::contains(refusal_of(overlay(members)), message));
    }
    BOOST_TEST(test::contains(refusal_of("/dts-v1/;\n/ { };\n"), "no node of this device tree"));
    BOOST_TEST(test::contains(refusal_of("#include \"panel.dtsi\"\n"),
                              "includes panel.dtsi, which could not be found"));
}

BOOST_AUTO_TEST_CASE(an_openvfd_file_is_named_with_the_way_to_convert_it) {
    const std::string message =
        test::refusal([&] { load("# My box\n\nvfd_gpio_clk='0,76,0'\n", "vfd.conf"); });
    BOOST_TEST(test::contains(message, "vfd.conf:3: this is an OpenVFD configuration"));
    BOOST_TEST(test::contains(message, "vfdconf-convert"));
}

BOOST_AUTO_TEST_SUITE_END()
