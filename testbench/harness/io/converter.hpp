#pragma once

#include <sys/types.h>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace tm16sim {

/// A private directory for temporary files. The destructor removes it with all its contents.
class temporary_directory {
public:
    /// Creates the directory in $TMPDIR or /tmp. Throws user_error if that fails.
    temporary_directory();
    temporary_directory(const temporary_directory&) = delete;
    temporary_directory& operator=(const temporary_directory&) = delete;
    ~temporary_directory();

    /// Returns the path that a file called `name` has in this directory.
    std::string operator/(std::string_view name) const { return path_ / name; }

private:
    std::filesystem::path path_;
};

/// A child process that runs a file conversion program, such as vcd2fst or dtc.
///
/// The child has its own process group, so Ctrl-C does not reach it. If the child exits early,
/// this process gets no SIGPIPE. The destructor kills a child that is still running.
class converter {
public:
    /// Starts `command`, which is a program's name followed by its arguments.
    ///
    /// If `gives_output` is true, read() returns the program's standard output. Otherwise, use
    /// write() to feed the program's standard input. Throws user_error if the program cannot be
    /// started. If the program is not on the PATH, the message tells the user to install `package`.
    explicit converter(const std::vector<std::string>& command, bool gives_output = false,
                       const std::string& package = "gtkwave");
    converter(const converter&) = delete;
    converter& operator=(const converter&) = delete;
    ~converter();

    /// Writes to the program's standard input. Returns false if the program has stopped reading.
    bool write(std::string_view bytes);

    /// Reads up to `most` bytes of the program's output. Returns the number of bytes read, which
    /// is zero at the end of the output.
    std::size_t read(char* to, std::size_t most);

    /// Closes the program's input and waits for the program to exit. Returns an error message if
    /// the program failed.
    std::optional<std::string> finish();

    /// Returns the text that the program has printed on standard error.
    std::string messages() const;

private:
    std::string name_;
    temporary_directory scratch_;
    int channel_ = -1;
    pid_t process_ = 0;
};

} // namespace tm16sim
