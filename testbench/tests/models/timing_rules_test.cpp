// Tests each timing rule exactly at its limit, and just below that limit.

#include "tests/models/pin_host.hpp"

#include <functional>

BOOST_AUTO_TEST_SUITE(timing_rules)

using namespace test;
using tm16xx::rule;
namespace chips = tm16xx::chips;

/// A checker that watches three signals, without a chip model.
struct checker_bench : pin_host {
    tm16xx::checker checker;

    explicit checker_bench(const tm16xx::config& settings = {},
                           const tm16xx::chip_descriptor& chip = chips::tm1628)
        : checker{sc_core::sc_gen_unique_name("checker"), chip, settings} {
        attach(checker);
    }

    /// Sends a byte whose first bit has the given setup and hold times.
    void send_with(picoseconds setup, picoseconds hold) {
        select();
        put('0');
        clk = false;
        run_for(1us);
        put('1');
        run_for(setup);
        clk = true;
        run_for(hold);
        put('0');
        run_for(1us);
        write(0xC1 >> 1, 7);
        deselect();
    }
};

/// Checks that `traffic` is legal exactly at the limit, and violates the rule at one picosecond
/// less.
void holds_to(rule id, picoseconds limit,
              const std::function<void(checker_bench&, picoseconds)>& traffic,
              const tm16xx::chip_descriptor& chip = chips::tm1628) {
    checker_bench legal{{}, chip};
    checker_bench faulty{{}, chip};
    traffic(legal, limit);
    traffic(faulty, limit - 1_ps);
    BOOST_TEST(rule_names(legal.checker.findings()) == "");
    BOOST_TEST_REQUIRE(rule_names(faulty.checker.findings()) == to_string(id));
    BOOST_TEST((faulty.checker.findings()[0].severity == tm16xx::severity::error));

    const tm16xx::timing_margin margin = legal.checker.margins().at(static_cast<std::size_t>(id));
    BOOST_TEST((margin.rule == id && margin.limit == limit && margin.worst == limit));
}

BOOST_AUTO_TEST_CASE(clk_low) {
    holds_to(rule::clk_pulse_width, 400ns, [](auto& host, picoseconds time) {
        host.low = time;
        host.send({0x40});
    });
}

BOOST_AUTO_TEST_CASE(clk_high_of_the_tt1628) {
    const auto traffic = [](auto& host, picoseconds time) {
        host.high = time;
        host.send({0x00});
    };
    holds_to(rule::clk_pulse_width, 100ns, traffic, chips::tt1628);
}

BOOST_AUTO_TEST_CASE(clk_frequency) {
    holds_to(rule::clk_frequency, 1us, [](auto& host, picoseconds time) {
        host.low = 500ns;
        host.high = time - 500ns;
        host.send({0x40});
    });
}

BOOST_AUTO_TEST_CASE(stb_pulse_width) {
    holds_to(rule::stb_pulse_width, 1us, [](auto& host, picoseconds time) {
        host.stb_high = time;
        host.send({0x40});
        host.send({0x40});
    });
}

BOOST_AUTO_TEST_CASE(data_setup) {
    holds_to(rule::data_setup, 100ns,
             [](auto& host, picoseconds time) { host.send_with(time, 1us); });
}

BOOST_AUTO_TEST_CASE(data_hold) {
    holds_to(rule::data_hold, 100ns,
             [](auto& host, picoseconds time) { host.send_with(1us, time); });
}

BOOST_AUTO_TEST_CASE(clk_to_stb) {
    holds_to(rule::clk_to_stb, 1us, [](auto& host, picoseconds time) {
        host.clk_to_stb = time;
        host.send({0x40});
    });
}

BOOST_AUTO_TEST_CASE(read_wait) {
    holds_to(rule::read_wait, 1us, [](auto& host, picoseconds time) {
        host.high = 500ns;
        host.read_wait = time;
        host.read_keys();
    });
}

BOOST_FIXTURE_TEST_CASE(repeats_are_counted_under_the_first_message, checker_bench) {
    high = read_wait = 500ns;
    run_until(1204us - 2us - 12us);
    for (int repeat = 0; repeat < 10; ++repeat) {
        read_keys();
    }
    BOOST_TEST_REQUIRE(checker.findings().size() == 1U);
    BOOST_TEST(to_string(checker.findings()[0]) ==
               "read-wait at 1.204 ms (10 times): 500 ns from the read command to the first "
               "falling CLK; the TM1628 needs 1 µs. Add a delay after sending 0x42.");
    BOOST_TEST(sc_core::sc_report_handler::get_count("tm16xx/read-wait", sc_core::SC_WARNING) == 1);
}

BOOST_AUTO_TEST_CASE(a_recording_breaks_a_limit_only_beyond_doubt) {
    tm16xx::config sampled;
    sampled.sample_period = 250ns;
    checker_bench doubtful{sampled};
    checker_bench certain{sampled};
    doubtful.low = 250ns;
    doubtful.send({0x40});
    certain.clk_to_stb = 750ns;
    certain.send({0x40});
    BOOST_TEST(rule_names(doubtful.checker.findings()) == "");
    BOOST_TEST(rule_names(certain.checker.findings()) == "clk-to-stb");
}

BOOST_AUTO_TEST_CASE(a_rule_can_be_silenced_or_given_another_severity) {
    tm16xx::config settings;
    settings.severities = {{rule::clk_pulse_width, tm16xx::severity::off},
                           {rule::clk_frequency, tm16xx::severity::info}};
    checker_bench host{settings};
    host.low = host.high = 300ns;
    host.send({0x40});
    BOOST_TEST_REQUIRE(rule_names(host.checker.findings()) == "clk-frequency");
    BOOST_TEST(to_string(host.checker.findings()[0].severity) == "info");
    BOOST_TEST((tm16xx::find_rule("clk-frequency") == rule::clk_frequency));
    BOOST_TEST(!tm16xx::find_rule("clk"));
}

BOOST_FIXTURE_TEST_CASE(the_checker_alone_decodes_frames_and_judges_the_end, checker_bench) {
    std::vector<std::string> meanings;
    checker.on_frame([&](const tm16xx::frame& frame) { meanings.push_back(frame.meaning); });
    for (const bytes& frame : std::vector<bytes>{{0x01}, {0x44}, {0xC2}, {0xC2, 6}, {}, {0x80}}) {
        send(frame);
    }
    read_keys();
    sc_core::sc_stop();
    const std::vector<std::string> expected{
        "mode 5 grids x 12 segments", "write, fixed address", "address 2",
        "write 1 byte at address 2",  "display off",          "read keys"};
    BOOST_TEST(meanings == expected);
    BOOST_TEST(rule_names(checker.findings()) == "display-never-on");
}

BOOST_AUTO_TEST_SUITE_END()
