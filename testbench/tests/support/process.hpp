#pragma once

#include "tests/support/files.hpp"

#include <sys/types.h>

#include <functional>
#include <string>
#include <vector>

namespace test {

struct outcome {
    int status = 0; ///< The exit status, or 128 plus the signal that ended the program.
    std::string out;
    std::string err;
};

/// A program from PATH that runs beside the test, with no standard input and no shell. It is
/// killed at the end of the scope.
class process {
public:
    /// A `channel` becomes its descriptors 3 and 4. Throws std::system_error if it cannot be run.
    explicit process(const std::vector<std::string>& command, int channel = -1);
    process(const process&) = delete;
    process& operator=(const process&) = delete;
    ~process();

    std::string errors_so_far() const { return read_file(dir_ / "err"); }
    void signal(int number) const;
    outcome wait();

private:
    scratch_dir dir_;
    pid_t child_ = 0;
};

/// Whether `condition` becomes true. It is asked until a time is up that no sound run comes near.
bool eventually(const std::function<bool()>& condition);

/// Runs a program from PATH to its end, with no standard input and no shell.
outcome run(const std::vector<std::string>& command);

/// The same, but skips the test case if the program is not installed.
outcome run_or_skip(const std::vector<std::string>& command);

/// Runs the tm16sim of this build.
outcome tm16sim(std::vector<std::string> arguments);

} // namespace test
