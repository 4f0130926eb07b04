#include "tests/support/process.hpp"

#include "tests/support/files.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <system_error>

namespace test {

outcome run(const std::vector<std::string>& command) {
    const scratch_dir dir;
    const std::string out = dir / "out";
    const std::string err = dir / "err";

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
    pid_t child = 0;
    const int error = posix_spawnp(&child, argv[0], &files, nullptr, argv.data(), environ);
    posix_spawn_file_actions_destroy(&files);
    if (error != 0) {
        throw std::system_error{error, std::generic_category(), "cannot run " + command[0]};
    }

    int status = 0;
    waitpid(child, &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read_file(out),
            read_file(err)};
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
