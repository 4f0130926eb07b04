#include "tests/manual/page.hpp"

#include "tests/support/files.hpp"

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <regex>
#include <sstream>
#include <utility>

namespace test {
namespace {

std::string file_named_after(const std::string& phrase, const std::string& prose) {
    std::smatch found;
    return std::regex_search(prose, found, std::regex{phrase + " `([^`]+)`"}) ? found.str(1) : "";
}

} // namespace

std::string code_block::file_to_save() const {
    return file_named_after("Save this as", prose);
}

std::string code_block::file_to_extend() const {
    return file_named_after("Add this to the end of", prose);
}

std::string code_block::unattended_commands() const {
    const std::regex interactive{"--live|--serve|^gtkwave"};
    std::string commands;
    for (const std::string& line : split_lines(text)) {
        if (!std::regex_search(line, interactive)) {
            commands += line + '\n';
        }
    }
    return commands;
}

std::filesystem::path source_dir() {
    return TM16XX_SOURCE_DIR;
}

std::vector<std::filesystem::path> manual_pages() {
    std::vector<std::filesystem::path> pages{source_dir() / "README.md"};
    for (const auto& entry : std::filesystem::recursive_directory_iterator{source_dir() / "docs"}) {
        if (entry.path().extension() == ".md") {
            pages.push_back(entry.path());
        }
    }
    std::sort(pages.begin(), pages.end());
    return pages;
}

std::vector<std::string> split_lines(const std::string& text) {
    std::istringstream stream{text};
    std::vector<std::string> lines;
    for (std::string line; std::getline(stream, line);) {
        lines.push_back(line);
    }
    return lines;
}

std::vector<code_block> code_blocks(const std::filesystem::path& page) {
    std::vector<code_block> blocks;
    code_block block;
    bool inside = false;
    for (const std::string& line : split_lines(read_file(page))) {
        if (inside && line == "```") {
            blocks.push_back(std::exchange(block, {}));
            inside = false;
        } else if (inside) {
            block.text += line + '\n';
        } else if (line.rfind("```", 0) == 0) {
            block.language = line.substr(3);
            inside = true;
        } else {
            block.prose += line + ' ';
        }
    }
    BOOST_TEST_REQUIRE(!inside, page << " ends inside a code block");
    return blocks;
}

} // namespace test
