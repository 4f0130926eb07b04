// These tests write random transactions in each notation for a list of bytes, and read them back.

#include "harness/io/error.hpp"
#include "tests/support/environment.hpp"
#include "tm16sim/captures/capture.hpp"
#include "tm16sim/captures/protocol.hpp"

#include <boost/test/unit_test.hpp>
#include <fmt/format.h>

#include <functional>
#include <random>
#include <sstream>

BOOST_AUTO_TEST_SUITE(forms_of_byte_lists)

using transaction = std::vector<unsigned>;
using traffic = std::vector<transaction>;

/// Returns transactions such as a driver sends, starting with a data command. The data is random.
traffic random_traffic(std::mt19937& random) {
    const auto below = [&](unsigned limit) { return static_cast<unsigned>(random() % limit); };
    const auto with_data = [&](unsigned command, unsigned count) {
        transaction bytes{command};
        while (bytes.size() <= count) {
            bytes.push_back(below(3) == 0 ? below(10) : below(256));
        }
        return bytes;
    };
    traffic all{{0x40}, with_data(0xC0, 1 + below(16))};
    for (unsigned left = 1 + below(10); left > 0; --left) {
        const traffic choices{{below(4)},
                              {0x44},
                              {0x80 + below(16)},
                              with_data(0xC0 + below(16), 1 + below(16)),
                              with_data(0x42, 1 + below(5))};
        all.push_back(choices.at(below(5)));
    }
    all.push_back({0x8F});
    return all;
}

struct form {
    const char* heading;
    /// The format of the line for one transaction: {0} is its bytes, {1} its number, and {2} its
    /// time in seconds. A format without {0} gives one line per byte instead. Then {3} is the byte,
    /// and {4} is its time in nanoseconds.
    std::string line;
    const char* byte = "{:02X}";
    const char* separator = " ";
    const char* before = ""; ///< The text that precedes the lines of each transaction.
    const char* after = "";
};

const std::vector<form> forms{
    {"", "{0}"},
    {"", "{0}", "{:x}"},
    {"", "{0}", "{:02x}", ""},
    {"", "{0}", "{:02X}", ": "},
    {"", "{0}", "{:02x}", "-"},
    {"", "{0}", "{:02X}h", ", "},
    {"", "{0},", "{}", ","},
    {"", "{0}", "{:03}", "\t"},
    {"", "{0}", "{:08b}"},
    {"", "[{0}]", "0x{:02x}", ", "},
    {"", "{0}   // transaction {1}"},
    {"", "{0}  sent to the panel"},
    {"", "spi-1: {0}"},
    {"", "I (1{1}00) panel: {0}"},
    {"", "[{2:.6f}] tx: 00000000: {0}", "{:02x}"},
    {"", "{0}", "${:02X}", ","},
    {"", "{3:02X}", "", "", "", "\n"},
    {"", "{1}: {0}"},
    {"", "{2:.6f}: {0}"},
    {"", "[{2:.3f} ms] {0}", "0b{:08b}"},
    {"", "14:02:{2:06.3f} -> {0}"},
    {"", "2026-01-30T23:59:{2:09.6f}Z TX {0}"},
    {"# Power-up\n\nIt sends this:\n\n```\n", "{0}"},
    {"", "const uint8_t step_{1}[] = {{\n    {0}}};", "0x{:02X}", ",\n    "},
    {"uint8_t mode[] = {0x40};\n", "{{{0}}}, /* {1} */", "{}", ", "},
    {"",
     "cat-71 [000] ..... {2:.6f}: spi_transfer_start: spi0.0 00ab len=1 tx=[{0}] rx=[]\n"
     "cat-71 [000] ..... {2:.6f}: spi_transfer_stop: spi0.0 00ab len=1 tx=[{0}] rx=[]",
     "{:02x}", "-"},
    {"", "a-7 [001] ..... {2:.6f}: spi_transfer_start: spi0.0 00ab len=1 tx=[{3:02x}] rx=[]", "",
     "", "a-7 [001] ..... spi_message_start: spi0.0 00ab\n",
     "a-7 [001] ..... spi_message_done: spi0.0 00ab len=2/2\n"},
    {"", "{2:.6f} {3:02X}"},
    {"Time [s],MOSI\n", "{2:.6f},0x{3:02X}"},
    {"Time [s],Packet ID,MOSI,MISO\n", "{2:.6f},{1},{3},"},
    {"Time [s],Packet ID,MOSI,MISO\n", "{2:.6f},0,0x{3:02X},"},
    {"Id,Time[ns],0:SPI: MISO data,0:SPI: MOSI data\n", "{4},{4}.00,{3:02X},{3:02X}"},
    {"Id,Time[ns],0:SPI: MOSI transfer\n", "{1},{1}000000.00,{0}"},
    {"Time [s], Analyzer Name, Decoded Protocol Result\n",
     "{2:.6f},SPI,MOSI: 0x{3:02X};  MISO: 0x{3:02X}"},
    {"name,type,start_time,duration,mosi\n", "SPI,result,{2:.6f},8e-6,0x{3:02X}", "", "",
     "SPI,enable,0,0,\n", "SPI,disable,0,0,\n"},
};

std::string written_as(const form& style, const traffic& all) {
    const bool is_by_byte = style.line.find("{0}") == std::string::npos;
    std::string text = style.heading;
    long nanoseconds = 0;
    for (std::size_t n = 0; n < all.size(); ++n) {
        std::vector<std::string> bytes;
        nanoseconds += 2'000'000;
        text += style.before;
        for (const unsigned byte : all[n]) {
            bytes.push_back(fmt::format(fmt::runtime(style.byte), byte));
            nanoseconds += 80'000;
            if (is_by_byte || bytes.size() == all[n].size()) {
                const std::string joined = fmt::to_string(fmt::join(bytes, style.separator));
                text += fmt::format(fmt::runtime(style.line), joined, n + 1,
                                    1e-9 * static_cast<double>(nanoseconds), byte, nanoseconds);
                text += '\n';
            }
        }
        text += style.after;
    }
    return text;
}

struct reading {
    traffic found;
    std::string notes;
};

/// Reads a list of bytes, and decodes the edges that the reader generates. Throws user_error.
reading read_back(const std::string& text) {
    using namespace tm16sim;
    const auto reader =
        open_text_capture(std::make_unique<std::istringstream>(text), "list", text.size());
    reader->watch({{strobe_wire}, {clock_wire}, {data_wire}});
    reading read;
    unsigned bits = 0;
    std::uint64_t before = ~std::uint64_t{0};
    while (const auto next = reader->next()) {
        const std::uint64_t now = next->levels.high();
        if ((before & ~now & 1U) != 0) {
            read.found.emplace_back();
        } else if ((now & ~before & 2U) != 0) {
            transaction& bytes = read.found.back();
            bytes.resize(bytes.size() + (bits % 8 == 0 ? 1 : 0));
            bytes.back() |= static_cast<unsigned>(now >> 2U & 1U) << bits++ % 8;
        }
        before = now;
    }
    read.notes = fmt::to_string(fmt::join(reader->header().notes, "\n"));
    return read;
}

void for_each_case(const std::function<void(std::mt19937&, const form&, traffic)>& check) {
    const std::uint32_t first = test::from_environment("TM16XX_SEED", 1);
    for (std::uint32_t seed = first; seed < first + test::from_environment("TM16XX_SEEDS", 40);
         ++seed) {
        std::mt19937 random{seed};
        for (const form& style : forms) {
            BOOST_TEST_INFO_SCOPE("TM16XX_SEED=" << seed << ", form " << style.line);
            check(random, style, random_traffic(random));
        }
    }
}

BOOST_AUTO_TEST_CASE(each_form_gives_the_same_bytes) {
    for_each_case([](std::mt19937&, const form& style, traffic all) {
        const std::string text = written_as(style, all);
        if (std::string_view{style.heading}.find("0x40") != std::string_view::npos) {
            all.insert(all.begin(), {0x40});
        }
        reading read;
        BOOST_REQUIRE_NO_THROW(read = read_back(text));
        BOOST_TEST_REQUIRE((read.found == all), text);
    });
}

// A typo may cause a byte to be lost, but the user must be told.
BOOST_AUTO_TEST_CASE(a_damaged_byte_is_refused_or_reported_with_its_line) {
    for_each_case([](std::mt19937& random, const form& style, traffic all) {
        constexpr unsigned marker = 0xDD;
        for (transaction& bytes : all) {
            std::replace(bytes.begin(), bytes.end(), marker, 0U);
        }
        all[1].at(1 + random() % (all[1].size() - 1)) = marker;
        std::string text = written_as(style, all);
        std::size_t place = std::string::npos;
        for (const char* spelling : {"11011101", "DD", "dd", "221"}) {
            place = place == std::string::npos ? text.find(spelling) : place;
        }
        BOOST_TEST_REQUIRE(place != std::string::npos);
        text[place + random() % 2] = "Ol?G"[random() % 4];
        const std::string line = std::to_string(
            1 + std::count(text.begin(), text.begin() + std::ptrdiff_t(place), '\n'));
        try {
            const reading read = read_back(text);
            BOOST_TEST_REQUIRE(read.notes.find(" in line " + line) != std::string::npos, text);
        } catch (const tm16sim::user_error& error) {
            BOOST_TEST_REQUIRE(std::string_view{error.what()}.rfind("list:" + line + ": ", 0) == 0U,
                               error.what() << '\n'
                                            << text);
        }
    });
}

BOOST_AUTO_TEST_SUITE_END()
