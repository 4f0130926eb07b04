// An example platform that uses tm16xx::harness. The harness gives it the command-line options of
// tm16sim, so you can test it with a scenario file, or watch it in a browser:
//
//     harness_platform 1 --board led-and-key --scenario counter.scenario --html run.html
//     harness_platform 600 --board led-and-key --serve
//
// The first argument is the number of seconds to simulate.

#define SC_INCLUDE_DYNAMIC_PROCESSES
#include <tm16xx/harness.hpp>

#include <array>
#include <iostream>

using namespace sc_core;

/// Stands in for a CPU, its SPI controller and its firmware. The firmware polls the keys every
/// 20 ms, and shows the number of key presses on the first digit.
class processor : public sc_module {
public:
    /// Receives each character that the firmware prints.
    std::function<void(char)> console;

    processor(const sc_module_name& name, tm16xx::serial_device& panel)
        : sc_module{name}, panel_{panel} {
        sc_spawn([this] { run(); });
    }

private:
    using bytes = std::vector<std::uint8_t>;

    void run() {
        unsigned count = 0;
        show(count);
        for (bool was_pressed = false;; wait(20, SC_MS)) {
            // 0x42 is the command to read the keys. The chip answers during the four dummy bytes.
            const bytes keys = transact({0x42, 0xFF, 0xFF, 0xFF, 0xFF});
            const bool pressed = (keys[1] | keys[2] | keys[3] | keys[4]) != 0;
            if (pressed && !was_pressed) {
                show(++count);
            }
            was_pressed = pressed;
        }
    }

    void show(unsigned count) {
        constexpr std::array<std::uint8_t, 10> numerals{0x3F, 0x06, 0x5B, 0x4F, 0x66,
                                                        0x6D, 0x7D, 0x07, 0x7F, 0x6F};
        // 0xC0 sets the RAM address to 0, and 0x8F turns the display on at full brightness.
        bytes ram{0xC0, numerals[count % 10]};
        ram.resize(1 + panel_.descriptor().ram_bytes());
        transact(ram);
        transact({0x8F});
        for (const char character : "count " + std::to_string(count) + '\n') {
            console(character);
        }
    }

    /// Sends the bytes as one SPI transaction, and returns the bytes that were received.
    bytes transact(bytes data) {
        sc_time delay;
        panel_.select(delay);
        for (std::uint8_t& byte : data) {
            byte = panel_.exchange(byte, delay);
        }
        panel_.deselect(delay);
        wait(delay);
        return data;
    }

    tm16xx::serial_device& panel_;
};

int sc_main(int argc, char* argv[]) try {
    const double seconds = argc > 1 ? std::atof(argv[1]) : 0;
    if (!(seconds > 0)) {
        throw std::invalid_argument{"usage: harness_platform SECONDS [OPTION]..."};
    }
    const std::vector<std::string> options{argv + 2, argv + argc};

    tm16xx::harness harness{options};
    tm16xx::serial_device panel{"panel", harness.chip(), harness.settings()};
    harness.attach(panel);

    processor cpu{"cpu", panel};
    cpu.console = [&](char character) { harness.uart(character); };

    sc_start(seconds, SC_SEC);
    return harness.finish();
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
