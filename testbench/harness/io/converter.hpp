#pragma once

#include <sys/types.h>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace tm16sim {

/// A directory of our own, which is removed with its contents.
class temporary_directory {
public:
    /// Throws user_error.
    temporary_directory();
    temporary_directory(const temporary_directory&) = delete;
    temporary_directory& operator=(const temporary_directory&) = delete;
    ~temporary_directory();

    std::string operator/(std::string_view name) const { return path_ / name; }

private:
    std::filesystem::path path_;
};

/// A running program that converts a file. Ctrl-C does not reach it, and its death sends no signal.
class converter {
public:
    /// Throws a user_error that holds only the cause.
    /// With `gives_output`, its standard output is for read(), and it gets no input.
    /// `package` is what the user has to install if the program is missing.
    explicit converter(const std::vector<std::string>& command, bool gives_output = false,
                       const std::string& package = "gtkwave");
    converter(const converter&) = delete;
    converter& operator=(const converter&) = delete;
    ~converter();

    /// False if it takes no more.
    bool write(std::string_view bytes);

    /// The number of bytes, which is zero at the end.
    std::size_t read(char* to, std::size_t most);

    /// Ends its input and waits for it. If it has failed, this is the cause.
    std::optional<std::string> finish();

    /// What it has printed on standard error.
    std::string messages() const;

private:
    std::string name_;
    temporary_directory scratch_;
    int channel_ = -1;
    pid_t process_ = 0;
};

} // namespace tm16sim
