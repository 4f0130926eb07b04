#include "harness/io/converter.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <fstream>
#include <utility>

namespace tm16sim {

temporary_directory::temporary_directory() {
    const char* chosen = std::getenv("TMPDIR");
    const std::string parent = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
    std::string pattern = parent + "/tm16xx-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) {
        throw user_error{parent, std::string{"cannot make a directory: "} + std::strerror(errno)};
    }
    path_ = std::filesystem::absolute(pattern);
}

temporary_directory::~temporary_directory() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

converter::converter(const std::vector<std::string>& command, bool gives_output,
                     const std::string& package)
    : name_{command.front()} {
    // A socket is used instead of a pipe, because send() can write to it without raising SIGPIPE.
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
        throw user_error{"cannot run " + name_, std::strerror(errno)};
    }
    std::vector<char*> words;
    words.reserve(command.size() + 1);
    for (const std::string& word : command) {
        words.push_back(const_cast<char*>(word.c_str()));
    }
    words.push_back(nullptr);

    const std::string messages = scratch_ / "messages";
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, ends[1], STDIN_FILENO);
    posix_spawn_file_actions_addopen(&files, STDERR_FILENO, messages.c_str(), O_WRONLY | O_CREAT,
                                     0600);
    posix_spawn_file_actions_adddup2(&files, gives_output ? ends[1] : STDERR_FILENO, STDOUT_FILENO);
    posix_spawnattr_t own_group;
    posix_spawnattr_init(&own_group);
    posix_spawnattr_setflags(&own_group, POSIX_SPAWN_SETPGROUP);
    const int error = posix_spawnp(&process_, words[0], &files, &own_group, words.data(), environ);
    posix_spawnattr_destroy(&own_group);
    posix_spawn_file_actions_destroy(&files);

    close(ends[1]);
    if (error != 0) {
        close(ends[0]);
        const std::string program = (package == "gtkwave" ? "GTKWave's " : "") + name_;
        throw user_error{error == ENOENT ? "this format needs " + program +
                                               ", which is not on the PATH; install " + package
                                         : "cannot run " + name_ + ": " + std::strerror(error)};
    }
    channel_ = ends[0];
}

converter::~converter() {
    if (channel_ >= 0) {
        kill(process_, SIGKILL);
        finish();
    }
}

bool converter::write(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t sent = send(channel_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (sent >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(sent));
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

std::size_t converter::read(char* to, std::size_t most) {
    ssize_t count = 0;
    while ((count = recv(channel_, to, most, 0)) < 0 && errno == EINTR) {
    }
    return count < 0 ? 0 : static_cast<std::size_t>(count);
}

std::optional<std::string> converter::finish() {
    close(std::exchange(channel_, -1));
    // If this process ignores SIGCHLD, waitpid() fails and leaves `status` at 0, which counts as
    // success.
    int status = 0;
    while (waitpid(process_, &status, 0) < 0 && errno == EINTR) {
    }
    if (status == 0) {
        return std::nullopt;
    }
    std::string message;
    std::getline(std::ifstream{scratch_ / "messages"}, message);
    return name_ + " failed" + (message.empty() ? "" : ": " + in_quotes(message));
}

std::string converter::messages() const {
    std::string all;
    std::getline(std::ifstream{scratch_ / "messages"}, all, '\0');
    return all;
}

} // namespace tm16sim
