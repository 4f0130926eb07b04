// Tests the GTKWave save files, and compares the reference traces with the model's output.

#include "harness/io/words.hpp"
#include "tests/harness/views/pictures.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

#include <boost/test/unit_test.hpp>

#include <set>
#include <sstream>

using test::contains;
using tm16sim::starts_with;

namespace {

const std::string traces = TM16XX_SOURCE_DIR "/traces/";

/// Returns the names of a VCD file's variables, in the form that GTKWave uses.
std::multiset<std::string> declared_signals(const std::string& vcd) {
    std::multiset<std::string> names;
    std::istringstream words{vcd};
    std::string scope;
    for (std::string word; words >> word && word != "$enddefinitions";) {
        if (word == "$scope") {
            words >> word >> word;
            scope += '.' + word;
        } else if (word == "$upscope") {
            scope.erase(scope.rfind('.'));
        } else if (word == "$var") {
            std::string name = scope.substr(1) + '.';
            for (words >> word >> word >> word; words >> word && word != "$end";) {
                name += word;
            }
            names.insert(name);
        }
    }
    return names;
}

std::multiset<std::string> shown_signals(const std::string& save_file) {
    std::multiset<std::string> names;
    for (const std::string_view line : tm16sim::split(save_file, '\n')) {
        if (starts_with(line, "panel.")) {
            names.emplace(line);
        }
    }
    return names;
}

std::set<std::string> files_in(const test::scratch_dir& dir) {
    std::set<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator{dir / ""}) {
        names.insert(entry.path().filename());
    }
    return names;
}

} // namespace

BOOST_AUTO_TEST_SUITE(gtkwave)

BOOST_AUTO_TEST_CASE(the_save_file_shows_each_signal_of_the_vcd_once) {
    for (const auto& [option, value] :
         {std::pair{"--chip", "tm1628"}, std::pair{"--chip", "tm1638"},
          std::pair{"--chip", "tc8168a"}, std::pair{"--board", "tc8168-32"},
          std::pair{"--vcd-signals", "pins"}}) {
        BOOST_TEST_CONTEXT(option << ' ' << value) {
            const test::scratch_dir dir;
            test::tm16sim(
                {"script", dir.write("s", "wait 1ms"), option, value, "--vcd", dir / "my run.vcd"});
            const std::string save_file = test::read_file(dir / "my run.gtkw");
            const auto declared = declared_signals(test::read_file(dir / "my run.vcd"));
            BOOST_TEST(declared.size() > 15U);
            BOOST_TEST(shown_signals(save_file) == declared, boost::test_tools::per_element());
            BOOST_TEST(starts_with(save_file, "[dumpfile] \"my run.vcd\"\n"));
            BOOST_TEST(static_cast<bool>(contains(save_file, "^1 my run.filter.txt\n")) ==
                       (files_in(dir).count("my run.filter.txt") == 1));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_vcd_on_standard_output_has_no_files_beside_it) {
    const test::scratch_dir dir;
    std::filesystem::current_path(dir / "");
    BOOST_TEST(test::tm16sim({"script", dir.write("s", "wait 1ms"), "--vcd", "-"}).status == 0);
    BOOST_TEST(files_in(dir) == std::set<std::string>{"s"});
}

BOOST_AUTO_TEST_CASE(the_save_file_does_not_overwrite_an_input) {
    const test::scratch_dir dir;
    const std::string scenario = dir.write("run.gtkw", "wait 1ms");
    BOOST_TEST(test::tm16sim({"script", scenario, "--vcd", dir / "run.vcd"}).status == 2);
    BOOST_TEST(test::read_file(scenario) == "wait 1ms");
}

BOOST_AUTO_TEST_CASE(the_reference_traces_are_what_the_model_gives) {
    for (const std::string chip : {"tm1628", "tm1638", "tc8168"}) {
        const test::scratch_dir dir;
        const test::outcome result = test::tm16sim({"script", traces + chip + ".scenario", "--chip",
                                                    chip, "--vcd", dir / (chip + ".vcd")});
        BOOST_TEST(result.status == 0, result.out << result.err);
        for (const std::string& name : files_in(dir)) {
            BOOST_TEST((test::read_file(dir / name) == test::read_file(traces + name)),
                       "traces/" << name << " matches; see docs/views.md to write it again");
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
