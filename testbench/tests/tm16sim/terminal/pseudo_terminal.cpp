#include "tests/tm16sim/terminal/pseudo_terminal.hpp"

#include <poll.h>
#include <pty.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utmp.h>

#include <array>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <stdexcept>

namespace test {

pseudo_terminal::pseudo_terminal(std::vector<std::string> arguments, colours wanted) {
    winsize size{24, 80, 0, 0};
    if (openpty(&user_side_, &program_side_, nullptr, nullptr, &size) != 0) {
        throw std::runtime_error{"no pseudo-terminal"};
    }
    arguments.insert(arguments.begin(), TM16XX_BINARY_DIR "/bin/tm16sim");
    std::vector<char*> argv(arguments.size() + 1);
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        argv[i] = arguments[i].data();
    }
    program_ = fork();
    if (program_ < 0) {
        throw std::runtime_error{"cannot fork"};
    }
    if (program_ == 0) {
        close(user_side_);
        login_tty(program_side_);
        setenv("TERM", "xterm-256color", 1);
        setenv("NO_COLOR", wanted == colours::off ? "1" : "", 1);
        // A test runner that was started in the background may ignore these signals, and the child
        // would inherit that.
        for (const int number : {SIGHUP, SIGINT, SIGQUIT, SIGTSTP}) {
            std::signal(number, SIG_DFL);
        }
        const rlimit no_core{0, 0};
        setrlimit(RLIMIT_CORE, &no_core);
        execv(argv[0], argv.data());
        _exit(127);
    }
}

pseudo_terminal::~pseudo_terminal() {
    if (program_ > 0) {
        kill(program_, SIGKILL);
        waitpid(program_, nullptr, 0);
    }
    close(user_side_);
    close(program_side_);
}

void pseudo_terminal::type(std::string_view keys) const {
    if (write(user_side_, keys.data(), keys.size()) < 0) {
        throw std::runtime_error{"cannot type"};
    }
}

void pseudo_terminal::signal(int number) const {
    if (program_ > 0) {
        kill(program_, number);
    }
}

bool pseudo_terminal::read_some(int milliseconds) {
    pollfd screen{user_side_, POLLIN, 0};
    std::array<char, 4096> text{};
    const ssize_t length =
        poll(&screen, 1, milliseconds) > 0 ? read(user_side_, text.data(), text.size()) : 0;
    if (length > 0) {
        output_.append(text.data(), static_cast<std::size_t>(length));
    }
    return length > 0;
}

void pseudo_terminal::await(std::string_view text) {
    const auto give_up = std::chrono::steady_clock::now() + std::chrono::minutes{1};
    while (output_.find(text, searched_) == std::string::npos) {
        if (std::chrono::steady_clock::now() > give_up) {
            const std::size_t tail = std::min<std::size_t>(output_.size(), 2000);
            throw std::runtime_error{"the terminal never showed\n" + std::string{text} +
                                     "\nIt ends with\n" + output_.substr(output_.size() - tail)};
        }
        read_some(100);
    }
    searched_ = output_.find(text, searched_) + text.size();
}

int pseudo_terminal::finish() {
    int status = 0;
    while (waitpid(program_, &status, WNOHANG) == 0) {
        read_some(20);
    }
    program_ = 0;
    while (read_some(20)) {
    }
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

bool pseudo_terminal::is_cooked() const {
    termios mode{};
    tcgetattr(user_side_, &mode);
    return (mode.c_lflag & ICANON) != 0 && (mode.c_lflag & ECHO) != 0;
}

} // namespace test
