// Describes the bus of each chip family, so that the bus can be recognised among a capture's
// channels. A "probe" is one recorded bit, and samples hold the levels of all probes as bit masks.

#include "tm16sim/captures/protocol.hpp"

#include <algorithm>

namespace tm16sim {
namespace {

// The levels of all probes at each rising clock edge of one transaction.
using clocked_levels = std::vector<std::uint64_t>;

// Returns, for each probe, the fraction of transactions that are plausible with that probe as the
// data wire. `judge` examines one transaction, and returns a bit mask of the plausible probes. A
// transaction starts when the strobe falls. It ends when the strobe rises for the TM1628 family,
// and when the strobe falls again for the TC8168.
template <typename Judge>
data_fit share_of_transactions(const std::deque<sample>& samples, std::size_t strobe,
                               std::size_t clock, bool ends_on_rise, Judge judge) {
    data_fit fit{};
    double frames = 0;
    bool begun = false;
    clocked_levels bits;
    std::uint64_t before = samples.front().levels.high();
    for (const sample& next : samples) {
        const std::uint64_t now = next.levels.high();
        const std::uint64_t rose = now & ~before;
        const std::uint64_t fell = before & ~now;
        before = now;
        if (begun && (rose >> clock & 1U) != 0) {
            bits.push_back(now);
        }
        if (((ends_on_rise ? rose : fell) >> strobe & 1U) != 0) {
            const std::uint64_t sensible = bits.empty() ? 0 : judge(bits);
            for (std::size_t i = 0; sensible != 0 && i < fit.size(); ++i) {
                fit[i] += static_cast<double>(sensible >> i & 1U);
            }
            frames += bits.empty() ? 0 : 1;
            bits.clear();
            begun = false;
        }
        begun = begun || (fell >> strobe & 1U) != 0;
    }
    for (double& share : fit) {
        share /= std::max(frames, 1.0);
    }
    return fit;
}

// Returns a bit mask of the probes whose first byte is a plausible command. Bits 4 and 5 of a
// command are clear, and so are bits 2 and 3 of a mode command. The command 0x00 does not count,
// because any channel that stays low decodes as 0x00.
template <typename Bits>
std::uint64_t starts_with_command(Bits bit) {
    const std::uint64_t not_mode = bit[6] | bit[7];
    const std::uint64_t mode = ~bit[2] & ~bit[3] & (bit[0] | bit[1]);
    return ~bit[4] & ~bit[5] & (not_mode | mode);
}

data_fit tm1628_fit(const std::deque<sample>& samples, std::size_t strobe, std::size_t clock) {
    return share_of_transactions(samples, strobe, clock, true, [](const clocked_levels& bits) {
        if (bits.size() % 8 != 0) {
            return std::uint64_t{0};
        }
        // Firmware with the wrong bit order needs a diagnosis too, so both orders are accepted.
        return starts_with_command(bits.begin()) | starts_with_command(bits.rend() - 8);
    });
}

data_fit tc8168_fit(const std::deque<sample>& samples, std::size_t strobe, std::size_t clock) {
    std::size_t last_length = 0;
    return share_of_transactions(samples, strobe, clock, false, [&](const clocked_levels& bits) {
        constexpr std::size_t stages = 18;
        const bool steady = last_length == 0 || last_length == bits.size();
        last_length = bits.size();
        std::uint64_t varying = 0;
        for (const std::uint64_t levels : bits) {
            varying |= levels ^ bits.front();
        }
        return steady && bits.size() >= stages ? varying : 0;
    });
}

const std::vector<std::string> usual_clock_names{"clk", "sck", "sclk", "clock", "scl"};

} // namespace

const protocol& tm1628_protocol() {
    static const protocol description{
        {{{"stb", "cs", "strobe", "ss", "nss", "ncs", "csn", "enable"},
          usual_clock_names,
          {"dio", "data", "mosi", "din", "sdi", "sda", "dat"}}},
        tm1628_fit};
    return description;
}

const protocol& two_wire_protocol() {
    static const protocol description{
        {{{}, usual_clock_names, tm1628_protocol().usual_names[data_wire]}}, nullptr, false};
    return description;
}

const protocol& tc8168_protocol() {
    static const protocol description{{{{"en", "latch", "le", "enable", "stb", "cs", "load"},
                                        usual_clock_names,
                                        {"data", "dio", "mosi", "din", "sdi", "sda", "dat"}}},
                                      tc8168_fit};
    return description;
}

} // namespace tm16sim
