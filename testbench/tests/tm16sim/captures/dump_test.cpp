#include "tests/support/checks.hpp"
#include "tests/tm16sim/captures/replay.hpp"
#include "tm16sim/captures/capture.hpp"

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

BOOST_AUTO_TEST_CASE(analyser_tables_are_split_into_transactions) {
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

std::string refusal_of(const std::string& text) {
    const test::scratch_dir dir;
    const test::outcome refused = test::tm16sim({"replay", dir.write("d", text)});
    BOOST_TEST(refused.status == 2, text);
    return refused.err;
}

BOOST_AUTO_TEST_CASE(whatever_could_be_a_byte_and_is_not_taken_is_reported) {
    for (const auto& [text, token] :
         {std::pair{"40\nC0 06 00 5B\n8F level: 7\n", "\"7\" in line 3"},
          {"40\nC0 06 00 5B 2 digits\n8F\n", "\"2\" in line 2"},
          {"40\nC0 06 00 5B ...\n8F\n", "\"...\" in line 2"},
          {"Model: 12\n40\nC0 06 00 5B\n8F\n", "\"12\" in line 1"},
          {"2 digits are lit\n40\nC0 06 00 5B\n8F\n", "\"2\" in line 1"},
          {"tx: 40\ntx: C0 06 00 5B\nuart: 41\ntx: 8F\n", "\"41\" in line 3"}}) {
        BOOST_TEST_INFO_SCOPE(text);
        const test::replay run = replay_of(text);
        BOOST_TEST(contains(run.report.at("notes").at(0).get<std::string>(), token));
        BOOST_TEST(run.frames.size() == 3U);
        BOOST_TEST(run.report.at("state").at("ram").at(3) == 0);
        BOOST_TEST(run.report.at("text") == "12     ");
    }
}

BOOST_AUTO_TEST_CASE(a_line_that_is_unclear_is_refused) {
    for (const char* line : {"C0 06 xx 5B", "C0 06 and then 00 5B", "data: 06 00 5B", "C0 0x100",
                             "C0 0600 5B", "{0xC0, ONE, 0}", "C0 5B 192", "C0 06 /* open",
                             "{0xC0 + 2, 0x06}", "send(0x88 | 7);", "C0 00*13"}) {
        BOOST_TEST(contains(refusal_of("40\n8F\n" + std::string{line} + "\nC2 5B\n"), "d:3: "));
    }
}

BOOST_AUTO_TEST_CASE(the_transfers_of_two_devices_are_not_merged) {
    BOOST_TEST(contains(refusal_of("spi0.0 tx=[40]\nspi0.1 tx=[9f-00]\nspi0.0 tx=[8f]\n"),
                        "d:2: these bytes are for spi0.1"));
}

BOOST_AUTO_TEST_CASE(square_brackets_offsets_and_times_are_told_from_bytes) {
    for (const char* text : {"[[0x40],[0xC0,6,0,91],[0x8F]]", "[40] [C0 06 00 5B] [8F]",
                             "0000: 40\n0001: C0 06 00 5B\n0005: 8F\n"}) {
        BOOST_TEST(replay_of(text).report.at("text") == "12     ", text);
    }
    BOOST_TEST(replay_of("40\n00:06:00\n8F\n").notes("in line 2"));
}

BOOST_AUTO_TEST_CASE(a_list_with_no_boundaries_says_so) {
    for (const char* text : {"3,64,192,6,0,91,0,79,0,102,0,0,0,0,0,0,0,143,",
                             "03 40 C0 06 00 5B 8F", "uint8_t all[] = {0x40, 0xC0, 0x06, 0x8F};",
                             "Packet ID,MOSI\n0,0x40\n0,0xC0\n0,0x06\n0,0x8F\n"}) {
        BOOST_TEST(contains(refusal_of(text), "no transaction boundaries"));
    }
    BOOST_TEST(replay_of("40\nC0\n06\n8F\n").notes("no transaction boundaries"));
    BOOST_TEST(replay_of("03 40 C0 06\n00 5B 00 4F\n").notes("no transaction boundaries"));
    BOOST_TEST(replay_of("40\nC0 06 00 5B 00 4F\n00 66\n8F\n").notes("line 3 does not look"));
    BOOST_TEST(replay_of("C0 06 00 5B").frames.size() == 1U);
}

BOOST_AUTO_TEST_CASE(the_base_is_that_of_the_whole_file) {
    const test::replay run = replay_of("64\n192 6 0 91\n66 0 0\n143\n");
    BOOST_TEST(run.frames.at(0).at("written").at(0) == 0x40);
    BOOST_TEST(run.frames.at(2).at("written").at(0) == 0x42);
    BOOST_TEST(run.notes("read as decimal"));

    std::string late = "C0 06\n";
    for (int line = 0; line < 30'000; ++line) {
        late += "40\n";
    }
    BOOST_TEST(contains(refusal_of(late + "143\n"), "d:30002: \"143\" is not a byte"));
}

BOOST_AUTO_TEST_CASE(a_list_is_streamed) {
    std::string lines;
    while (lines.size() < 4 << 20) {
        lines += "40\nC0 06 00 5B\n8F\n";
    }
    const auto reader = tm16sim::open_text_capture(std::make_unique<std::istringstream>(lines),
                                                   "long", lines.size());
    BOOST_TEST(reader->next().has_value());
    BOOST_TEST(reader->progress().value_or(1) < 0.1);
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

BOOST_AUTO_TEST_CASE(a_transaction_past_the_limit_is_marked) {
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
