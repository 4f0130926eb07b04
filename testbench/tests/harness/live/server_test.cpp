// Tests the live page's web server with raw HTTP requests: its access checks, and its handling of
// slow or vanished browsers.

#include "tests/support/browser.hpp"
#include "tests/support/checks.hpp"

#include <nlohmann/json.hpp>

#include <arpa/inet.h>
#include <sys/socket.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <deque>
#include <regex>
#include <thread>

/// A TCP connection to a loopback port, which plays the part of a browser.
class connection {
public:
    explicit connection(int port, const char* address = "127.0.0.1") {
        sockaddr_in server{};
        server.sin_family = AF_INET;
        server.sin_port = htons(static_cast<std::uint16_t>(port));
        inet_pton(AF_INET, address, &server.sin_addr);
        made = connect(socket_, reinterpret_cast<sockaddr*>(&server), sizeof server) == 0;
    }
    connection(const connection&) = delete;
    connection& operator=(const connection&) = delete;
    ~connection() { close(socket_); }

    void say(std::string_view text) const { send(socket_, text.data(), text.size(), MSG_NOSIGNAL); }

    std::string hear_all() const {
        std::string all;
        std::array<char, 4096> part{};
        for (ssize_t size = 0; (size = read(socket_, part.data(), part.size())) > 0;) {
            all.append(part.data(), static_cast<std::size_t>(size));
        }
        return all;
    }

    bool made = false;

private:
    int socket_ = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
};

/// Runs tm16sim with --serve and a script that only waits.
struct served_run {
    test::scratch_dir dir;
    std::string script = dir.write("idle.scenario", "wait 10min");
    // --serve comes directly before the script's path, which must not be mistaken for a port.
    test::process run{{std::string{TM16XX_BINARY_DIR} + "/bin/tm16sim", "script", "--serve", script,
                       "--json", dir / "report.json"}};
    int port = 0;
    std::string root;

    served_run() {
        const std::string address = test::live_address(run);
        std::smatch parts;
        BOOST_TEST_REQUIRE(
            std::regex_match(address, parts,
                             std::regex{R"(http://127\.0\.0\.1:(\d+)(/[0-9a-f]{32}/))"}),
            address);
        port = std::stoi(parts[1]);
        root = parts[2];
    }

    std::string request(const std::string& line, const std::string& host = "127.0.0.1") const {
        return line + " HTTP/1.1\r\nHost: " + host + ':' + std::to_string(port) + "\r\n\r\n";
    }

    std::string ask(const std::string& text) const {
        const connection browser{port};
        browser.say(text);
        return browser.hear_all();
    }

    std::string status(const std::string& text) const { return ask(text).substr(9, 3); }

    nlohmann::json state() const {
        const std::string reply = ask(request("GET " + root + "state"));
        return nlohmann::json::parse(reply.substr(reply.find("\r\n\r\n")));
    }

    nlohmann::json end() {
        run.signal(SIGINT);
        BOOST_TEST(run.wait().status == 0);
        return nlohmann::json::parse(test::read_file(dir / "report.json"));
    }
};

BOOST_AUTO_TEST_SUITE(server)

BOOST_FIXTURE_TEST_CASE(a_wrong_token_gets_nothing_and_presses_nothing, served_run) {
    std::string wrong = root;
    wrong[32] = wrong[32] == '0' ? '1' : '0';
    for (const std::string& start :
         {wrong, std::string{"/"}, root.substr(0, 20), root.substr(0, 33)}) {
        BOOST_TEST(status(request("GET " + start)) == "403");
        BOOST_TEST(status(request("GET " + start + "state")) == "403");
        BOOST_TEST(status(request("POST " + start + "keys/0/toggle")) == "403");
    }
    BOOST_TEST(status(request("POST " + root + "keys/1/toggle")) == "200");
    BOOST_TEST(test::eventually([&] { return state()["pressed"][1] == true; }));
    BOOST_TEST(state()["pressed"][0] == false);
    BOOST_TEST(served_run{}.root != root);
}

BOOST_FIXTURE_TEST_CASE(a_wrong_host_gets_nothing, served_run) {
    BOOST_TEST(status(request("GET " + root)) == "200");
    BOOST_TEST(status(request("GET " + root, "panel.example")) == "403");
    for (const char* host :
         {"localhost.example", "127.0.0.1.example", "localhost:1:", "127.0.0.2"}) {
        BOOST_TEST(status(request("GET " + root, host)) == "403", host);
    }
    BOOST_TEST(status("GET " + root + " HTTP/1.0\r\n\r\n") == "403");
}

BOOST_FIXTURE_TEST_CASE(both_names_of_this_machine_work_with_any_port_and_the_token, served_run) {
    for (const std::string host : {"localhost:8080", "LocalHost", "127.0.0.1:1", "127.0.0.1"}) {
        const std::string rest = " HTTP/1.1\r\nHost: " + host + "\r\n\r\n";
        BOOST_TEST(status("GET " + root + rest) == "200", host);
        BOOST_TEST(status("GET /" + rest) == "403", host);
    }
}

BOOST_FIXTURE_TEST_CASE(it_listens_on_one_address_only, served_run) {
    BOOST_TEST(connection{port}.made);
    BOOST_TEST(!(connection{port, "127.0.0.2"}.made));
}

BOOST_FIXTURE_TEST_CASE(a_request_that_means_nothing_is_not_found, served_run) {
    for (const char* path :
         {"keys/20/press", "keys/-1/press", "keys/0/smash", "keys/0", "state", "run/fly"}) {
        BOOST_TEST(status(request("POST " + root + path)) == "404");
    }
    BOOST_TEST(status(request("GET " + root + "keys/0/press")) == "404");
}

BOOST_FIXTURE_TEST_CASE(a_port_in_use_is_named_and_can_be_had_afterwards, served_run) {
    const std::vector<std::string> second{"script", script,    "--time",
                                          "1ms",    "--serve", std::to_string(port)};
    const test::outcome refused = test::tm16sim(second);
    BOOST_TEST(refused.status == 2);
    BOOST_TEST(test::contains(refused.err, "--serve: cannot listen on port " +
                                               std::to_string(port) + ": Address already in use"));
    state();
    end();
    BOOST_TEST(test::contains(test::tm16sim(second).err,
                              "http://127.0.0.1:" + std::to_string(port) + '/'));
    BOOST_TEST(test::contains(test::tm16sim({"script", script, "--serve", "65536"}).err,
                              "from 0 to 65535"));
}

BOOST_FIXTURE_TEST_CASE(a_browser_that_goes_away_lets_go_of_its_key, served_run) {
    ask(request("POST " + root + "keys/0/press"));
    BOOST_TEST(test::eventually([&] { return state()["pressed"][0] == true; }));
    for (int tab = 0; tab < 20; ++tab) {
        connection{port}.say(request("GET " + root)); // The tab closes before the reply arrives.
    }
    BOOST_TEST(test::eventually([&] {
        std::this_thread::sleep_for(std::chrono::milliseconds{2500});
        return state()["pressed"][0] == false;
    }));
    BOOST_TEST(end()["interrupted"] == true);
}

BOOST_FIXTURE_TEST_CASE(slow_browsers_hold_up_neither_the_run_nor_its_end, served_run) {
    std::deque<connection> slow;
    for (int tab = 0; tab < 4; ++tab) {
        slow.emplace_back(port).say("GET " + root + " HTTP/1.1\r\nX-Slow: ");
    }
    std::atomic<bool> ended{false};
    std::thread trickle{[&] {
        for (; !ended; std::this_thread::sleep_for(std::chrono::milliseconds{100})) {
            std::for_each(slow.begin(), slow.end(), [](const connection& tab) { tab.say("z"); });
        }
    }};
    const double start = state()["look"]["time"];
    BOOST_TEST(test::eventually([&] { return state()["look"]["time"] > start + 300e6; }));
    end();
    ended = true;
    trickle.join();
}

BOOST_AUTO_TEST_CASE(the_run_does_not_get_ahead_of_the_wall_clock) {
    const auto start = std::chrono::steady_clock::now();
    const nlohmann::json report = served_run{}.end();
    const std::chrono::nanoseconds simulated{report["time_ns"].get<std::int64_t>()};
    BOOST_CHECK(simulated <
                std::chrono::steady_clock::now() - start + std::chrono::milliseconds{30});
}

BOOST_AUTO_TEST_SUITE_END()
