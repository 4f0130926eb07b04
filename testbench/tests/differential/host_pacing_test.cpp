// Sends random traffic with arbitrary gaps and clock periods in two ways: as calls to a
// serial_device with pacing::host, and as edges to a front_panel. The results must be equal.

#include <tm16xx/front_panel.hpp>
#include <tm16xx/serial_device.hpp>

#include <boost/test/unit_test.hpp>

#include <random>
#include <set>

namespace host_pacing {

using namespace sc_core;

struct timed_frame {
    int period_ns = 0;
    std::vector<std::uint8_t> bytes;
    std::vector<int> gaps_ns; ///< The gaps before STB falls, each byte begins, and STB rises.
};

std::vector<timed_frame> random_frames(std::mt19937& random) {
    const auto pick = [&](std::initializer_list<int> choices) {
        return choices.begin()[random() % choices.size()];
    };
    std::vector<timed_frame> frames(1 + random() % 8);
    for (timed_frame& frame : frames) {
        frame.period_ns = pick({150, 500, 799, 800, 999, 1000, 1000, 1001, 2000, 2000});
        frame.bytes.push_back(
            static_cast<std::uint8_t>(pick({0x03, 0x40, 0x42, 0x42, 0x44, 0x8F, 0xC0, 0xC0})));
        for (auto count = frame.bytes[0] == 0x42 || frame.bytes[0] == 0xC0 ? random() % 7 : 0;
             count > 0; --count) {
            frame.bytes.push_back(frame.bytes[0] == 0x42 ? 0xFF
                                                         : static_cast<std::uint8_t>(random()));
        }
        while (frame.gaps_ns.size() < frame.bytes.size() + 2) {
            frame.gaps_ns.push_back(pick({0, 0, 1, 499, 500, 999, 1000, 3000}));
        }
    }
    return frames;
}

/// Returns the traffic, the text, the findings and the margins as one string. The advice in each
/// finding is omitted, because it depends on the kind of host.
std::string outcome_of(tm16xx::chip_device& panel, const std::string& traffic) {
    std::set<std::string> findings;
    for (const tm16xx::finding& found : panel.findings()) {
        const std::string line = to_string(found);
        findings.insert(line.substr(0, line.find(". ")));
    }
    std::string all = traffic + panel.picture().text;
    for (const std::string& line : findings) {
        all += '\n' + line;
    }
    for (const tm16xx::timing_margin& margin : panel.margins()) {
        all += '\n' + std::to_string(margin.worst.value_or(tm16xx::picoseconds{-1}).count()) +
               " at " + std::to_string(margin.worst_at.count());
    }
    return all;
}

constexpr int first_frame_ms = 10; // The keys are latched by then.

void prepare(tm16xx::chip_device& panel, std::string& traffic) {
    panel.press("K1/KS1");
    panel.press("K2/KS4");
    panel.on_frame([&traffic](const tm16xx::frame& frame) {
        traffic += std::to_string(frame.start.count()) + '-' + std::to_string(frame.end.count()) +
                   ' ' + frame.meaning + '\n';
    });
}

/// A host that makes all its calls at time zero, with increasing annotated delays.
struct by_calls : sc_module {
    tm16xx::serial_device panel;
    std::string traffic;

    static tm16xx::config settings(tm16xx::abstraction level) {
        tm16xx::config chosen;
        chosen.pacing = tm16xx::pacing::host;
        chosen.level = level;
        return chosen;
    }

    by_calls(const sc_module_name& name, const std::vector<timed_frame>& frames,
             tm16xx::abstraction level, std::vector<int>& on_dio)
        : sc_module{name}, panel{"panel", tm16xx::chips::tm1628, settings(level)} {
        prepare(panel, traffic);
        sc_time delay{first_frame_ms, SC_MS};
        for (const timed_frame& frame : frames) {
            auto gap = frame.gaps_ns.begin();
            const auto after_gap = [&]() -> sc_time& { return delay += sc_time(*gap++, SC_NS); };
            panel.set_clock_period(std::chrono::nanoseconds{frame.period_ns});
            panel.select(after_gap());
            for (const std::uint8_t byte : frame.bytes) {
                on_dio.push_back(panel.exchange(byte, after_gap()));
            }
            panel.deselect(after_gap());
        }
    }
};

struct by_edges : sc_module {
    tm16xx::front_panel panel{"panel", tm16xx::chips::tm1628};
    sc_signal<bool> stb{"stb", true};
    sc_signal<bool> clk{"clk", true};
    sc_signal_resolved dio{"dio", sc_dt::SC_LOGIC_Z};
    std::string traffic;

    by_edges(const sc_module_name& name, const std::vector<timed_frame>& frames,
             std::vector<int>& on_dio)
        : sc_module{name} {
        panel.stb(stb);
        panel.clk(clk);
        panel.dio(dio);
        prepare(panel, traffic);
        sc_spawn([this, frames, &on_dio] {
            wait(first_frame_ms, SC_MS);
            for (const timed_frame& frame : frames) {
                play(frame, on_dio);
            }
        });
    }

    void play(const timed_frame& frame, std::vector<int>& on_dio) {
        auto gap = frame.gaps_ns.begin();
        const int low_ns = frame.period_ns / 2;
        wait(*gap++, SC_NS);
        stb = false;
        for (const std::uint8_t byte : frame.bytes) {
            wait(*gap++, SC_NS);
            on_dio.push_back(0);
            for (unsigned bit = 0; bit < 8; ++bit) {
                clk = false;
                dio = (byte >> bit & 1) != 0 ? sc_dt::SC_LOGIC_Z : sc_dt::SC_LOGIC_0;
                wait(low_ns, SC_NS);
                on_dio.back() |= (dio.read() != sc_dt::SC_LOGIC_0 ? 1 : 0) << bit;
                clk = true;
                wait(frame.period_ns - low_ns, SC_NS);
            }
        }
        wait(*gap, SC_NS);
        stb = true;
        dio = sc_dt::SC_LOGIC_Z;
    }
};

struct three_ways {
    std::vector<timed_frame> frames;
    std::array<std::vector<int>, 3> on_dio;
    by_edges edges{sc_gen_unique_name("edges"), frames, on_dio[0]};
    by_calls calls{sc_gen_unique_name("calls"), frames, tm16xx::abstraction::frames, on_dio[1]};
    by_calls calls_on_pins{sc_gen_unique_name("calls"), frames, tm16xx::abstraction::pins,
                           on_dio[2]};

    explicit three_ways(std::mt19937& random) : frames{random_frames(random)} {}
};

BOOST_AUTO_TEST_CASE(host_pacing_gives_what_its_edges_give_on_the_pins) {
    std::mt19937 random{1};
    std::deque<three_ways> hosts;
    while (hosts.size() < 300) {
        hosts.emplace_back(random);
    }
    sc_start(2 * first_frame_ms, SC_MS);

    for (three_ways& host : hosts) {
        BOOST_TEST_CONTEXT(host.edges.name()) {
            const std::string expected = outcome_of(host.edges.panel, host.edges.traffic);
            BOOST_TEST(outcome_of(host.calls.panel, host.calls.traffic) == expected);
            BOOST_TEST(outcome_of(host.calls_on_pins.panel, host.calls_on_pins.traffic) ==
                       expected);
            BOOST_TEST(host.on_dio[1] == host.on_dio[0], boost::test_tools::per_element());
            BOOST_TEST(host.on_dio[2] == host.on_dio[0], boost::test_tools::per_element());
        }
    }
}

} // namespace host_pacing
