// Switches the terminal to its alternate screen for --live, and restores the terminal however the
// process ends.

#include "tm16sim/terminal/full_screen.hpp"

#include "harness/io/error.hpp"
#include "harness/views/terminal_panel.hpp"

#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <string_view>

namespace tm16sim {
namespace {

constexpr std::array watched_signals{SIGHUP,  SIGINT,  SIGQUIT, SIGILL,  SIGTRAP, SIGABRT,
                                     SIGBUS,  SIGFPE,  SIGSEGV, SIGPIPE, SIGALRM, SIGTERM,
                                     SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ, SIGTSTP};

// This state is global because the signal handler needs it.
std::array<struct sigaction, NSIG> earlier_actions;
termios earlier_mode;
volatile std::sig_atomic_t screen_taken = 0;

void send_to_terminal(std::string_view text) {
    while (!text.empty()) {
        const ssize_t sent = ::write(STDOUT_FILENO, text.data(), text.size());
        if (sent >= 0) {
            text.remove_prefix(static_cast<std::size_t>(sent));
        } else if (errno != EINTR) {
            return;
        }
    }
}

void take_screen() {
    tcgetattr(STDIN_FILENO, &earlier_mode);
    screen_taken = 1;
    termios mode = earlier_mode;
    mode.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO);
    mode.c_cc[VMIN] = 1;
    mode.c_cc[VTIME] = 0;
    tcsetattr(STDIN_FILENO, TCSANOW, &mode);
    // Use the alternate screen, hide the cursor and turn line wrapping off.
    send_to_terminal("\x1b[?1049h\x1b[?25l\x1b[?7l");
}

void give_screen_back() {
    if (screen_taken != 0) {
        send_to_terminal("\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l");
        // Keys that were typed for the board must not reach the shell.
        tcflush(STDIN_FILENO, TCIFLUSH);
        tcsetattr(STDIN_FILENO, TCSANOW, &earlier_mode);
        screen_taken = 0;
    }
}

struct sigaction& earlier_action(int signal) {
    return earlier_actions[static_cast<std::size_t>(signal)];
}

/// The signal handler. It restores the terminal, and then raises the signal again with its original
/// action.
void pass_signal_on(int signal) {
    const int earlier_errno = errno;
    const bool resume = signal == SIGTSTP && screen_taken != 0;
    give_screen_back();
    struct sigaction ours {};
    sigaction(signal, &earlier_action(signal), &ours);
    std::raise(signal);
    if (resume) {
        sigaction(signal, &ours, nullptr);
        take_screen();
    }
    errno = earlier_errno;
}

} // namespace

full_screen::full_screen() {
    if (isatty(STDIN_FILENO) == 0 || !terminal_style_of(STDOUT_FILENO).can_move_cursor) {
        throw user_error{"--live needs a terminal on standard input and output"};
    }
    struct sigaction ours {};
    ours.sa_handler = pass_signal_on;
    ours.sa_flags = SA_NODEFER | SA_RESTART;
    for (const int signal : watched_signals) {
        sigaction(signal, nullptr, &earlier_action(signal));
        if (earlier_action(signal).sa_handler != SIG_IGN) {
            sigaction(signal, &ours, nullptr);
        }
    }
    std::atexit(give_screen_back);
    take_screen();
}

full_screen::~full_screen() {
    give_screen_back();
    for (const int signal : watched_signals) {
        // If this signal has already arrived, pass_signal_on() has put the original handler back.
        // That handler may since have installed another, so the current handler is left alone.
        struct sigaction present {};
        sigaction(signal, nullptr, &present);
        if (present.sa_handler == pass_signal_on) {
            sigaction(signal, &earlier_action(signal), nullptr);
        }
    }
}

void full_screen::show(const std::vector<std::string>& lines) {
    const std::size_t rows = terminal_style_of(STDOUT_FILENO).rows;
    std::string text = "\x1b[H";
    for (std::size_t row = 0; row < lines.size() && row < rows; ++row) {
        text += (row > 0 ? "\n" : "") + lines[row] + "\x1b[K";
    }
    if (screen_taken != 0) {
        send_to_terminal(text + "\x1b[J");
    }
}

std::optional<std::string> full_screen::read(std::chrono::milliseconds timeout) {
    pollfd keyboard{STDIN_FILENO, POLLIN, 0};
    const bool ready = poll(&keyboard, 1, static_cast<int>(timeout.count())) > 0;
    if (screen_taken == 0) {
        return std::nullopt;
    }
    if (!ready) {
        return "";
    }
    std::array<char, 256> typed{};
    const ssize_t length = ::read(STDIN_FILENO, typed.data(), typed.size());
    if (length <= 0) {
        return std::nullopt;
    }
    return std::string{typed.data(), static_cast<std::size_t>(length)};
}

} // namespace tm16sim
