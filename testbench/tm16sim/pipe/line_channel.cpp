#include "tm16sim/pipe/line_channel.hpp"

#include "harness/io/error.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <cstring>

namespace tm16sim {
namespace {

bool becomes_ready(const file_descriptor& file, short event, std::chrono::milliseconds timeout) {
    pollfd waiting{file.get(), event, 0};
    return poll(&waiting, 1, static_cast<int>(timeout.count())) > 0;
}

[[noreturn]] void throw_io_error(const std::string& name, const char* what) {
    throw user_error{name, fmt::format("cannot {}: {}", what, std::strerror(errno))};
}

} // namespace

// Standard input is duplicated instead of opened as /dev/stdin. Opening that path fails if standard
// input is a socket, as it is in a child process of Node.js.
line_source::line_source(const std::string& path)
    : name_{path == "/dev/stdin" ? "standard input" : path},
      input_{path == "/dev/stdin" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)
                                  : open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)} {
    if (!input_) {
        throw_io_error(name_, "read");
    }
}

std::optional<std::string_view> line_source::next_line() {
    const std::string_view rest = unread();
    const std::size_t length = std::min(rest.find('\n'), rest.size());
    if (length > max_line_length) {
        throw user_error{name_, line_number_ + 1,
                         fmt::format("the line is longer than {} bytes", max_line_length)};
    }
    if (length == rest.size() && (!closed_ || rest.empty())) {
        return std::nullopt;
    }
    unterminated_ = length == rest.size();
    start_ += unterminated_ ? length : length + 1;
    ++line_number_;
    return rest.substr(0, length);
}

void line_source::receive(std::chrono::milliseconds timeout) {
    if (closed_ || !becomes_ready(input_, POLLIN, timeout)) {
        return;
    }
    std::array<char, 16 << 10> chunk; // This needs no initialisation, because read() fills it.
    const ssize_t count = read(input_.get(), chunk.data(), chunk.size());
    if (count > 0) {
        buffer_.erase(0, std::exchange(start_, 0));
        buffer_.append(chunk.data(), static_cast<std::size_t>(count));
    } else if (count == 0 || errno == ECONNRESET) {
        closed_ = true;
    } else if (errno != EAGAIN && errno != EINTR) {
        throw_io_error(name_, "read");
    }
}

answer_sink::answer_sink() : output_{fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)} {
    if (!output_ || dup2(STDERR_FILENO, STDOUT_FILENO) < 0) {
        throw_io_error("standard output", "write");
    }
}

void answer_sink::send(std::string_view& bytes, std::chrono::milliseconds timeout) {
    while (output_ && !bytes.empty()) {
        if (!becomes_ready(output_, POLLOUT, timeout)) {
            return;
        }
        // A pipe that is ready for writing accepts PIPE_BUF bytes without blocking.
        const ssize_t count =
            write(output_.get(), bytes.data(), std::min<std::size_t>(bytes.size(), PIPE_BUF));
        if (count >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(count));
        } else if (errno == EPIPE || errno == ECONNRESET) {
            output_ = {};
        } else if (errno != EAGAIN && errno != EINTR) {
            throw_io_error("standard output", "write");
        }
    }
    bytes = {};
}

} // namespace tm16sim
