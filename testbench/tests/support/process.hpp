#pragma once

#include <string>
#include <vector>

namespace test {

struct outcome {
    int status = 0; ///< The exit status, or 128 plus the signal that ended the program.
    std::string out;
    std::string err;
};

/// Runs a program from PATH to its end, with no standard input and no shell.
outcome run(const std::vector<std::string>& command);

/// The same, but skips the test case if the program is not installed.
outcome run_or_skip(const std::vector<std::string>& command);

/// Runs the tm16sim of this build.
outcome tm16sim(std::vector<std::string> arguments);

} // namespace test
