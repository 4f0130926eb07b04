#pragma once

#include "tm16sim/pipe/file_descriptor.hpp"

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace tm16sim {

/// Reads lines from a file, a pipe or a socket, using a bounded amount of memory. No call blocks
/// for longer than its timeout, so the caller stays responsive while the writer is idle.
class line_source {
public:
    static constexpr std::size_t max_line_length = 1024;

    /// Opens `path`, which may be "/dev/stdin". Throws user_error.
    explicit line_source(const std::string& path);

    /// Returns the next line without its line feed, or std::nullopt if no complete line has
    /// arrived. The result is valid until the next call of receive(). Throws user_error if the line
    /// is too long.
    std::optional<std::string_view> next_line();

    /// Reads the available data into the buffer, waiting up to `timeout` if there is none. Throws
    /// user_error.
    void receive(std::chrono::milliseconds timeout);

    /// Returns the buffered data that next_line() has not returned yet.
    std::string_view unread() const { return std::string_view{buffer_}.substr(start_); }
    /// Returns whether the writer has closed its end. The buffer may still hold unread lines.
    bool closed() const { return closed_; }

    const std::string& name() const { return name_; }
    /// Returns the number of the line that next_line() returned last.
    std::size_t line_number() const { return line_number_; }
    /// Returns whether the input ended in that line, without a line feed.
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

/// Sends answers on standard output to the client, which is the program that drives `tm16sim pipe`.
class answer_sink {
public:
    /// Takes over standard output, and redirects file descriptor 1 to standard error. The client
    /// then cannot mistake any other output of the program for an answer. Throws user_error.
    answer_sink();

    /// Writes as many bytes as the client accepts within `timeout`, and removes them from `bytes`.
    /// If the client has closed its end, all bytes are discarded. Throws user_error for any other
    /// failure.
    void send(std::string_view& bytes, std::chrono::milliseconds timeout);

    bool client_has_gone() const { return !output_; }

private:
    file_descriptor output_;
};

} // namespace tm16sim
