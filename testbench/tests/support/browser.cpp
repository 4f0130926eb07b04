#include "tests/support/browser.hpp"

#include <nlohmann/json.hpp>

#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <system_error>
#include <utility>

namespace test {

using nlohmann::json;

std::vector<std::string> chromium_command(const scratch_dir& dir) {
    std::vector<std::string> command{"chromium",
                                     "--headless",
                                     "--disable-gpu",
                                     "--disable-quic",
                                     "--no-first-run",
                                     "--disable-background-networking",
                                     "--disable-component-update",
                                     "--disable-sync",
                                     "--window-size=1400,900",
                                     "--user-data-dir=" + dir / "profile"};
    if (geteuid() == 0) {
        command.emplace_back("--no-sandbox"); // Chromium refuses to start as root otherwise.
    }
    return command;
}

std::string live_address(const process& run) {
    std::string address;
    if (!eventually([&] {
            const std::string errors = run.errors_so_far();
            const std::size_t start = errors.find("http://");
            const std::size_t end = errors.find('\n', start);
            address = end == std::string::npos ? "" : errors.substr(start, end - start);
            return !address.empty();
        })) {
        throw std::runtime_error{"no address was printed: " + run.errors_so_far()};
    }
    return address;
}

browser::browser(const std::string& address) {
    std::array<int, 2> ends{};
    socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data());
    channel_ = ends[0];
    std::vector<std::string> command = chromium_command(profile_);
    command.insert(command.end(), {"--remote-debugging-pipe", "about:blank"});
    try {
        chromium_.emplace(command, ends[1]);
    } catch (const std::system_error&) {
        skip("chromium is not installed");
    }
    close(ends[1]);
    const json tab = call("Target.createTarget", {{"url", "about:blank"}}).at("targetId");
    tab_ = call("Target.attachToTarget", {{"targetId", tab}, {"flatten", true}}).at("sessionId");
    call("Page.navigate", {{"url", address}});
}

// Closing the channel makes Chromium exit, together with all its child processes.
browser::~browser() {
    close(channel_);
    if (chromium_) {
        chromium_->wait();
    }
}

json browser::call(const std::string& method, const json& parameters) {
    json request{{"id", ++calls_}, {"method", method}, {"params", parameters}};
    if (!tab_.empty()) {
        request["sessionId"] = tab_;
    }
    const std::string text = request.dump();
    send(channel_, text.c_str(), text.size() + 1, MSG_NOSIGNAL);

    std::string message;
    for (char character = 0; read(channel_, &character, 1) == 1;) {
        if (character != '\0') {
            message += character;
        } else if (const json answer = json::parse(std::exchange(message, ""));
                   answer.value("id", 0) == calls_) {
            return answer.value("result", json::object());
        }
    }
    throw std::runtime_error{"Chromium ended: " + chromium_->errors_so_far()};
}

std::string browser::evaluate(const std::string& expression) {
    return call("Runtime.evaluate", {{"expression", "String(" + expression + ")"}})
        .value(json::json_pointer{"/result/value"}, "");
}

bool browser::comes_to_show(const std::string& selector, const std::string& part) {
    return eventually([&] {
        return evaluate(
                   "((found) => found.innerText ?? found.textContent)(document.querySelector(" +
                   json(selector).dump() + "))")
                   .find(part) != std::string::npos;
    });
}

unsigned browser::drawn_digit(unsigned digit) {
    return static_cast<unsigned>(std::stoi(evaluate(
        "[...document.querySelectorAll('#panel .lit > *')].splice(" + std::to_string(8 * digit) +
        ", 8).reduce((bits, led, n) => bits | (getComputedStyle(led).opacity > 0) << n, 0)")));
}

void browser::aim_at(const std::string& element) {
    evaluate(element + ".scrollIntoView({block: 'nearest'})");
    const json box =
        json::parse(evaluate("JSON.stringify(" + element + ".getBoundingClientRect())"));
    x_ = box.at("x").get<double>() + box.at("width").get<double>() / 2;
    y_ = box.at("y").get<double>() + box.at("height").get<double>() / 2;
}

void browser::push(const std::string& label, bool with_shift) {
    aim_at("[...document.querySelectorAll('button, [role=button]')]"
           ".find((key) => (key.ariaLabel ?? key.innerText) === " +
           json(label).dump() + ")");
    mouse("mousePressed", with_shift);
}

void browser::click(const std::string& label) {
    push(label);
    let_go();
}

void browser::type(char character, bool down) {
    const std::string key(1, character);
    call("Input.dispatchKeyEvent",
         {{"type", down ? "keyDown" : "keyUp"}, {"key", key}, {"code", key}});
}

void browser::turn_wheel(const std::string& selector, int distance) {
    aim_at("document.querySelector(" + json(selector).dump() + ")");
    call("Input.dispatchMouseEvent",
         {{"type", "mouseWheel"}, {"x", x_}, {"y", y_}, {"deltaX", 0}, {"deltaY", distance}});
}

void browser::use_phone() {
    call("Emulation.setDeviceMetricsOverride",
         {{"width", 360}, {"height", 740}, {"deviceScaleFactor", 1}, {"mobile", false}});
}

void browser::let_go() {
    mouse("mouseReleased", false);
}

void browser::mouse(const char* type, bool with_shift) {
    constexpr int shift = 8;
    call("Input.dispatchMouseEvent", {{"type", type},
                                      {"x", x_},
                                      {"y", y_},
                                      {"button", "left"},
                                      {"clickCount", 1},
                                      {"modifiers", with_shift ? shift : 0}});
}

} // namespace test
