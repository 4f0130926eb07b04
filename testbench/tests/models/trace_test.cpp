// Tests the VCD traces that the library's own writer and sc_trace produce.

#include "tests/models/pin_host.hpp"
#include "tests/support/files.hpp"

#include <map>
#include <sstream>

BOOST_AUTO_TEST_SUITE(trace)

using namespace test;
namespace chips = tm16xx::chips;

/// Maps each signal's name to its values, indexed by time in ns. Vectors have no leading zeros.
using waves = std::map<std::string, std::map<long, std::string>>;

waves parse_vcd(std::string text) {
    // sc_trace writes an upper-case Z. Replacing every Z is safe, because no signal name contains
    // one.
    std::replace(text.begin(), text.end(), 'Z', 'z');
    std::istringstream in{text};
    std::map<std::string, std::string> names;
    std::string word, code;
    while (in >> word && word != "$enddefinitions") {
        if (word == "$var") {
            in >> word >> word >> code >> names[code];
        }
    }
    waves all;
    for (long time = 0; in >> word;) {
        if (word == "$comment") {
            while (in >> word && word != "$end") {
            }
        } else if (word[0] == '#') {
            time = std::stol(word.substr(1));
        } else if (word[0] == 'b') {
            in >> code;
            all[names.at(code)][time] = word.substr(std::min(word.find('1'), word.size() - 1));
        } else if (word[0] != '$') {
            all[names.at(word.substr(1))][time] = word.substr(0, 1);
        }
    }
    return all;
}

std::string at(const waves& all, const std::string& name, long ns) {
    return std::prev(all.at(name).upper_bound(ns))->second;
}

BOOST_AUTO_TEST_CASE(our_writer_and_sc_trace_show_the_same_loaded_board) {
    const scratch_dir dir;
    tm16xx::vcd_writer ours{dir / "ours.vcd"};
    sc_core::sc_trace_file* theirs = sc_core::sc_create_vcd_trace_file((dir / "theirs").c_str());
    theirs->set_time_unit(1, sc_core::SC_NS);
    panel_bench bench{chips::pt6964, with_board(chips::pt6964, [](auto& board) {
                          board.dio_pull_up = board.key_diodes = false;
                      })};
    bench.panel.trace(ours);
    static_cast<sc_core::sc_object&>(bench.panel).trace(theirs);
    bench.fill({0, 0, 0x06, 0x38});
    bench.send({0x8F});
    bench.panel.press("K2/KS1");
    bench.panel.press("K2/KS2");
    run_for(10ms);
    ours.close();
    sc_core::sc_close_vcd_trace_file(theirs);

    const waves all = parse_vcd(read_file(dir / "ours.vcd"));
    BOOST_TEST((all == parse_vcd(read_file(dir / "theirs.vcd"))));
    const long in_slot_2 = 700'000;
    BOOST_TEST(at(all, "GRID1", in_slot_2) == "1");
    BOOST_TEST(at(all, "GRID2", in_slot_2) == "0");
    BOOST_TEST(at(all, "SEG2", in_slot_2) == "1");
    BOOST_TEST(at(all, "SEG1", in_slot_2) == "1"); // The two pressed keys feed SEG1.
    BOOST_TEST(at(all, "SEG4", in_slot_2) == "0");
    BOOST_TEST(at(all, "SEG12", in_slot_2) == "0"); // The bit is set, but the pin is GRID7.
    BOOST_TEST(all.count("SEG11") == 0U);
    BOOST_TEST(at(all, "DIO", in_slot_2) == "z");
    BOOST_TEST(at(all, "K2", in_slot_2) == "1");
    BOOST_TEST(at(all, "K1", in_slot_2) == "0");
    BOOST_TEST(at(all, "slot", in_slot_2) == "10");
    BOOST_TEST(at(all, "ram_02", in_slot_2) == "110");
    BOOST_TEST(at(all, "command", 0) == "z");
    BOOST_TEST(at(all, "command", in_slot_2) == "10001111");
    BOOST_TEST(at(all, "findings", in_slot_2) == "1");
    BOOST_TEST(at(all, "text", in_slot_2).substr(0, 14) == "100000"
                                                           "00110111"); // " 7"
    BOOST_TEST(at(all, "key_latch", 8'191'999) == "0");
    BOOST_TEST(at(all, "key_latch", 8'192'000) == "10010");
}

BOOST_FIXTURE_TEST_CASE(the_pins_form_has_no_vectors, pin_host) {
    std::ostringstream out;
    tm16xx::vcd_writer vcd{out};
    tm16xx::chip chip{"chip", chips::tm1638};
    tm16xx::key_matrix matrix{"matrix", chips::tm1638};
    attach(chip);
    chip.keys(matrix);
    chip.trace(vcd, tm16xx::trace_signals::pins);
    matrix.press("K3/KS2");
    run_for(5ms);
    vcd.close();
    BOOST_TEST(vcd.signal_names().size() == 3U + 3 + 10 + 8);
    BOOST_TEST(out.str().find("\nb") == std::string::npos);
    BOOST_TEST(out.str().substr(out.str().size() - 9) == "#5000000\n");
    const std::map<long, std::string> k3{{0, "0"}, {4'160'000, "1"}, {4'224'000, "0"}};
    BOOST_TEST((parse_vcd(out.str()).at("K3") == k3));
}

BOOST_AUTO_TEST_CASE(the_bus_form_leaves_the_scan_idle) {
    std::ostringstream out;
    tm16xx::vcd_writer vcd{out};
    panel_bench bench;
    bench.panel.trace(vcd, tm16xx::trace_signals::bus);
    bench.fill({0x06});
    bench.send({0x8F});
    BOOST_TEST_REQUIRE(!sc_core::sc_pending_activity());
    vcd.close();
    const waves all = parse_vcd(out.str());
    BOOST_TEST(all.at("STB").size() == 5U);
    BOOST_TEST(all.at("text").size() == 2U);
    BOOST_TEST(all.count("GRID1") == 0U);
}

BOOST_FIXTURE_TEST_CASE(a_checker_alone_marks_its_findings, pin_host) {
    std::ostringstream out;
    tm16xx::vcd_writer vcd{out};
    tm16xx::checker checker{"$end", chips::tm1628};
    attach(checker);
    checker.trace(vcd);
    send({0x41});
    vcd.close();
    BOOST_TEST(parse_vcd(out.str()).at("findings").at(17'000) == "1");
    BOOST_TEST(out.str().find("module _end $end") != std::string::npos);
}

BOOST_FIXTURE_TEST_CASE(misuse_and_full_disks_are_errors, panel_bench) {
    BOOST_CHECK_THROW(tm16xx::vcd_writer{"/nonexistent/panel.vcd"}, std::runtime_error);
    BOOST_CHECK_THROW(panel.trace(nullptr), std::invalid_argument);
    tm16xx::vcd_writer full{"/dev/full"};
    panel.trace(full);
    run_for(1ms);
    BOOST_CHECK_THROW(panel.trace(full), std::logic_error);
    BOOST_CHECK_THROW(full.close(), std::runtime_error);
}

/// Imitates a platform's tracer, which is constructed last and acts when the hierarchy is complete.
struct late_tracer : sc_core::sc_module {
    std::function<void()> act;

    explicit late_tracer(const sc_core::sc_module_name& name) : sc_module{name} {}
    void before_end_of_elaboration() override { act(); }
};

BOOST_FIXTURE_TEST_CASE(a_trace_that_would_lack_the_pins_is_refused, panel_bench) {
    std::ostringstream out;
    tm16xx::vcd_writer vcd{out};
    late_tracer tracer{"tracer"};
    tracer.act = [&] {
        BOOST_CHECK_THROW(panel.trace(vcd), std::logic_error);
        static_cast<const sc_core::sc_object&>(panel).trace(nullptr);
    };
    run_for(1us);
    BOOST_TEST(vcd.signal_names().empty());
    BOOST_TEST(sc_core::sc_report_handler::get_count("tm16xx/trace") == 1);
}

BOOST_AUTO_TEST_SUITE_END()
