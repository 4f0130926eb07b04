#include "tests/support/checks.hpp"
#include "tests/tm16sim/captures/replay.hpp"

#include <fmt/format.h>

BOOST_AUTO_TEST_SUITE(dumps)

using test::contains;

test::replay replay_of(const std::string& text, const std::vector<std::string>& options = {}) {
    const test::scratch_dir dir;
    return test::replay{dir.write("dump.txt", text), options};
}

BOOST_AUTO_TEST_CASE(bytes_are_read_as_people_post_them) {
    const char* const in_c = "uint8_t a[] = {0x40};\nuint8_t b[] = {\n  0xC0, 6, /* one */ 0,\n  "
                             "91};\nuint8_t c[] = {0x8F};\n";
    for (const char* text : {"40\nC0 06 00 5B\n8F\n", "0x40\r\n0xC0, 0x06, 0x00, 0x5B\r\n0x8F",
                             "spi-1: 40\nspi-1: C0 06 00 5B\nspi-1:\nspi-1: 8F\n",
                             "Bytes from my oven\n40 // write\nC0 06 00 5B\n8F\n", in_c,
                             "0.001: 40\n0.002: C0 06 00 5B\n0.003: 8F\n"}) {
        BOOST_TEST_INFO_SCOPE(text);
        const test::replay run = replay_of(text);
        BOOST_TEST(run.report["text"] == "12     ");
        BOOST_TEST(run.frames.size() == 3U);
        BOOST_TEST(run.notes("timing rules are off"));
    }
}

BOOST_AUTO_TEST_CASE(analysers_tables_are_framed_by_their_rows) {
    const std::vector<std::vector<unsigned>> frames{{0x40}, {0xC0, 0x06, 0x00, 0x5B}, {0x8F}};
    std::string logic_2 = "name,type,start_time,duration,mosi\n";
    std::string logic_1 = "Time [s],Packet ID,MOSI,MISO\n";
    std::string unframed = "Time [s],MOSI\n";
    for (std::size_t n = 0; n < frames.size(); ++n) {
        double time = 1e-3 * static_cast<double>(n + 1);
        logic_2 += fmt::format("\"SPI\",\"enable\",{:f},2e-8,\n", time);
        for (const unsigned byte : frames[n]) {
            time += 1e-5;
            logic_2 += fmt::format("\"SPI\",\"result\",{:f},8e-6,0x{:02X}\n", time, byte);
            logic_1 += fmt::format("{:f},{},0x{:02X},\n", time, n, byte);
            unframed += fmt::format("{:f},0x{:02X}\n", time, byte);
        }
        logic_2 += fmt::format("\"SPI\",\"disable\",{:f},2e-8,\n", time + 1e-5);
    }
    for (const std::string& table : {logic_2, logic_1, unframed}) {
        const test::replay run = replay_of(table);
        BOOST_TEST(run.report["text"] == "12     ", table);
        BOOST_TEST(run.notes("a guess") == (table == unframed));
    }
}

BOOST_AUTO_TEST_CASE(the_other_bit_order_is_offered) {
    const std::string reversed = "02\n03 60 00 DA\nF1\n";
    BOOST_TEST(replay_of(reversed).notes("--reverse-bits"));
    BOOST_TEST(replay_of(reversed, {"--reverse-bits"}).report["text"] == "12     ");
    BOOST_TEST(!replay_of("40\nC0 06 00 5B\n8F\n").notes("--reverse-bits"));
}

BOOST_AUTO_TEST_CASE(key_bytes_that_the_chip_cannot_send_are_a_finding) {
    BOOST_TEST(replay_of("8F\n42 00 8B 00 00\n", {"--board", "led-and-key"})
                   .rules("warning")
                   .count("impossible-keys") == 1U);
    BOOST_TEST(replay_of("8F\n42 00 01 00 00\n", {"--board", "led-and-key"})
                   .rules("warning")
                   .count("impossible-keys") == 0U);
}

BOOST_AUTO_TEST_CASE(a_frame_past_the_limit_is_marked) {
    std::string frame = "C0";
    for (int n = 1; n < 5000; ++n) {
        frame += " 00";
    }
    const auto kept = replay_of("40\n" + frame + '\n').frames.at(1);
    BOOST_TEST(kept["bytes_left_out"] > 0);
    BOOST_TEST(kept["written"].size() + kept["bytes_left_out"].get<std::size_t>() == 5000U);
}

BOOST_AUTO_TEST_CASE(damage_is_named_with_its_line) {
    const test::scratch_dir dir;
    const auto refused = test::tm16sim({"replay", dir.write("d", "40\nC0 06\nC0 6G 00\n8F\n")});
    BOOST_TEST(refused.status == 2);
    BOOST_TEST(contains(refused.err, "d:3: "));
}

BOOST_AUTO_TEST_SUITE_END()
