#include "tests/tm16sim/avr/probed_mcu.hpp"

#include <boost/test/unit_test.hpp>

namespace {

using samples = std::vector<test::probed_mcu::sample>;

/// Splits the samples into one list for each time that STB is low. A list has the state of the pins
/// when STB fell, followed by their state at each SCK edge.
std::vector<samples> transfers_of(const samples& all) {
    std::vector<samples> transfers;
    for (std::size_t i = 1; i < all.size(); ++i) {
        if (all[i].stb == '0' && all[i - 1].stb != '0') {
            transfers.push_back({all[i]});
        } else if (all[i].stb == '0' && all[i].clk != all[i - 1].clk) {
            transfers.back().push_back(all[i]);
        }
    }
    return transfers;
}

// `setting` encodes the SPI's configuration in the same way as firmware/spi_sweep.c does.
void check_transfer(const samples& edges, unsigned setting) {
    constexpr std::array dividers{4, 16, 64, 128};
    const bool trailing_edge_samples = (setting & 4U) != 0;
    const bool idles_high = (setting & 8U) != 0;
    const bool lsb_first = (setting & 16U) != 0;
    const double period = dividers[setting & 3U] / ((setting & 32U) != 0 ? 2.0 : 1.0);

    BOOST_TEST_REQUIRE(edges.size() == 17U);
    BOOST_TEST(edges[0].clk == (idles_high ? '1' : '0'));
    for (std::size_t edge = 2; edge < edges.size(); ++edge) {
        BOOST_TEST(edges[edge].cycle - edges[edge - 1].cycle == period / 2);
    }
    std::string bits;
    for (std::size_t edge = trailing_edge_samples ? 2 : 1; edge < edges.size(); edge += 2) {
        bits += edges[edge].dio;
    }
    BOOST_TEST(bits == (lsb_first ? "10000011" : "11000001"));
}

} // namespace

BOOST_AUTO_TEST_SUITE(spi)

BOOST_AUTO_TEST_CASE(puts_every_mode_order_and_divider_on_the_pins) {
    const test::probed_mcu board{"board", test::avr_firmware("tests/spi_sweep.elf")};
    sc_core::sc_start();
    const std::vector<samples> transfers = transfers_of(board.samples);
    BOOST_TEST_REQUIRE(transfers.size() == 64U);
    for (unsigned setting = 0; setting < transfers.size(); ++setting) {
        BOOST_TEST_CONTEXT("setting " << setting) {
            check_transfer(transfers[setting], setting);
        }
    }
    // The output has no '!', so every byte came back on MISO. After the write collision, the
    // firmware prints SPSR (SPIF, WCOL and SPI2X), then the first of the two bytes, and then SPSR
    // (only SPI2X).
    BOOST_TEST(board.uart == "C1 01 01 ");
}

BOOST_AUTO_TEST_SUITE_END()
