// Checks that every link in the manual has a target, and that the manual's tm16sim commands run as
// they are written.

#include "tests/manual/page.hpp"
#include "tests/support/firmware.hpp"
#include "tests/support/process.hpp"

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cctype>
#include <regex>

namespace {

namespace fs = std::filesystem;

/// Returns the anchor that GitHub gives to a heading.
std::string anchor_of(const std::string& heading) {
    std::string anchor;
    for (const char each : heading.substr(heading.find(' ') + 1)) {
        if (std::isalnum(static_cast<unsigned char>(each)) != 0 || each == '-' || each == '_') {
            anchor += static_cast<char>(std::tolower(each));
        } else if (each == ' ') {
            anchor += '-';
        }
    }
    return anchor;
}

bool has_heading(const fs::path& page, const std::string& anchor) {
    const auto lines = test::split_lines(test::read_file(page));
    return std::any_of(lines.begin(), lines.end(), [&](const std::string& line) {
        return line.rfind('#', 0) == 0 && anchor_of(line) == anchor;
    });
}

/// Checks each match of `link` in the manual, and returns the number of matches. The first group
/// of `link` is a path relative to the page, and the optional second group is an anchor.
unsigned check_links(const std::regex& link) {
    unsigned links = 0;
    for (const fs::path& page : test::manual_pages()) {
        for (const std::string& line : test::split_lines(test::read_file(page))) {
            for (std::sregex_iterator at{line.begin(), line.end(), link}, end; at != end;
                 ++at, ++links) {
                const fs::path target = at->length(1) == 0 ? page : page.parent_path() / at->str(1);
                BOOST_TEST(
                    (fs::exists(target) && (at->length(2) == 0 || has_heading(target, at->str(2)))),
                    page << ": " << at->str());
            }
        }
    }
    return links;
}

/// Writes the files that the page tells the reader to save, and returns the blocks of commands that
/// use tm16sim. It skips the blocks that install a package.
std::vector<std::string> commands_of(const fs::path& page, const test::scratch_dir& dir) {
    std::vector<std::string> blocks;
    for (const test::code_block& block : test::code_blocks(page)) {
        const std::string commands = block.unattended_commands();
        if (const std::string file = block.file_to_save(); !file.empty()) {
            dir.write(file, block.text);
        } else if (block.language == "sh" && commands.find("bin/tm16sim") != std::string::npos &&
                   commands.find("install-packages") == std::string::npos) {
            blocks.push_back(commands);
        }
    }
    return blocks;
}

} // namespace

BOOST_AUTO_TEST_CASE(links_lead_to_a_file_and_a_heading) {
    BOOST_TEST(check_links(std::regex{R"(\]\(([^):#]*)(?:#([^)]*))?\))"}) > 100U);
}

BOOST_AUTO_TEST_CASE(images_exist) {
    BOOST_TEST(check_links(std::regex{R"re(src="([^":]+)")re"}) > 2U);
}

BOOST_AUTO_TEST_CASE(commands_run_as_typed) {
    for (const char* name : {"kitchen_timer.elf", "counter.hex", "stopwatch.elf"}) {
        test::firmware(name);
    }
    const test::scratch_dir dir;
    fs::create_directory_symlink(TM16XX_BINARY_DIR, dir / "build");
    fs::create_directory_symlink(test::source_dir() / "testbench", dir / "testbench");
    fs::copy(test::source_dir() / "traces", dir / "traces");
    unsigned blocks = 0;
    for (const fs::path& page : test::manual_pages()) {
        // The tutorial works in a folder of its own, and tutorial_test.cpp runs it.
        if (page.filename() == "tutorial.md") {
            continue;
        }
        for (const std::string& block : commands_of(page, dir)) {
            const test::outcome result =
                test::run({"bash", "-eo", "pipefail", "-c", "cd \"$0\"\n" + block, dir / ""});
            BOOST_TEST(result.status == 0, page << ":\n" << block << result.out << result.err);
            ++blocks;
        }
    }
    BOOST_TEST(blocks > 10U);
}
