#include "tm16sim/host/interrupt.hpp"

#include <atomic>
#include <csignal>
#include <cstdint>
#include <ctime>

namespace tm16sim {
namespace {

constexpr std::int64_t no_interrupt = -1;
std::atomic<std::int64_t> first_interrupt_ms{no_interrupt};
bool ended_input = false;

// The `timeout` command and some shells deliver one signal twice, so a signal that is repeated
// quickly must not kill the process.
void on_interrupt(int signal) {
    timespec clock{};
    clock_gettime(CLOCK_MONOTONIC, &clock);
    const std::int64_t now_ms = clock.tv_sec * 1000 + clock.tv_nsec / 1'000'000;
    if (!was_interrupted()) {
        first_interrupt_ms = now_ms;
    } else if (now_ms - first_interrupt_ms > 1000) {
        std::signal(signal, SIG_DFL);
        std::raise(signal);
    }
}

} // namespace

void catch_interrupts() {
    std::signal(SIGINT, on_interrupt);
    std::signal(SIGTERM, on_interrupt);
    // `nohup` makes the process ignore SIGHUP, and that setting must be kept.
    if (std::signal(SIGHUP, on_interrupt) == SIG_IGN) {
        std::signal(SIGHUP, SIG_IGN);
    }
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
}

bool was_interrupted() {
    return first_interrupt_ms != no_interrupt;
}

bool interrupt_requested() {
    return was_interrupted() && !ended_input;
}

bool end_input_if_interrupted() {
    return ended_input = was_interrupted();
}

} // namespace tm16sim
