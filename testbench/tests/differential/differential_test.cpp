// Plays the same random sequences into the oracle and into every way of using the library.
//
// TM16XX_SEQUENCES is the number of sequences for each chip and board, and TM16XX_SEED the seed of
// the first. A disagreement gives the values that play its sequence alone and list the steps.

#include "tests/differential/subject.hpp"
#include "tests/support/environment.hpp"

#include <boost/test/unit_test.hpp>

namespace differential {
namespace {

// The generic board, with an indicator for each LED that the chip could drive.
fixture fixture_for(const reference::setup& setup) {
    const tm16xx::chip_descriptor* descriptor = tm16xx::chips::find(setup.chip.name);
    BOOST_REQUIRE(descriptor != nullptr);

    tm16xx::board board = tm16xx::board::generic(*descriptor);
    board.key_diodes = setup.key_diodes;
    board.joins_dout = true;
    for (unsigned grid = 0; grid < setup.chip.grid_pins; ++grid) {
        for (unsigned segment = 0; segment < leds_per_grid; ++segment) {
            if (setup.chip.has_segment(segment)) {
                board.indicators.push_back(
                    {std::to_string(board.indicators.size()), {{segment, grid}}});
            }
        }
    }

    tm16xx::config config;
    config.board = board;
    config.cycles_per_slot = setup.cycles_per_slot;
    config.power_on_ram =
        setup.power_on_byte == 0 ? tm16xx::ram_fill::zeros : tm16xx::ram_fill::ones;
    if (setup.chip.oscillator_hz != reference::variant_named(setup.chip.name).oscillator_hz) {
        config.oscillator_hz = setup.chip.oscillator_hz;
    }
    return {setup, *descriptor, config};
}

std::string findings_of(tm16xx::device& device) {
    std::map<tm16xx::rule, std::string> by_rule;
    for (tm16xx::finding found : device.findings()) {
        // A key that changes in the nanosecond of an edge may make a ghost for no time at all.
        found.count = found.rule == tm16xx::rule::ghost_keys ? 1 : found.count;
        // These judge how a host uses its end of DIO, which not every subject can see.
        if (found.rule != tm16xx::rule::early_sample && found.rule != tm16xx::rule::dio_held_low &&
            found.rule != tm16xx::rule::dio_not_driven) {
            by_rule[found.rule] = to_string(found);
        }
    }
    std::string all;
    for (const auto& [rule, text] : by_rule) {
        all += "\n    " + text;
    }
    for (const tm16xx::timing_margin& margin : device.margins()) {
        if (margin.worst) {
            all += "\n    closest to " + std::string{to_string(margin.rule)} + ": " +
                   tm16xx::format_time(*margin.worst) + " at " +
                   tm16xx::format_time(margin.worst_at);
        }
    }
    return all;
}

/// Every subject for one chip on one board. It stops at the first sequence with a disagreement.
class comparison : public sc_core::sc_module {
public:
    comparison(const sc_core::sc_module_name& name, const reference::setup& setup)
        : sc_module{name}, bench_{fixture_for(setup)}, groups_{bare_chips(bench_),
                                                               front_panels(bench_),
                                                               gpio_ports(bench_),
                                                               serial_devices(bench_),
                                                               peripherals(bench_)} {
        thread_ = sc_core::sc_spawn([this] { run(); }, "run");
    }

    bool done() const { return thread_.terminated(); }
    const std::string& report() const { return report_; }

private:
    void run() {
        const std::uint32_t first = test::from_environment("TM16XX_SEED", 1);
        const std::uint32_t count = test::from_environment("TM16XX_SEQUENCES", 120);
        wait(sc_core::SC_ZERO_TIME);
        ns origin{};
        for (std::uint32_t n = 0; n < count && report_.empty(); ++n) {
            const sequence run = random_sequence(bench_.setup, first + n);
            play(run, origin);
            if (!report_.empty()) {
                report_ += "\nwith TM16XX_SEQUENCES=1 TM16XX_SEED=" + std::to_string(run.seed);
                report_ += count == 1 ? "\n" + to_string(run) : "";
            }
            origin += run.length + ns{1};
        }
    }

    void play(const sequence& run, ns origin) {
        for (const subject_group& group : groups_) {
            for (const auto& member : group) {
                member->start(run, origin);
            }
        }
        record expected;
        predict(bench_.setup, run, origin, expected);

        // Between two nanoseconds every delta cycle is over.
        wait(to_sc_time(origin + run.length + tm16xx::picoseconds{500} - kernel_time()));
        for (const subject_group& group : groups_) {
            for (const auto& member : group) {
                if (member->playing()) {
                    check(*member, *group.front(), expected);
                }
            }
        }
    }

    void check(subject& member, subject& peer, const record& expected) {
        std::vector<std::string> found = member.disagreements(expected);
        if (member.device() != nullptr && &member != &peer) {
            const std::string ours = findings_of(*member.device());
            const std::string theirs = findings_of(*peer.device());
            if (ours != theirs) {
                found.push_back("found" + ours + "\n  but " + peer.name() + " found" + theirs);
            }
        }
        for (const std::string& difference : found) {
            report_ += std::string{"\n"} + member.name() + ": " + difference;
        }
    }

    fixture bench_;
    std::array<subject_group, 5> groups_;
    sc_core::sc_process_handle thread_;
    std::string report_;
};

void compare_with_oracle(std::string_view chip) {
    const reference::variant typical = reference::variant_named(chip);

    // Every second boundary then falls on half a nanosecond, and the short slots put several
    // inside one frame of traffic.
    reference::variant slow = typical;
    slow.oscillator_hz = 384'000;

    std::deque<comparison> boards;
    boards.emplace_back("diodes", reference::setup{typical, true});
    boards.emplace_back("no_diodes", reference::setup{typical, false});
    boards.emplace_back("short_slots", reference::setup{slow, false, 48, 0xFF});
    while (!std::all_of(boards.begin(), boards.end(), std::mem_fn(&comparison::done))) {
        sc_core::sc_start(20, sc_core::SC_MS);
    }
    for (const comparison& board : boards) {
        BOOST_TEST(board.report().empty(), board.report());
    }
}

} // namespace

BOOST_AUTO_TEST_CASE(the_oracle_knows_every_chip) {
    BOOST_TEST(tm16xx::chips::all.size() == reference::variants.size());
}

BOOST_AUTO_TEST_SUITE(agrees_with_the_oracle)

BOOST_AUTO_TEST_CASE(tm1628) {
    compare_with_oracle("tm1628");
}

BOOST_AUTO_TEST_CASE(sw1628) {
    compare_with_oracle("sw1628");
}

BOOST_AUTO_TEST_CASE(tt1628) {
    compare_with_oracle("tt1628");
}

BOOST_AUTO_TEST_CASE(tc1628s) {
    compare_with_oracle("tc1628s");
}

BOOST_AUTO_TEST_CASE(tm1668) {
    compare_with_oracle("tm1668");
}

BOOST_AUTO_TEST_CASE(pt6964) {
    compare_with_oracle("pt6964");
}

BOOST_AUTO_TEST_CASE(aip1628) {
    compare_with_oracle("aip1628");
}

BOOST_AUTO_TEST_CASE(fd628) {
    compare_with_oracle("fd628");
}

BOOST_AUTO_TEST_CASE(tm1638) {
    compare_with_oracle("tm1638");
}

BOOST_AUTO_TEST_CASE(tm1628_titan) {
    compare_with_oracle("tm1628-titan");
}

BOOST_AUTO_TEST_CASE(tm1616) {
    compare_with_oracle("tm1616");
}

BOOST_AUTO_TEST_CASE(tm1618) {
    compare_with_oracle("tm1618");
}

BOOST_AUTO_TEST_CASE(aip1618) {
    compare_with_oracle("aip1618");
}

BOOST_AUTO_TEST_CASE(tm1620) {
    compare_with_oracle("tm1620");
}

BOOST_AUTO_TEST_CASE(tm1623) {
    compare_with_oracle("tm1623");
}

BOOST_AUTO_TEST_CASE(tm1624) {
    compare_with_oracle("tm1624");
}

BOOST_AUTO_TEST_CASE(tm1629) {
    compare_with_oracle("tm1629");
}

BOOST_AUTO_TEST_CASE(tm1629a) {
    compare_with_oracle("tm1629a");
}

BOOST_AUTO_TEST_CASE(tm1630) {
    compare_with_oracle("tm1630");
}

BOOST_AUTO_TEST_CASE(tm1639) {
    compare_with_oracle("tm1639");
}

BOOST_AUTO_TEST_CASE(pt6961) {
    compare_with_oracle("pt6961");
}

BOOST_AUTO_TEST_CASE(fd620) {
    compare_with_oracle("fd620");
}

BOOST_AUTO_TEST_CASE(sm1628c) {
    compare_with_oracle("sm1628c");
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace differential
