#pragma once

#include <sys/types.h>

#include <string>
#include <string_view>
#include <vector>

namespace test {

/// Runs tm16sim on a pseudo-terminal of 80 by 24 characters, so that a test can type and read as a
/// user would.
class pseudo_terminal {
public:
    enum class colours { on, off }; ///< `off` sets the variable NO_COLOR.

    pseudo_terminal(std::vector<std::string> arguments, colours wanted);
    pseudo_terminal(const pseudo_terminal&) = delete;
    pseudo_terminal& operator=(const pseudo_terminal&) = delete;
    ~pseudo_terminal();

    void type(std::string_view keys) const;
    void signal(int number) const;

    /// Reads until `text` appears after the text that the previous call found. Throws after a
    /// timeout.
    void await(std::string_view text);

    /// Waits for the program to end. Returns its status, or 128 plus the signal that ended it.
    int finish();

    const std::string& output() const { return output_; }

    /// Returns true if the terminal is in its normal mode, with echo and line editing.
    bool is_cooked() const;

private:
    bool read_some(int milliseconds);

    int user_side_ = -1;
    int program_side_ = -1;
    pid_t program_ = 0;
    std::string output_;
    std::size_t searched_ = 0;
};

} // namespace test
