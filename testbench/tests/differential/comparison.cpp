#include "tests/differential/comparison.hpp"

#include "tests/support/environment.hpp"

#include <boost/test/unit_test.hpp>

namespace differential {
namespace {

std::set<std::string> findings_of(tm16xx::device& device) {
    std::set<std::string> all;
    for (tm16xx::finding found : device.findings()) {
        // A key that changes in the same nanosecond as an edge may cause a ghost of zero duration,
        // so the number of ghosts is not compared.
        found.count = found.rule == tm16xx::rule::ghost_keys ? 1 : found.count;
        // These rules depend on how the host drives or reads DIO, which not every subject can see.
        if (found.rule != tm16xx::rule::early_sample && found.rule != tm16xx::rule::dio_held_low &&
            found.rule != tm16xx::rule::dio_not_driven) {
            all.insert(to_string(found));
        }
    }
    for (const tm16xx::timing_margin& margin : device.margins()) {
        if (margin.worst) {
            all.insert("closest to " + std::string{to_string(margin.rule)} + ": " +
                       tm16xx::format_time(*margin.worst) + " at " +
                       tm16xx::format_time(margin.worst_at));
        }
    }
    return all;
}

std::string only_in(const std::set<std::string>& lines, const std::set<std::string>& others) {
    std::string text;
    for (const std::string& line : lines) {
        text += others.count(line) == 0 ? "\n    " + line : "";
    }
    return text;
}

/// Compares all subjects with the oracle, for one chip on one board. It stops after the first
/// sequence that shows a disagreement.
class comparison : public sc_core::sc_module {
public:
    comparison(const sc_core::sc_module_name& name, const trial& plan)
        : sc_module{name}, trial_{plan}, groups_{bare_chips(plan.bench), front_panels(plan.bench),
                                                 gpio_ports(plan.bench), serial_devices(plan.bench),
                                                 peripherals(plan.bench)} {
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
            const sequence run = trial_.sequence_of(first + n);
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
        const record expected = trial_.expected_of(run, origin);

        // All events fall on whole nanoseconds, so every delta cycle has finished half a nanosecond
        // later.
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
            const auto ours = findings_of(*member.device());
            const auto theirs = findings_of(*peer.device());
            if (ours != theirs) {
                found.push_back("found" + only_in(ours, theirs) + "\n  but " + peer.name() +
                                " found" + only_in(theirs, ours));
            }
        }
        for (const std::string& difference : found) {
            report_ += std::string{"\n"} + member.name() + ": " + difference;
        }
    }

    const trial& trial_;
    std::array<subject_group, 5> groups_;
    sc_core::sc_process_handle thread_;
    std::string report_;
};

} // namespace

fixture fixture_of(std::string_view chip, unsigned grids, unsigned segment_mask) {
    const tm16xx::chip_descriptor* descriptor = tm16xx::chips::find(chip);
    BOOST_REQUIRE(descriptor != nullptr);

    tm16xx::board board = tm16xx::board::generic(*descriptor);
    for (unsigned grid = 0; grid < grids; ++grid) {
        for (unsigned segment = 0; segment < leds_per_grid; ++segment) {
            if ((segment_mask >> segment & 1U) != 0) {
                board.indicators.push_back(
                    {std::to_string(board.indicators.size()), {{segment, grid}}});
            }
        }
    }
    tm16xx::config config;
    config.board = board;
    return {*descriptor, config};
}

void run_trials(const std::vector<trial>& trials) {
    std::deque<comparison> boards;
    for (const trial& next : trials) {
        boards.emplace_back(next.name, next);
    }
    while (!std::all_of(boards.begin(), boards.end(), std::mem_fn(&comparison::done))) {
        sc_core::sc_start(20, sc_core::SC_MS);
    }
    for (const comparison& board : boards) {
        BOOST_TEST(board.report().empty(), board.report());
    }
}

} // namespace differential
