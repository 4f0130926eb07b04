// These tests run scenarios together with firmware. A SystemC thread plays the firmware, so the
// tests do not need a CPU model.

#include "tests/support/checks.hpp"
#include "tests/support/files.hpp"
#include "tm16sim/command/main.hpp"

#include <tm16xx/kernel.hpp>
#include <tm16xx/serial_device.hpp>

#include <nlohmann/json.hpp>

namespace {

class thread_firmware : public sc_core::sc_module, public tm16sim::host {
public:
    using program = std::function<void(thread_firmware&)>;

    thread_firmware(const sc_core::sc_module_name& name, const tm16xx::config& settings,
                    program main)
        : sc_module{name}, panel_{"panel", tm16xx::chips::tm1628, settings}, main_{
                                                                                 std::move(main)} {
        TM16XX_HAS_PROCESS(thread_firmware);
        SC_THREAD(run);
    }

    tm16xx::device& device() override { return panel_; }

    std::uint8_t send(const std::vector<std::uint8_t>& frame) {
        sc_core::sc_time delay;
        std::uint8_t last = 0;
        panel_.select(delay);
        for (const std::uint8_t byte : frame) {
            last = panel_.exchange(byte, delay);
        }
        panel_.deselect(delay);
        wait(delay);
        return last;
    }

    void show(std::uint8_t pattern) {
        send({0xC0, pattern, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0});
        send({0x8F});
    }

    void say(std::string_view text) { std::for_each(text.begin(), text.end(), on_uart); }

    static void sleep_until_ms(int time) {
        sc_core::wait(sc_core::sc_time(time, sc_core::SC_MS) - sc_core::sc_time_stamp());
    }

private:
    void run() { main_(*this); }

    tm16xx::serial_device panel_;
    program main_;
};

struct firmware_run {
    int status = 0;
    nlohmann::json report;

    firmware_run(const thread_firmware::program& main, std::string_view scenario,
                 std::vector<std::string> words = {}) {
        const test::scratch_dir dir;
        words.insert(words.begin(), {"tm16sim", "run", "firmware", "--json", dir / "report"});
        if (!scenario.empty()) {
            words.insert(words.end(), {"--scenario", dir.write("scenario", scenario)});
        }
        std::vector<char*> argv(words.size());
        std::transform(words.begin(), words.end(), argv.begin(),
                       [](std::string& word) { return word.data(); });
        status = tm16sim::tm16sim_main(
            static_cast<int>(argv.size()), argv.data(), [&](const tm16sim::host_request& request) {
                return std::make_unique<thread_firmware>("cpu", request.config, main);
            });
        report = nlohmann::json::parse(test::read_file(dir / "report"));
    }

    /// Returns one letter for each expectation: p if it passed, and F if it failed.
    std::string verdicts() const {
        std::string letters;
        for (const auto& each : report["expectations"]) {
            letters += each["passed"] == true ? 'p' : 'F';
        }
        return letters;
    }
};

constexpr std::uint8_t one = 0x06;
constexpr std::uint8_t two = 0x5B;

// Every 20 ms the display is dark for 2 ms.
void clear_and_rewrite(thread_firmware& firmware) {
    for (int time = 0;; time += 20) {
        thread_firmware::sleep_until_ms(time);
        firmware.show(0);
        thread_firmware::sleep_until_ms(time + 2);
        firmware.show(one);
    }
}

void blink_twice_a_second(thread_firmware& firmware) {
    for (int time = 0;; time += 250) {
        thread_firmware::sleep_until_ms(time);
        firmware.show(time % 500 == 0 ? one : 0);
    }
}

} // namespace

BOOST_AUTO_TEST_SUITE(beside_firmware)

BOOST_AUTO_TEST_CASE(the_run_ends_when_within_is_met) {
    const auto follow_key = [](thread_firmware& firmware) {
        for (int time = 50;; time += 50) {
            thread_firmware::sleep_until_ms(time);
            firmware.show(firmware.send({0x42, 0xFF}) == 1 ? two : one);
        }
    };
    const firmware_run run{follow_key, "expect text \"1\" within 1s\npress K1/KS1\n"
                                       "expect text \"2\" within 1s\nexpect keys 01"};
    BOOST_TEST(run.verdicts() == "ppp");
    BOOST_TEST(run.report["time_ns"].get<int>() / 1'000'000 == 100);
    BOOST_TEST(run.report["text"] == "2      ");
}

BOOST_AUTO_TEST_CASE(a_refresh_is_neither_dark_nor_blinking) {
    const firmware_run run{clear_and_rewrite, "wait 41ms\nexpect text \"1\" for 1s\n"
                                              "expect text \"\" within 1s\nexpect blinking"};
    BOOST_TEST(run.verdicts() == "pFF");
    BOOST_TEST(run.report["texts"].size() == 1U);
}

BOOST_AUTO_TEST_CASE(a_run_cut_inside_a_refresh_reports_the_standing_text) {
    const firmware_run run{clear_and_rewrite, "", {"--time", "101ms"}};
    BOOST_TEST(run.report["state"]["ram"][0] == 0);
    BOOST_TEST(run.report["text"] == "1      ");
}

BOOST_AUTO_TEST_CASE(blinking_is_told_by_its_period) {
    const firmware_run run{blink_twice_a_second,
                           "expect blinking\nexpect text \"1\" blinking every 500ms\n"
                           "expect blinking every 1s\nexpect blinking within 600ms\n"
                           "expect display blinking\nexpect text \"1\" for 1s"};
    BOOST_TEST(run.verdicts() == "ppFFFF");
    BOOST_TEST(run.report["expectations"][2]["actual"] == "blinking every 500 ms");
}

BOOST_AUTO_TEST_CASE(uart_text_is_matched_once_and_in_order) {
    const auto talk = [](thread_firmware& firmware) {
        firmware.say("\xFF"
                     "boot\nrea");
        thread_firmware::sleep_until_ms(10);
        firmware.say("dy\nend");
    };
    const firmware_run run{talk, "expect uart \"ready\\n\" within 1s\nexpect uart \"boot\"\n"
                                 "expect uart \"end\"\nexpect uart \"end\" within 5ms"};
    BOOST_TEST(run.verdicts() == "pFpF");
    BOOST_TEST(run.report["expectations"][1]["actual"] == "\"end\"");
    BOOST_TEST(run.report["time_ns"] == 15'000'000);
    BOOST_TEST(run.report["uart"] == "\uFFFDboot\nready\nend");
}

BOOST_AUTO_TEST_CASE(with_no_time_and_no_scenario_a_run_takes_a_second) {
    const firmware_run run{[](thread_firmware& firmware) { firmware.on_input_end(); }, ""};
    BOOST_TEST(run.status == 0);
    BOOST_TEST(run.report["time_ns"] == 1'000'000'000);
}

BOOST_AUTO_TEST_CASE(a_crash_ends_the_run_with_whole_outputs) {
    const auto crash = [](thread_firmware& firmware) {
        thread_firmware::sleep_until_ms(3);
        firmware.on_crash("illegal instruction");
    };
    const firmware_run run{crash, "wait 1s"};
    BOOST_TEST(run.status == 1);
    BOOST_TEST(run.report["crash"] == "illegal instruction");
    BOOST_TEST(run.report["time_ns"] == 3'000'000);
}

BOOST_AUTO_TEST_SUITE_END()
