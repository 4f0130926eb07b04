// The manual's links lead somewhere, and its calls of tm16sim run as they are typed.

#include "tests/support/firmware.hpp"
#include "tests/support/process.hpp"

#include <boost/test/unit_test.hpp>

#include <regex>
#include <sstream>

namespace {

namespace fs = std::filesystem;

fs::path source() {
    return TM16XX_SOURCE_DIR;
}

std::vector<fs::path> pages() {
    std::vector<fs::path> found{source() / "README.md"};
    for (const auto& entry : fs::directory_iterator{source() / "docs"}) {
        if (entry.path().extension() == ".md") {
            found.push_back(entry.path());
        }
    }
    return found;
}

std::vector<std::string> lines_of(const fs::path& page) {
    std::istringstream text{test::read_file(page)};
    std::vector<std::string> lines;
    for (std::string line; std::getline(text, line);) {
        lines.push_back(line);
    }
    return lines;
}

bool has_heading(const fs::path& page, const std::string& anchor) {
    const auto lines = lines_of(page);
    return std::any_of(lines.begin(), lines.end(), [&](const std::string& line) {
        if (line.rfind('#', 0) != 0) {
            return false;
        }
        std::string made;
        for (const char each : line.substr(line.find(' ') + 1)) {
            if (std::isalnum(static_cast<unsigned char>(each)) != 0 || each == '-' || each == '_') {
                made += static_cast<char>(std::tolower(each));
            } else if (each == ' ') {
                made += '-';
            }
        }
        return made == anchor;
    });
}

/// Writes the files that the page says to save, and gives the blocks of commands that use tm16sim.
/// Left out are those that wait for a person or install a package.
std::vector<std::string> commands_of(const fs::path& page, const test::scratch_dir& dir) {
    std::vector<std::string> blocks;
    std::string file;
    const auto lines = lines_of(page);
    for (auto line = lines.begin(); line != lines.end(); ++line) {
        if (std::smatch found; std::regex_search(*line, found, std::regex{"Save this as `(.*)`"})) {
            file = found[1];
        } else if (line->rfind("```", 0) == 0) {
            const bool is_shell = *line == "```sh";
            std::string block;
            while (++line != lines.end() && *line != "```") {
                block += std::regex_search(*line, std::regex{"--live|--serve|^gtkwave"})
                             ? ""
                             : *line + '\n';
            }
            BOOST_REQUIRE(line != lines.end());
            if (!file.empty()) {
                dir.write(std::exchange(file, {}), block);
            } else if (is_shell && block.find("bin/tm16sim") != std::string::npos &&
                       block.find("install-packages") == std::string::npos) {
                blocks.push_back(block);
            }
        }
    }
    return blocks;
}

} // namespace

BOOST_AUTO_TEST_CASE(links_lead_to_a_file_and_a_heading) {
    const std::regex link{R"(\]\(([^):#]*)(?:#([^)]*))?\))"};
    unsigned links = 0;
    for (const fs::path& page : pages()) {
        for (const std::string& line : lines_of(page)) {
            for (std::sregex_iterator at{line.begin(), line.end(), link}, end; at != end;
                 ++at, ++links) {
                const fs::path target = at->length(1) == 0 ? page : page.parent_path() / at->str(1);
                BOOST_TEST(
                    (fs::exists(target) && (at->length(2) == 0 || has_heading(target, at->str(2)))),
                    page << ": " << at->str());
            }
        }
    }
    BOOST_TEST(links > 100U);
}

BOOST_AUTO_TEST_CASE(commands_run_as_typed) {
    for (const char* name : {"kitchen_timer.elf", "counter.hex", "stopwatch.elf"}) {
        test::firmware(name);
    }
    const test::scratch_dir dir;
    fs::create_directory_symlink(TM16XX_BINARY_DIR, dir / "build");
    fs::create_directory_symlink(source() / "testbench", dir / "testbench");
    fs::copy(source() / "traces", dir / "traces");
    unsigned blocks = 0;
    for (const fs::path& page : pages()) {
        for (const std::string& block : commands_of(page, dir)) {
            const test::outcome result =
                test::run({"bash", "-eo", "pipefail", "-c", "cd \"$0\"\n" + block, dir / ""});
            BOOST_TEST(result.status == 0, page << ":\n" << block << result.out << result.err);
            ++blocks;
        }
    }
    BOOST_TEST(blocks > 10U);
}
