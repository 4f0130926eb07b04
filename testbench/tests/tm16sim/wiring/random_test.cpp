#include "harness/boards/boards.hpp"
#include "tm16sim/wiring/wiring.hpp"

#include <boost/test/unit_test.hpp>
#include <fmt/format.h>

#include <numeric>
#include <random>

BOOST_AUTO_TEST_SUITE(a_thousand_wirings)

namespace wiring = tm16sim::wiring;

constexpr std::array<unsigned, 10> numerals{0x3F, 0x06, 0x5B, 0x4F, 0x66,
                                            0x6D, 0x7D, 0x07, 0x7F, 0x6F};

/// A four-digit display on a TM1628, with common anodes or cathodes and with randomly chosen pins.
class panel {
public:
    explicit panel(unsigned seed) {
        std::mt19937 random{seed};
        common_anodes_ = random() % 2 == 0;
        std::iota(segs_.begin(), segs_.end(), 0U);
        std::iota(grids_.begin(), grids_.end(), 0U);
        std::shuffle(segs_.begin(), segs_.end(), random);
        std::shuffle(grids_.begin(), grids_.end(), random);
    }

    wiring::snapshot showing(const std::string& number, std::size_t second = 0) const {
        wiring::snapshot shown{std::chrono::seconds{second}};
        for (unsigned digit = 0; digit < 4; ++digit) {
            for (unsigned segment = 0; segment < 7; ++segment) {
                const unsigned lit =
                    numerals.at(static_cast<std::size_t>(number[digit] - '0')) >> segment & 1U;
                shown.words.at(grids_.at(common_anodes_ ? segment : digit)) |=
                    static_cast<std::uint16_t>(lit << segs_.at(common_anodes_ ? digit : segment));
            }
        }
        return shown;
    }

    /// Returns true if the board shows every numeral correctly on every digit.
    bool is_read_by(const std::string& board_file) const {
        const tm16xx::board board = tm16sim::parse_board(board_file, "found").board;
        for (unsigned first = 0; first < 10 && board.digits.size() == 4; ++first) {
            const std::string number = std::string{"0123456789012"}.substr(first, 4);
            const wiring::snapshot shown = showing(number);
            for (std::size_t digit = 0; digit < 4; ++digit) {
                unsigned pattern = 0;
                for (unsigned segment = 0; segment < 8; ++segment) {
                    if (const auto& led = board.digits[digit].at(segment)) {
                        pattern |= (shown.words.at(led->grid) >> led->segment & 1U) << segment;
                    }
                }
                if (pattern != numerals.at((first + digit) % 10)) {
                    return false;
                }
            }
        }
        return board.digits.size() == 4;
    }

private:
    bool common_anodes_;
    std::array<unsigned, 10> segs_{};
    std::array<unsigned, 7> grids_{};
};

void check_each(const std::function<void(const panel&, wiring::evidence&)>& record) {
    for (unsigned seed = 0; seed < 1000; ++seed) {
        const panel real{seed};
        wiring::evidence seen{tm16xx::chips::tm1628, {}, {}, {}};
        record(real, seen);
        const std::string found = wiring::find_board(seen).value_or("");
        BOOST_TEST_REQUIRE((!found.empty() && real.is_read_by(found)), "seed " << seed << '\n'
                                                                               << found);
    }
}

BOOST_AUTO_TEST_CASE(are_found_from_three_texts) {
    check_each([](const panel& real, wiring::evidence& seen) {
        for (const char* text : {"1234", "5678", "9052"}) {
            seen.snapshots.push_back(real.showing(text, seen.snapshots.size()));
            seen.sightings.push_back(
                {seen.snapshots.back().since + std::chrono::milliseconds{500}, text});
        }
    });
}

BOOST_AUTO_TEST_CASE(are_found_from_a_running_clock) {
    check_each([](const panel& real, wiring::evidence& seen) {
        for (std::size_t second = 590; second < 670; ++second) {
            seen.snapshots.push_back(
                real.showing(fmt::format("{:02}{:02}", second / 60, second % 60), second));
        }
    });
}

BOOST_AUTO_TEST_SUITE_END()
