// Reads the Markdown pages of the manual, so that tests can check their links and run their
// examples.

#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace test {

/// A fenced code block of a page.
struct code_block {
    std::string language; ///< The word after the opening fence, such as "sh". It may be empty.
    std::string text;
    std::string prose; ///< The prose since the previous block, joined into one line.

    /// Returns NAME if the prose says "Save this as `NAME`", and otherwise an empty string.
    std::string file_to_save() const;
    /// Returns NAME if the prose says "Add this to the end of `NAME`", and otherwise an empty
    /// string.
    std::string file_to_extend() const;
    /// Returns the block's commands, except for those that wait for a person.
    std::string unattended_commands() const;
};

/// Returns the top folder of the source tree.
std::filesystem::path source_dir();

/// Returns the README and every page in docs/ and its subfolders, sorted by path.
std::vector<std::filesystem::path> manual_pages();

std::vector<std::string> split_lines(const std::string& text);

std::vector<code_block> code_blocks(const std::filesystem::path& page);

} // namespace test
