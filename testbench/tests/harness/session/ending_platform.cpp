// A small platform for the tests of the harness. Its first argument selects how it ends or halts,
// and the other arguments go to the harness. It shows "1" at 1 ms, and ends or halts at 101 ms.

#include <tm16xx/harness.hpp>

#include <sysc/kernel/sc_dynamic_processes.h>

#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <iostream>
#include <thread>

using namespace sc_core;

namespace {

std::string ending;

void show_one(tm16xx::serial_device& panel) {
    std::vector<std::uint8_t> ram{0xC0, 0x06};
    ram.resize(15);
    sc_time delay;
    for (const std::vector<std::uint8_t>& bytes : {ram, {0x8F}}) {
        panel.select(delay);
        for (const std::uint8_t byte : bytes) {
            panel.exchange(byte, delay);
        }
        panel.deselect(delay);
    }
}

/// Creates the file "halted" to signal the test, and then waits until the test creates "go-on".
void wait_for_the_test() {
    std::ofstream{"halted"}.close();
    while (!std::filesystem::exists("go-on")) {
        std::this_thread::sleep_for(std::chrono::milliseconds{10});
    }
}

bool exits_in_thread = false;

void end_in_thread(tm16xx::harness& harness) {
    exits_in_thread = ending.rfind("exit-", 0) == 0;
    if (ending == "exit-0" || ending == "exit-7") {
        std::exit(ending.back() - '0');
    } else if (ending == "exit-from-another-thread") {
        std::thread{[] { std::exit(0); }}.join();
    } else if (ending == "throw" || ending == "caught" || ending == "terminate") {
        throw std::runtime_error{"access to an unmapped address"};
    } else if (ending == "fatal") {
        SC_REPORT_FATAL("cpu", "illegal instruction");
    } else if (ending == "fork") {
        if (fork() == 0) {
            std::exit(0);
        }
        ::wait(nullptr);
        std::cout << "after the child, the report "
                  << (std::filesystem::exists("r.json") ? "exists" : "is still to come") << '\n';
    } else if (ending == "pause") {
        sc_pause();
        wait(1, SC_MS);
    } else if (ending == "freeze") {
        harness.freeze(true);
        std::thread{[&harness] {
            wait_for_the_test();
            harness.freeze(false);
        }}.detach();
        wait(500, SC_MS);
    }
    sc_stop();
}

int simulate(tm16xx::harness& harness, tm16xx::serial_device& panel) {
    harness.attach(panel);
    sc_spawn([&] {
        wait(1, SC_MS);
        show_one(panel);
        wait(sc_time{101, SC_MS} - sc_time_stamp());
        end_in_thread(harness);
    });
    if (ending == "broken-design") {
        throw std::runtime_error{"a port is not bound"};
    }
    sc_start();
    if (ending == "pause") {
        wait_for_the_test();
        sc_start();
    }
    if (ending == "ignored") {
        harness.finish();
    }
    return ending == "finish" || ending == "pause" || ending == "freeze" ? harness.finish() : 0;
}

int with_local_objects(int argc, char* argv[]) {
    tm16xx::harness harness{argc, argv};
    tm16xx::serial_device panel{"panel", harness.chip(), harness.settings()};
    return simulate(harness, panel);
}

} // namespace

// exit() does not destroy the objects on sc_main's stack. If a SystemC thread calls it,
// LeakSanitizer cannot see that stack, so it would report those objects and replace the exit
// status.
extern "C" int __lsan_is_turned_off() {
    return exits_in_thread ? 1 : 0;
}

int sc_main(int argc, char* argv[]) {
    ending = argv[1];
    --argc;
    ++argv;
    if (ending == "caught") {
        try {
            return with_local_objects(argc, argv);
        } catch (const std::exception&) {
            return 0;
        }
    }
    if (ending == "harness-goes-first") {
        tm16xx::serial_device panel{"panel", tm16xx::chips::tm1628};
        tm16xx::harness harness{argc, argv};
        return simulate(harness, panel);
    }
    if (ending == "static" || ending == "terminate") {
        static tm16xx::harness harness{argc, argv};
        static tm16xx::serial_device panel{"panel", harness.chip(), harness.settings()};
        int status = 0;
        const auto run = [&] { status = simulate(harness, panel); };
        // Nothing catches an exception that leaves a std::thread.
        ending == "static" ? run() : std::thread{run}.join();
        return status;
    }
    return with_local_objects(argc, argv);
}
