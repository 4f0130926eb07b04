// These tests run `tm16sim pipe` with a client that waits for answers, becomes idle, or exits.

#include "tests/support/checks.hpp"
#include "tests/tm16sim/pipe/pipe_run.hpp"

#include <boost/test/unit_test.hpp>

#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <optional>

namespace {

class pipe_client {
public:
    explicit pipe_client(const std::vector<std::string>& options = {}) {
        std::array<int, 2> ends{};
        BOOST_REQUIRE(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0);
        std::vector<std::string> command{"sh",
                                         "-c",
                                         R"(exec "$0" "$@" <&3 >&4)",
                                         test::tm16sim_path,
                                         "pipe",
                                         "--board=led-and-key",
                                         "--json=" + dir_ / "report.json"};
        command.insert(command.end(), options.begin(), options.end());
        simulator.emplace(command, ends[1]);
        close(ends[1]);
        socket_ = ends[0];
    }
    pipe_client(const pipe_client&) = delete;
    pipe_client& operator=(const pipe_client&) = delete;
    ~pipe_client() { close(socket_); }

    void say(std::string_view text) const {
        BOOST_REQUIRE(send(socket_, text.data(), text.size(), MSG_NOSIGNAL) ==
                      static_cast<ssize_t>(text.size()));
    }

    std::string ask(std::string_view text) const {
        say(text);
        std::string line;
        for (char byte = 0; read(socket_, &byte, 1) == 1 && byte != '\n';) {
            line += byte;
        }
        return line;
    }

    void hang_up(int how) const { shutdown(socket_, how); }
    nlohmann::json report() const {
        return nlohmann::json::parse(test::read_file(dir_ / "report.json"));
    }

    std::optional<test::process> simulator;

private:
    test::scratch_dir dir_;
    int socket_ = -1;
};

std::string lines_that_show_1() {
    test::pin_lines host;
    host.show({0x06});
    return host.text;
}

} // namespace

BOOST_AUTO_TEST_SUITE(client)

BOOST_AUTO_TEST_CASE(each_answer_comes_before_the_next_line_is_sent) {
    pipe_client host;
    BOOST_TEST(host.ask("0 text?\n") == "\"        \"");
    host.say(lines_that_show_1() + "5000000 te");
    BOOST_TEST(host.ask("xt?\n") == "\"1       \"");
    BOOST_TEST(nlohmann::json::parse(host.ask("6000000 report?\n"))["time_ns"] == 6'000'000);
    host.hang_up(SHUT_WR);
    BOOST_TEST(host.simulator->wait().status == 0);
}

BOOST_AUTO_TEST_CASE(a_client_that_goes_away_gets_its_outputs_written) {
    pipe_client host;
    host.hang_up(SHUT_RD);
    host.say("0 report?\n" + lines_that_show_1() + "5000000 text?\n6000000 pins 0");
    host.hang_up(SHUT_WR);
    const test::outcome result = host.simulator->wait();
    BOOST_TEST(result.status == 0, result.err);
    BOOST_TEST(test::contains(result.err, "the client went away"));
    BOOST_TEST(host.report()["text"] == "1       ");
}

BOOST_AUTO_TEST_CASE(a_signal_ends_the_wait_for_an_idle_client) {
    pipe_client host;
    host.ask(lines_that_show_1() + "5000000 text?\n");
    host.simulator->signal(SIGTERM);
    BOOST_TEST(host.simulator->wait().status == 0);
    BOOST_TEST(host.report()["interrupted"] == true);
    BOOST_TEST(host.report()["time_ns"] == 5'000'000);
    BOOST_TEST(host.report()["text"] == "1       ");
}

BOOST_AUTO_TEST_CASE(a_signal_ends_the_wait_for_a_client_that_does_not_read) {
    pipe_client host;
    std::string questions;
    for (int n = 0; n < 5000; ++n) {
        questions += "0 report?\n";
    }
    host.ask(questions);
    host.simulator->signal(SIGINT);
    BOOST_TEST(host.simulator->wait().status == 0);
    BOOST_TEST(host.report()["interrupted"] == true);
}

BOOST_AUTO_TEST_CASE(the_live_page_is_announced_before_the_first_line) {
    pipe_client host{{"--serve"}};
    BOOST_TEST(test::eventually([&] {
        return host.simulator->errors_so_far().find("http://127.0.0.1:") != std::string::npos;
    }));
    BOOST_TEST(host.ask(lines_that_show_1() + "50000000 text?\n") == "\"1       \"");
}

BOOST_AUTO_TEST_SUITE_END()
