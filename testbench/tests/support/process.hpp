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

/// Runs a program from PATH in the background, without a shell or standard input. The destructor
/// kills the program.
class process {
public:
    /// If `channel` is given, the program inherits it as file descriptors 3 and 4. Throws
    /// std::system_error if the program cannot be started.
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

/// Removes a harmless warning of AddressSanitizer from a program's output. AddressSanitizer can
/// lose track of the main stack once a thread of SystemC 2.3.4 has run. It then prints three lines
/// at the next exception, even if the program catches that exception.
std::string without_stack_warning(std::string errors);

/// Polls `condition` until it is true. Returns false after a generous timeout.
bool eventually(const std::function<bool()>& condition);

/// Runs a program from PATH without a shell or standard input, and waits for it to exit.
outcome run(const std::vector<std::string>& command);

/// Works like run(), but skips the test case if the program is not installed.
outcome run_or_skip(const std::vector<std::string>& command);

/// Runs the tm16sim of this build.
outcome tm16sim(std::vector<std::string> arguments);

} // namespace test
