#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

#include <boost/test/unit_test.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace test {

struct script_runner {
    scratch_dir dir;

    /// Checks that every expectation is met, and returns what was printed.
    std::string passes(const std::string& scenario, std::vector<std::string> options) const {
        options.insert(options.begin(), {"script", dir.write("scenario.txt", scenario)});
        const outcome result = tm16sim(options);
        BOOST_TEST(result.status == 0, result.out << result.err);
        return result.out;
    }
};

BOOST_FIXTURE_TEST_SUITE(in_use, script_runner)

BOOST_AUTO_TEST_CASE(three_keys_of_the_qyf_show_a_fourth) {
    // The digits have common anodes. Segments b and c are GRID2 and GRID3, and the leftmost digit
    // is on SEG8.
    const std::string printed = passes(R"(
        send C0 00 00 80 00 80 00 00 00 00 00 00 00 00 00 00 00
        send 8F
        wait 50ms
        expect text "1"
        press S7
        press S8
        press S15
        wait 50ms
        expect text "11"
        read 4
        expect keys 00 00 00 66)",
                                       {"--board", "qyf"});
    BOOST_TEST(printed.find("ghost-keys") != std::string::npos, printed);
}

BOOST_AUTO_TEST_CASE(a_script_on_32_digits_replays_from_its_trace) {
    constexpr std::array<unsigned, 4> numeral_of_chip{0x06, 0x5B, 0x4F, 0x66};
    std::string scan = "repeat 6\n";
    for (unsigned common = 0; common < 8; ++common) {
        scan += "shift";
        for (unsigned chip = 4; chip-- > 0;) {
            scan += fmt::format(" {:05X}", 0x400U << common | numeral_of_chip[chip]);
        }
        scan += "\nlatch\nwait 1ms\n";
    }
    const std::string expect = R"(expect text "11111111222222223333333344444444")";
    passes(scan + "end\n" + expect, {"--board", "tc8168-32", "--fail-on", "warning", "--vcd",
                                     dir / "run.vcd", "--frames", dir / "sent.jsonl"});

    const outcome replay =
        tm16sim({"replay", dir / "run.vcd", "--board", "tc8168-32", "--fail-on", "warning",
                 "--scenario", dir.write("check.txt", "wait 40ms\n" + expect), "--frames", "-"});
    BOOST_TEST(replay.status == 0, replay.err);
    BOOST_TEST(replay.out == read_file(dir / "sent.jsonl"));
    BOOST_TEST(std::count(replay.out.begin(), replay.out.end(), '\n') == 6 * 8);
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace test
