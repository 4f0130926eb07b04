// Follows docs/tutorial.md as a reader would, and builds the README's example program. Both tests
// take the code, the commands and the expected output from the pages themselves.
//
// The tutorial has to keep to these conventions:
// - A block after "Save this as `NAME`" or "Add this to the end of `NAME`" is written to that file.
// - Any other `sh` block holds commands. All commands run in one shell.
// - A `text` block is the whole output of the commands before it, in which "…" matches any text.
// - Every command succeeds, unless the prose before its output says "exits with status N".

#include "tests/manual/page.hpp"
#include "tests/support/firmware.hpp"
#include "tests/support/process.hpp"

#include <boost/algorithm/string/replace.hpp>
#include <boost/algorithm/string/trim.hpp>
#include <boost/test/unit_test.hpp>

#include <fnmatch.h>

#include <algorithm>
#include <optional>
#include <regex>

namespace {

/// A block of commands, and the results that the page promises for it.
struct step {
    std::string commands;
    std::optional<std::string> output;
    std::string failures; ///< One line with the exit status of each command that fails.
};

/// Returns a shell command that sends `text` to `redirection`, such as ">file".
std::string write_command(const std::string& redirection, const std::string& text) {
    return "cat " + redirection + " <<'END_OF_FILE'\n" + text + "END_OF_FILE\n";
}

std::vector<step> steps_of(const std::filesystem::path& page) {
    std::vector<step> steps;
    for (const test::code_block& block : test::code_blocks(page)) {
        if (!block.file_to_save().empty()) {
            steps.push_back({write_command(">" + block.file_to_save(), block.text), {}, {}});
        } else if (!block.file_to_extend().empty()) {
            steps.push_back({write_command(">>" + block.file_to_extend(), block.text), {}, {}});
        } else if (block.language == "sh") {
            steps.push_back({block.unattended_commands(), {}, {}});
        } else {
            BOOST_TEST_REQUIRE((block.language == "text" && !steps.empty() && !steps.back().output),
                               "This block is not a file, a command or an output:\n"
                                   << block.text);
            steps.back().output = block.text;
            if (std::smatch found;
                std::regex_search(block.prose, found, std::regex{R"(exits with status (\d+))"})) {
                steps.back().failures = found.str(1) + '\n';
            }
        }
    }
    return steps;
}

/// Returns whether a command's output is what the page shows. A "…" on a line of its own matches
/// any number of lines, or none.
bool matches(const std::string& shown, const std::string& output) {
    std::string pattern = std::regex_replace(shown, std::regex{R"([[*?\\])"}, R"(\$&)");
    pattern = std::regex_replace(pattern, std::regex{"(^|\n)…\n"}, "$1*");
    boost::replace_all(pattern, "…", "*");
    return fnmatch(pattern.c_str(), output.c_str(), 0) == 0;
}

} // namespace

/// A reader's home folder, with a stand-in for a clone of the repository. The stand-in reuses this
/// build, so its scripts for building and for installing packages do nothing.
struct reader {
    test::scratch_dir home;

    reader() {
        namespace fs = std::filesystem;
        if (TM16XX_CAN_INSTALL == 0) {
            test::skip("this build has no install rules");
        }
        fs::create_directories(home / "clone/scripts");
        fs::create_directories(home / "clone/build");
        fs::create_directory_symlink(test::source_dir() / "testbench", home / "clone/testbench");
        for (const std::string name : {"bin", "firmware", "cmake_install.cmake"}) {
            fs::create_symlink(TM16XX_BINARY_DIR "/" + name, home / ("clone/build/" + name));
        }
        fs::copy(test::source_dir() / "scripts/demo", home / "clone/scripts");
        for (const std::string name : {"build", "install-packages"}) {
            fs::permissions(home.write("clone/scripts/" + name, "#!/bin/sh\n"),
                            fs::perms::owner_all);
        }
    }

    /// Runs a Bash script in the clone. CMake projects get the compiler and the flags of this
    /// build, because a library with sanitizers or coverage does not link without them.
    test::outcome run(const std::string& script) const {
        return test::run({"env", "HOME=" + home / ".", std::string{"CXX="} + TM16XX_CXX,
                          std::string{"CXXFLAGS="} + TM16XX_CXX_FLAGS, "bash",
                          home.write("script", "cd ~/clone\n" + script)});
    }
};

BOOST_AUTO_TEST_CASE(an_ellipsis_matches_any_text_and_the_rest_must_be_equal) {
    BOOST_TEST(matches("…\nat … [ms]\n…\n", "one\ntwo\nat 5 [ms]\n"));
    BOOST_TEST(!matches("…\nat … [ms]\n…\n", "at 5 m\n"));
    BOOST_TEST(!matches("one\n", "one\ntwo\n"));
    BOOST_TEST(!matches("o*e\n", "one\n"));
}

BOOST_FIXTURE_TEST_CASE(the_tutorial_gives_the_output_that_it_shows, reader) {
    test::firmware("kitchen_timer.elf");
    if (!std::filesystem::exists(TM16XX_BINARY_DIR "/bin/tm16sim-rv32")) {
        test::skip("the RV32 SoC was not built");
    }
    test::run_or_skip({"riscv64-unknown-elf-gcc", "--version"});
    test::run_or_skip({"ninja", "--version"});

    const std::vector<step> steps = steps_of(test::source_dir() / "docs/tutorial.md");
    std::string script = "trap 'echo $? >>~/failures.$step' ERR\n";
    for (std::size_t index = 0; index < steps.size(); ++index) {
        script += "step=" + std::to_string(index) + '\n';
        script += "exec >~/output.$step 2>&1; touch ~/failures.$step\n" + steps[index].commands;
    }
    run(script);

    unsigned outputs = 0;
    for (std::size_t index = 0; index < steps.size(); ++index) {
        const step& expected = steps[index];
        const std::string output = test::without_stack_warning(
            test::read_file(home / ("output." + std::to_string(index))));
        const std::string failures = test::read_file(home / ("failures." + std::to_string(index)));
        BOOST_TEST_CONTEXT(expected.commands << "printed:\n" << output) {
            BOOST_TEST_REQUIRE(failures == expected.failures);
            if (expected.output) {
                BOOST_TEST(matches(*expected.output, output), "the page shows:\n"
                                                                  << *expected.output);
                ++outputs;
            }
        }
    }
    BOOST_TEST(outputs >= 8U);
}

BOOST_FIXTURE_TEST_CASE(the_readme_example_compiles_and_prints_what_it_shows, reader) {
    test::run_or_skip({"ninja", "--version"});
    const auto blocks = test::code_blocks(test::source_dir() / "README.md");
    const auto is_cpp = [](const test::code_block& block) { return block.language == "cpp"; };
    BOOST_TEST_REQUIRE(std::count_if(blocks.begin(), blocks.end(), is_cpp) == 1);
    const auto example = std::find_if(blocks.begin(), blocks.end(), is_cpp);
    const auto shown = std::next(example);
    BOOST_REQUIRE(shown != blocks.end());

    home.write("example.cpp", example->text);
    home.write("CMakeLists.txt", R"(
        cmake_minimum_required(VERSION 3.21)
        project(example CXX)
        find_package(tm16xx REQUIRED)
        add_executable(example example.cpp)
        target_link_libraries(example PRIVATE tm16xx::tm16xx)
    )");
    const test::outcome built = run(R"(
        set -e
        cmake --install build --prefix ~/installed
        cmake -S ~ -B ~/build -G Ninja -DCMAKE_PREFIX_PATH="$HOME/installed"
        cmake --build ~/build
    )");
    BOOST_TEST_REQUIRE(built.status == 0, built.out << built.err);

    // The page cannot show the spaces that the dark digits add to the end of the text.
    const test::outcome result = test::run({home / "build/example"});
    BOOST_TEST(result.status == 0, result.err);
    BOOST_TEST(boost::trim_right_copy(result.out) == boost::trim_right_copy(shown->text));
}
