// These tests run `tm16sim qemu` against a fake QEMU and a fake guest, which also send invalid
// requests. The numeric constants come from the vhost-user and virtio specifications.

#include "tests/support/checks.hpp"
#include "tests/tm16sim/qemu/fake_qemu.hpp"

#include <boost/test/unit_test.hpp>

#include <unistd.h>

#include <chrono>
#include <csignal>
#include <filesystem>
#include <functional>

using test::contains;
using test::fake_qemu;
using test::gpio_run;
using test::packed;

namespace {

constexpr std::uint16_t get_direction = 2;
constexpr std::uint16_t set_direction = 3;
constexpr std::uint16_t get_value = 4;
constexpr std::uint16_t set_value = 5;
constexpr unsigned error_status = 0x100;
constexpr std::uint64_t zero = 0;

void send_command(fake_qemu& qemu, std::uint16_t stb, unsigned byte) {
    for (const std::uint16_t line : {stb, std::uint16_t{76}, std::uint16_t{75}}) {
        qemu.gpio(set_value, line, 1);
        qemu.gpio(set_direction, line, 1);
    }
    qemu.gpio(set_value, stb, 0);
    for (unsigned bit = 0; bit < 8; ++bit) {
        qemu.gpio(set_value, 76, 0);
        qemu.gpio(set_value, 75, byte >> bit & 1U);
        qemu.gpio(set_value, 76, 1);
    }
    qemu.gpio(set_value, stb, 1);
}

} // namespace

BOOST_AUTO_TEST_SUITE(device)

BOOST_AUTO_TEST_CASE(each_module_has_its_own_strobe_and_the_lines_reach_the_highest) {
    gpio_run run{{}, "stb=4+300,clk=76,dio=75"};
    fake_qemu qemu{run.socket};
    BOOST_TEST(qemu.ask(24, packed(0U, 8U, 0U, zero)) == packed(0U, 8U, 0U, 301U, 0U));
    qemu.start();
    send_command(qemu, 300, 0x8F);
    qemu.leave();
    BOOST_TEST(run.wait().status == 0);
    BOOST_TEST(run.report()["modules"][0]["state"]["display_on"] == false);
    BOOST_TEST(run.report()["modules"][1]["state"]["display_on"] == true);
    BOOST_TEST(!std::filesystem::exists(run.socket));
}

BOOST_AUTO_TEST_CASE(a_second_line_can_read_dio) {
    gpio_run run{{}, "stb=4,clk=76,dio=75,miso=74"};
    fake_qemu qemu{run.socket};
    qemu.start();
    BOOST_TEST(qemu.gpio(get_value, 74) == 1U);
    qemu.gpio(set_direction, 75, 1);
    BOOST_TEST(qemu.gpio(get_value, 74) == 0U);
}

BOOST_AUTO_TEST_CASE(a_tc8168_board_has_key_lines) {
    const test::scratch_dir dir;
    gpio_run run{{"--board", dir.write("b.toml", "chip = 'tc8168'\n[keys]\ngo = ['K2', 'C0']\n"),
                  "--scenario", dir.write("s", "press go\nwait 10min\n")},
                 "en=1,clk=2,data=3,k1=6,k2=7"};
    fake_qemu qemu{run.socket};
    qemu.start();
    for (std::uint16_t line = 1; line <= 3; ++line) {
        qemu.gpio(set_direction, line, 1);
    }
    for (unsigned stage = 18; stage-- > 0;) {
        qemu.gpio(set_value, 2, 0);
        qemu.gpio(set_value, 3, stage == 10 ? 1 : 0); // Stage 10 drives the common pin C0.
        qemu.gpio(set_value, 2, 1);
    }
    BOOST_TEST(qemu.gpio(get_value, 7) == 1U);
    qemu.gpio(set_value, 1, 1);
    BOOST_TEST(qemu.gpio(get_value, 6) == 1U);
    BOOST_TEST(qemu.gpio(get_value, 7) == 0U);
}

BOOST_AUTO_TEST_CASE(a_two_wire_chip_acknowledges_on_open_drain_lines) {
    gpio_run run{{"--chip", "tm1650"}, "scl=1,sda=2"};
    fake_qemu qemu{run.socket};
    qemu.start();
    // As Linux does, this test releases an open-drain line by making it an input.
    const auto put = [&](std::uint16_t line, unsigned level) {
        qemu.gpio(set_direction, line, level != 0 ? 2 : 1);
    };
    put(2, 0);
    for (const unsigned byte : {0x48U, 0x01U}) {
        for (unsigned bit = 9; bit-- > 0;) {
            put(1, 0);
            put(2, (byte << 1U | 1U) >> bit & 1U);
            put(1, 1);
        }
        BOOST_TEST(qemu.gpio(get_value, 2) == 0U);
    }
    qemu.leave();
    run.wait();
    BOOST_TEST(run.report()["state"]["display_on"] == true);
}

BOOST_AUTO_TEST_CASE(a_pause_keeps_the_lines_and_a_reboot_releases_them) {
    gpio_run run;
    fake_qemu qemu{run.socket};
    qemu.start();
    send_command(qemu, 4, 0x8F);
    qemu.start(qemu.stop());
    BOOST_TEST(qemu.gpio(get_direction, 4) == 1U);
    qemu.stop();
    qemu.start();
    BOOST_TEST(qemu.gpio(get_direction, 4) == 0U);
    qemu.leave();
    run.wait();
    BOOST_TEST(run.report()["state"]["display_on"] == true);
}

BOOST_AUTO_TEST_CASE(traffic_on_other_lines_is_pointed_out) {
    gpio_run run;
    fake_qemu qemu{run.socket};
    qemu.start();
    send_command(qemu, 9, 0x8F);
    qemu.leave();
    BOOST_TEST(contains(run.wait().err, "line 9 3 times"));
}

BOOST_AUTO_TEST_CASE(a_scenario_waits_for_qemu_keeps_to_the_wall_clock_and_ends_the_run) {
    const test::scratch_dir dir;
    gpio_run run{{"--scenario", dir.write("s", "wait 300ms\n")}};
    { const fake_qemu only_a_probe{run.socket}; }
    usleep(400'000);
    const auto start = std::chrono::steady_clock::now();
    fake_qemu qemu{run.socket};
    qemu.ask(1);
    BOOST_TEST(run.wait().status == 0);
    BOOST_TEST((std::chrono::steady_clock::now() - start >= std::chrono::milliseconds{300}));
    BOOST_TEST(run.report()["time_ns"] == 300'000'000);
}

BOOST_AUTO_TEST_CASE(a_signal_or_the_time_ends_the_wait_for_qemu) {
    gpio_run stopped;
    stopped.simulator->signal(SIGINT);
    BOOST_TEST(contains(stopped.wait().err, "QEMU never connected"));
    BOOST_TEST(!std::filesystem::exists(stopped.socket));
    const test::outcome late = gpio_run{{"--time", "50ms"}}.wait();
    BOOST_TEST(late.status == 2);
    BOOST_TEST(contains(late.err, "QEMU has not connected"));
}

BOOST_AUTO_TEST_CASE(a_wrong_request_gets_the_error_status) {
    gpio_run run;
    fake_qemu qemu{run.socket};
    qemu.start();
    BOOST_TEST(qemu.gpio(get_value, 128) == error_status);
    BOOST_TEST(qemu.gpio(99, 4) == error_status);
    BOOST_TEST(qemu.gpio(set_direction, 4, 3) == error_status);
    BOOST_TEST(qemu.gpio(set_value, 4, 2) == error_status);
    BOOST_TEST(qemu.gpio(get_value, 75) == 1U);
    qemu.leave();
    BOOST_TEST(contains(run.wait().err, "refused 4 of the guest's requests"));
}

BOOST_AUTO_TEST_CASE(an_invalid_descriptor_is_returned_without_a_response) {
    constexpr std::uint64_t request = fake_qemu::guest_base + fake_qemu::request_buffer;
    constexpr std::uint64_t response = fake_qemu::guest_base + fake_qemu::response_buffer;
    constexpr std::uint64_t end = fake_qemu::guest_base + fake_qemu::memory_size;
    const std::vector<std::pair<std::vector<fake_qemu::descriptor>, const char*>> cases{
        {{{0x1000, 8, 1, 1}, {response, 2, 2, 0}}, "outside the guest's memory"},
        {{{request, 8, 1, 1}, {end - 1, 2, 2, 0}}, "outside the guest's memory"},
        {{{request, 8, 1, 1}, {~zero, 2, 2, 0}}, "outside the guest's memory"},
        {{{request, ~0U, 1, 1}, {response, 2, 2, 0}}, "outside the guest's memory"},
        {{{request, 8, 1, 8}}, "leads to descriptor 8"},
        {{{request, 0, 1, 0}}, "part of a loop"},
        {{{request, 16, 4, 0}}, "is indirect"},
        {{{response, 2, 3, 1}, {request, 8, 0, 0}}, "follows a device-writable descriptor"},
        {{{request, 5000, 1, 1}, {response, 2, 2, 0}}, "longer than 4096"},
        {{{request, 7, 1, 1}, {response, 2, 2, 0}}, "has 7 bytes"},
        {{{request, 8, 1, 1}, {response, 1, 2, 0}}, "a response buffer of 1"},
    };
    for (const auto& [chain, cause] : cases) {
        gpio_run run;
        fake_qemu qemu{run.socket};
        qemu.start();
        qemu.write(fake_qemu::request_buffer, packed(get_value, std::uint16_t{75}, 0U));
        qemu.write(fake_qemu::response_buffer, "ab");
        BOOST_TEST(qemu.submit(chain) == 0U, cause);
        BOOST_TEST(qemu.read(fake_qemu::response_buffer, 2) == "ab");
        BOOST_TEST(qemu.gpio(get_value, 75) == 1U);
        qemu.leave();
        BOOST_TEST(contains(run.wait().err, cause));
    }
}

BOOST_AUTO_TEST_CASE(an_invalid_ring_is_ignored_until_the_guest_resets_the_device) {
    const auto entries = [](std::uint16_t index, std::uint16_t head) {
        return [=](fake_qemu& qemu) {
            qemu.write(fake_qemu::available_ring + 2, packed(index, head));
        };
    };
    const auto used_ring_at = [](std::uint64_t offset) {
        return [=](fake_qemu& qemu) {
            constexpr std::uint64_t base = fake_qemu::qemu_base;
            qemu.tell(9, packed(0U, 0U, base, base + offset, base + 0x100, zero));
        };
    };
    const std::vector<std::pair<std::function<void(fake_qemu&)>, const char*>> cases{
        {entries(9, 0), "9 requests ahead"},
        {entries(1, 8), "names descriptor 8"},
        {used_ring_at(fake_qemu::memory_size - 8), "used ring is outside"},
        {used_ring_at(0x201), "odd address"},
    };
    for (const auto& [spoil, cause] : cases) {
        gpio_run run;
        fake_qemu qemu{run.socket};
        qemu.start();
        spoil(qemu);
        qemu.kick();
        BOOST_REQUIRE(test::eventually([&] {
            return static_cast<bool>(
                contains(run.simulator->errors_so_far(), "ignores all requests"));
        }));
        BOOST_TEST(contains(run.simulator->errors_so_far(), cause));
        qemu.stop();
        qemu.start();
        BOOST_TEST(qemu.gpio(get_value, 75) == 1U);
    }
}

BOOST_AUTO_TEST_CASE(a_wrong_message_ends_the_run_with_its_cause) {
    struct wrong_message {
        std::string bytes;
        std::size_t files;
        const char* cause;
    };
    const auto message = [](std::uint32_t request, const std::string& payload) {
        return packed(request, 1U, static_cast<std::uint32_t>(payload.size())) + payload;
    };
    const auto memory = [&](std::uint64_t size, std::uint64_t offset) {
        return message(5, packed(1U, 0U, zero, size, zero, offset));
    };
    const std::vector<wrong_message> cases{
        {"GET / HTTP/1.1\r\n", 0, "not a request of vhost-user"},
        {packed(1U, 1U, ~0U), 0, "a payload of 4294967295 bytes"},
        {message(999, ""), 0, "request 999 is refused"},
        {message(2, "abc"), 0, "too short"},
        {message(2, packed(std::uint64_t{1} << 34U)), 0, "packed rings"},
        {message(5, packed(0U, 0U)), 0, "share=on"},
        {message(5, packed(2U, 0U, zero, zero, zero, zero)), 1, "2 memory regions, but 1"},
        {message(5, packed(1U, 0U)), 1, "too short"},
        {memory(fake_qemu::memory_size + 1, 0), 1, "not inside its file"},
        {memory(16, ~zero - 7), 1, "not inside its file"},
        {message(1, ""), 9, "more than 8 file descriptors"},
        {message(8, packed(2U, 8U)), 0, "no queue 2"},
        {message(8, packed(0U, 0U)), 0, "power of two"},
        {message(8, packed(0U, 65536U)), 0, "power of two"},
        {message(10, packed(0U, 65536U)), 0, "16 bits"},
        {message(12, packed(zero)), 0, "0 file descriptors"},
        {message(24, packed(4U, ~0U, 0U)), 0, "configuration space of 8 bytes"},
    };
    for (const auto& [bytes, files, cause] : cases) {
        gpio_run run;
        fake_qemu qemu{run.socket};
        qemu.send_bytes(bytes.substr(0, 5), std::vector(files, qemu.memory_file()));
        qemu.send_bytes(bytes.substr(5));
        const test::outcome result = run.wait();
        BOOST_TEST(result.status == 2);
        BOOST_TEST(contains(result.err, cause));
        BOOST_TEST(!std::filesystem::exists(run.socket));
    }
}

BOOST_AUTO_TEST_CASE(memory_that_has_shrunk_is_not_touched) {
    gpio_run run;
    fake_qemu qemu{run.socket};
    qemu.start();
    BOOST_REQUIRE(ftruncate(qemu.memory_file(), 0) == 0);
    qemu.kick();
    BOOST_TEST(contains(run.wait().err, "not inside its file"));
}

BOOST_AUTO_TEST_CASE(only_a_socket_that_nobody_uses_is_replaced) {
    namespace fs = std::filesystem;
    const auto listen_on = [](const std::string& path) {
        return test::tm16sim({"qemu", path, "--pins", "stb=1,clk=2,dio=3", "--time", "1ms"});
    };
    gpio_run run;
    BOOST_TEST(
        (fs::status(run.socket).permissions() == (fs::perms::owner_read | fs::perms::owner_write)));

    const std::string file = run.dir.write("notes", "mine");
    fs::create_symlink(run.socket, run.dir / "link");
    BOOST_TEST(contains(listen_on(file).err, "is not a socket"));
    BOOST_TEST(test::read_file(file) == "mine");
    BOOST_TEST(contains(listen_on(run.dir / "link").err, "is not a socket"));
    BOOST_TEST(contains(listen_on(run.dir / std::string(120, 'x')).err, "1 to 107 bytes"));
    BOOST_TEST(contains(listen_on(run.socket).err, "another program is using"));

    fake_qemu first{run.socket};
    BOOST_TEST(first.ask(17) == packed(std::uint64_t{2}));
    BOOST_TEST(fake_qemu{run.socket}.ask(17) == "no reply");

    run.simulator->signal(SIGKILL);
    run.wait();
    BOOST_REQUIRE(fs::is_socket(run.socket));
    BOOST_TEST(contains(listen_on(run.socket).err, "Waiting for QEMU"));
}

BOOST_AUTO_TEST_CASE(another_user_is_turned_away_whatever_the_mode_of_the_socket) {
    if (geteuid() != 0) {
        test::skip("only root can act as another user");
    }
    gpio_run run;
    std::filesystem::permissions(run.dir / "", std::filesystem::perms::all);
    std::filesystem::permissions(run.socket, std::filesystem::perms::all);
    constexpr uid_t nobody = 65534;
    BOOST_REQUIRE(seteuid(nobody) == 0);
    const std::string reply = fake_qemu{run.socket}.ask(1);
    BOOST_REQUIRE(seteuid(0) == 0);
    BOOST_TEST(reply == "no reply");
    BOOST_TEST(fake_qemu{run.socket}.ask(17) == packed(std::uint64_t{2}));
    BOOST_TEST(contains(run.wait().err, "another user"));
}

BOOST_AUTO_TEST_CASE(wrong_pins_are_refused) {
    const test::scratch_dir dir;
    for (const auto& [pins, cause] : {std::pair{"stb=4,clk=76", "for each signal"},
                                      {"stb=4,clk=4,dio=5", "used twice"},
                                      {"stb=PA4,clk=1,dio=2", "not the number of a GPIO line"},
                                      {"stb=65535,clk=1,dio=2", "from 0 to 65534"},
                                      {"stb=0,clk=1,dio=2,din=3", "another name"},
                                      {"cs=0,clk=1,dio=2", "unknown signal"}}) {
        const test::outcome result = test::tm16sim({"qemu", dir / "gpio", "--pins", pins});
        BOOST_TEST(result.status == 2);
        BOOST_TEST(contains(result.err, cause));
    }
}

BOOST_AUTO_TEST_SUITE_END()
