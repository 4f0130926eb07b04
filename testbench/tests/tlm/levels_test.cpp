// Tests that the transaction level, the pin level and the wire level give the same results.

#include "tests/tlm/bus_host.hpp"

#include <random>

BOOST_AUTO_TEST_SUITE(levels)

using namespace test;

lines findings_and_margins(const std::vector<tm16xx::finding>& findings,
                           const std::vector<tm16xx::timing_margin>& margins) {
    lines all;
    for (const tm16xx::finding& found : findings) {
        const std::string line = to_string(found);
        // Drop the advice after the first sentence, because it depends on the kind of host.
        all.push_back(line.substr(0, line.find(". ")));
    }
    std::sort(all.begin(), all.end());
    for (const tm16xx::timing_margin& margin : margins) {
        all.push_back(std::to_string(margin.worst.value_or(-1_ps).count()) + " at " +
                      std::to_string(margin.worst_at.count()));
    }
    return all;
}

request random_access(std::mt19937& random, bool may_be_too_fast) {
    const auto byte = [&] { return static_cast<std::uint8_t>(random()); };
    constexpr auto write = tlm::TLM_WRITE_COMMAND;
    switch (random() % 10) {
    case 0: {
        const unsigned period = std::array{
            1000U, 1001U, 3000U, 999U, 700U, 450U, 150U, 0U}[random() % (may_be_too_fast ? 8 : 3)];
        return {write,
                reg::clock_ns,
                {static_cast<std::uint8_t>(period), static_cast<std::uint8_t>(period >> 8U)}};
    }
    case 1:
    case 2:
        return {write, reg::select, {byte()}};
    case 3:
        return {write, reg::data, {0x42}};
    case 4:
        return {write, reg::data, {byte()}};
    case 5:
        return {tlm::TLM_READ_COMMAND, reg::data, bytes(1)};
    case 6:
        return {write, reg::command, {byte()}};
    case 7:
        return {write, reg::ram + random() % 14, {byte(), byte(), byte()}};
    default:
        return {tlm::TLM_READ_COMMAND, random() % 2 == 0 ? reg::keys : reg::ram, bytes(8)};
    }
}

/// An initiator with its own thread. It makes pseudo-random register accesses and key presses, and
/// records every result.
struct random_user : peripheral_bench<> {
    lines results;

    random_user(const tm16xx::chip_descriptor& chip, const tm16xx::config& settings, unsigned seed)
        : peripheral_bench{settings, chip} {
        sc_core::sc_spawn([this, seed] { play(seed); });
    }

    void play(unsigned seed) {
        std::mt19937 random{seed};
        for (unsigned step = 0; step < 3000; ++step) {
            request access = random_access(random, step > 2000);
            std::string result = "status " + std::to_string(issue(access));
            result += " at " + std::to_string((now() + ahead()).count());
            for (const unsigned byte : access.data) {
                result += ' ' + tm16xx::detail::hex(byte);
            }
            if (random() % 20 == 0) {
                idle(std::chrono::microseconds{1 + random() % 9000});
                wait(std::exchange(delay, {}));
                const std::string key = panel.wiring().keys[random() % 20].name;
                panel.set_key(key, random() % 2 == 0);
                result += " shows " + panel.picture().text;
            }
            results.push_back(result);
        }
        wait(std::exchange(delay, {}));
    }
};

/// Checks that all three abstraction levels give the same results. The transaction level and the
/// pin level share the code that answers reads, so both are compared with the wire level, where the
/// chip's modules answer. A separate checker also watches the signals of the pin level.
void levels_agree(const tm16xx::chip_descriptor& chip, const tm16xx::config& settings,
                  unsigned seed) {
    random_user by_frames{chip, settings, seed};
    random_user by_pins{chip, on_pins(settings), seed};
    random_user by_wires{chip, on_wires(settings), seed};
    tm16xx::checker checker{"checker", chip, settings};
    checker.stb(by_pins.panel.pins().stb);
    checker.clk(by_pins.panel.pins().clk);
    checker.dio(by_pins.panel.pins().dio);
    frame_log heard;
    heard.listen_to(checker);
    sc_core::sc_start();

    BOOST_TEST_REQUIRE(by_wires.results.size() == 3000U);
    const lines expected =
        findings_and_margins(by_wires.panel.findings(), by_wires.panel.margins());
    // The commands are random bytes, and the last third of the accesses use too fast a clock, so
    // these rules must be violated.
    for (const char* rule : {"clk-frequency", "clk-pulse-width", "forbidden-command"}) {
        BOOST_TEST(rule_names(by_wires.panel.findings()).find(rule) != std::string::npos, rule);
    }
    for (random_user* shortcut : {&by_frames, &by_pins}) {
        BOOST_TEST(shortcut->results == by_wires.results, boost::test_tools::per_element());
        BOOST_TEST(shortcut->frames == by_wires.frames);
        BOOST_TEST(shortcut->times == by_wires.times);
        BOOST_TEST(findings_and_margins(shortcut->panel.findings(), shortcut->panel.margins()) ==
                       expected,
                   boost::test_tools::per_element());
    }
    BOOST_TEST(by_frames.frames.size() > 500U);
    BOOST_TEST(by_frames.times == heard.times);
    if (settings.board) {
        return;
    }
    // A checker on the wire cannot see a key bit while the host itself drives DIO low.
    BOOST_TEST_REQUIRE(by_frames.frames.size() == heard.frames.size());
    for (std::size_t n = 0; n < heard.frames.size(); ++n) {
        const std::string& sent = by_frames.frames[n];
        std::string wire = heard.frames[n];
        for (auto at = wire.find('<'); at != std::string::npos; at = wire.find('<', at + 1)) {
            const std::string byte = sent.substr(at + 1, 2);
            BOOST_TEST((std::stoi(wire.substr(at + 1, 2), nullptr, 16) &
                        ~std::stoi(byte, nullptr, 16)) == 0);
            wire.replace(at + 1, 2, byte);
        }
        BOOST_TEST(wire == sent);
    }
    lines audible;
    std::copy_if(expected.begin(), expected.end(), std::back_inserter(audible),
                 [](const std::string& line) { return line.find("dio-held-low") == line.npos; });
    BOOST_TEST(findings_and_margins(checker.findings(), checker.margins()) == audible,
               boost::test_tools::per_element());
}

BOOST_AUTO_TEST_CASE(same_data_delays_and_findings) {
    levels_agree(tm16xx::chips::tm1628, {}, 1);
}

BOOST_AUTO_TEST_CASE(same_on_a_board_without_pull_up_or_diodes) {
    const auto edit = [](tm16xx::board& board) { board.dio_pull_up = board.key_diodes = false; };
    levels_agree(tm16xx::chips::tc1628s, with_board(tm16xx::chips::tc1628s, edit), 2);
}

BOOST_FIXTURE_TEST_CASE(too_fast_a_clock_gives_findings_and_stale_bits, started_bench) {
    panel.press("K1/KS2");
    run_for(10ms);
    write32(reg::clock_ns, 800);
    BOOST_TEST(read(reg::keys, 1)[0] == 0x08);
    sync();
    BOOST_TEST(rule_names(panel.findings()) == "clk-frequency");
    write32(reg::clock_ns, 400); // The host samples after 200 ns, before the chip has released DIO.
    BOOST_TEST(read(reg::keys, 1)[0] == 0x00);
    sync();
    BOOST_TEST(rule_names(panel.findings()) == "clk-frequency clk-pulse-width");
}

BOOST_AUTO_TEST_CASE(a_checkpoint_inside_a_byte_moves_between_the_levels) {
    peripheral_bench<> by_frames;
    peripheral_bench<> by_pins{on_pins()};
    start();
    by_frames.write(reg::ram, {0x06, 0x5B});
    by_pins.write(reg::ram, {0x06, 0x5B});
    run_for(22us); // This stops in the middle of the first data byte.
    const tm16xx::chip_state of_frames = by_frames.panel.save();
    by_frames.panel.restore(by_pins.panel.save());
    by_pins.panel.restore(of_frames);
    run_for(1ms);
    BOOST_TEST(by_frames.panel.save().ram.word(0) == 0x5B06);
    BOOST_TEST(by_pins.panel.pins().chip.save().ram.word(0) == 0x5B06);
    BOOST_TEST(rule_names(by_frames.panel.findings()) + rule_names(by_pins.panel.findings()) == "");
}

BOOST_AUTO_TEST_SUITE_END()
