#pragma once

#include "tm16sim/pipe/file_descriptor.hpp"

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace tm16sim {

/// Reads lines from a file, a pipe or a socket in bounded memory. It never blocks for longer than
/// it is asked to, so that its caller stays responsive while the writer is idle.
class line_source {
public:
    static constexpr std::size_t max_line_length = 1024;

    /// `path` may be "/dev/stdin". Throws user_error.
    explicit line_source(const std::string& path);

    /// Returns the next line if all of it has come, without its end. It is valid until receive().
    /// Throws user_error, with the line's number, if it is too long.
    std::optional<std::string_view> next_line();

    /// Takes in what has come, or waits up to `patience` for more. Throws user_error.
    void receive(std::chrono::milliseconds patience);

    /// What has come and has not been given out yet.
    std::string_view unread() const { return std::string_view{buffer_}.substr(start_); }
    /// Whether the writer has closed its end. Lines may still be unread.
    bool closed() const { return closed_; }

    const std::string& name() const { return name_; }
    /// The number of the line that was given out last.
    std::size_t line_number() const { return line_number_; }
    /// Whether the input has ended in that line, with no line end.
    bool line_is_unterminated() const { return unterminated_; }

private:
    std::string name_;
    file_descriptor input_;
    std::string buffer_;
    std::size_t start_ = 0;
    std::size_t line_number_ = 0;
    bool closed_ = false;
    bool unterminated_ = false;
};

/// The way back to the client.
class answer_sink {
public:
    /// Takes standard output for itself, and points descriptor 1 at standard error. Whatever else
    /// the program prints then cannot be mistaken for an answer. Throws user_error.
    answer_sink();

    /// Writes as much as the client takes within `patience`, and removes that from `bytes`. If
    /// the client has gone, all is dropped. Throws user_error for any other failure.
    void send(std::string_view& bytes, std::chrono::milliseconds patience);

    bool client_has_gone() const { return !output_; }

private:
    file_descriptor output_;
};

} // namespace tm16sim
