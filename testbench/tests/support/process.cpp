#include "tests/support/process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <system_error>
#include <thread>
#include <utility>

namespace test {

std::string without_stack_warning(std::string errors) {
    const std::size_t warning = errors.find("WARNING: ASan is ignoring requested __asan_handle_no");
    if (warning != std::string::npos) {
        const std::size_t begin = errors.rfind('\n', warning) + 1;
        std::size_t end = begin;
        for (int line = 0; line < 3; ++line) {
            end = errors.find('\n', end) + 1;
        }
        errors.erase(begin, end - begin);
    }
    return errors;
}

process::process(const std::vector<std::string>& command, int channel) {
    const std::string out = dir_ / "out";
    const std::string err = dir_ / "err";

    std::vector<char*> argv;
    argv.reserve(command.size() + 1);
    for (const std::string& word : command) {
        argv.push_back(const_cast<char*>(word.c_str()));
    }
    argv.push_back(nullptr);

    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, out.c_str(), O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_addopen(&files, STDERR_FILENO, err.c_str(), O_WRONLY | O_CREAT, 0600);
    if (channel >= 0) {
        posix_spawn_file_actions_adddup2(&files, channel, 3);
        posix_spawn_file_actions_adddup2(&files, channel, 4);
    }
    const int error = posix_spawnp(&child_, argv[0], &files, nullptr, argv.data(), environ);
    posix_spawn_file_actions_destroy(&files);
    if (error != 0) {
        throw std::system_error{error, std::generic_category(), "cannot run " + command[0]};
    }
}

process::~process() {
    if (child_ != 0) {
        signal(SIGKILL);
        waitpid(child_, nullptr, 0);
    }
}

void process::signal(int number) const {
    if (child_ != 0) {
        kill(child_, number);
    }
}

outcome process::wait() {
    int status = 0;
    waitpid(std::exchange(child_, 0), &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
            read_file(dir_ / "out"), without_stack_warning(errors_so_far())};
}

bool eventually(const std::function<bool()>& condition) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes{1};
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline) {
            return false;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds{10});
    }
    return true;
}

outcome run(const std::vector<std::string>& command) {
    return process{command}.wait();
}

outcome run_or_skip(const std::vector<std::string>& command) {
    try {
        return run(command);
    } catch (const std::system_error&) {
        skip(command.front() + " is not installed");
    }
}

outcome tm16sim(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), TM16XX_BINARY_DIR "/bin/tm16sim");
    return run(arguments);
}

} // namespace test
