// Implements `tm16sim pipe`. It reads requests from another program (the "client"), carries them
// out on a simulated panel, and sends the answers back. docs/pipe.md describes the protocol.

#include "tm16sim/pipe/pipe_host.hpp"

#include "harness/boards/boards.hpp"
#include "harness/io/error.hpp"
#include "harness/io/words.hpp"
#include "harness/reports/json_report.hpp"
#include "harness/session/session.hpp"
#include "tm16sim/host/interrupt.hpp"
#include "tm16sim/pipe/host_thread.hpp"
#include "tm16sim/pipe/line_channel.hpp"
#include "tm16sim/pipe/pipe_request.hpp"
#include "tm16sim/pipe/remote_panel.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <tm16xx/kernel.hpp>

#include <algorithm>
#include <sstream>

namespace tm16sim {
namespace {

/// The longest time for which the host waits for the client before it yields to the main loop.
constexpr std::chrono::milliseconds client_timeout{20};

// Returns how many chips share the bus. SystemC must build them before any request is carried out,
// so this function looks ahead for the first `pins` request, which has one STB level for each chip.
// The search also stops at a request that needs an answer, because the client may send nothing more
// until it has that answer.
std::size_t count_modules(line_source& input) {
    constexpr std::size_t most_bytes_ahead = 64 << 10;
    std::size_t start = 0;
    while (!was_interrupted() && start < most_bytes_ahead) {
        const std::string_view rest = input.unread().substr(start);
        const std::size_t length = rest.find('\n');
        if (length == std::string_view::npos) {
            if (input.closed() || rest.size() > line_source::max_line_length) {
                break;
            }
            input.receive(client_timeout);
            continue;
        }
        start += length + 1;
        try {
            const auto request = parse_pipe_request(rest.substr(0, length));
            if (request &&
                (request->action == pipe_request::verb::pins || request->is_question())) {
                return std::max<std::size_t>(request->strobes, 1);
            }
        } catch (const user_error&) {
            break; // The error is reported later, when this line is played.
        }
    }
    return 1;
}

void hand_terminal_to_live_view() {
    const file_descriptor terminal{open("/dev/tty", O_RDWR | O_CLOEXEC)};
    if (!terminal || dup2(terminal.get(), STDIN_FILENO) < 0 ||
        dup2(terminal.get(), STDOUT_FILENO) < 0) {
        throw user_error{"--live needs a terminal; use --serve to see the panel in a browser"};
    }
}

class pipe_host final : public host {
public:
    pipe_host(const host_request& request, const pipe_settings& settings)
        : input_{request.input}, live_{settings.live},
          two_wires_{has_two_wires(request.chip)}, modules_{settings.modules ? *settings.modules
                                                            : two_wires_     ? 1
                                                                         : count_modules(input_)},
          panel_{remote_panel::make(request.chip, request.config, modules_)} {}

    tm16xx::device& device() override { return panel_->device(); }

    void join(session& run) override {
        if (run.outputs().uses_standard_output()) {
            throw user_error{"standard output carries the answers of `pipe`, so no other output "
                             "can go there; name a file, or send \"report?\""};
        }
        session_ = &run;
        answers_.emplace();
        if (live_) {
            hand_terminal_to_live_view();
        }
    }

    void stop() override { stopped_ = true; }
    std::vector<std::string> notes() const override { return notes_; }

private:
    void serve() {
        while (!stopped_) {
            if (const auto line = input_.next_line()) {
                play(*line);
            } else if (input_.closed()) {
                end_input();
                return;
            } else {
                panel_->catch_up();
                yield_if_due();
                input_.receive(stopped_ ? std::chrono::milliseconds{} : client_timeout);
            }
        }
    }

    void yield_if_due() {
        const auto wall = std::chrono::steady_clock::now();
        if (wall - last_yield_ >= client_timeout / 2) {
            last_yield_ = wall;
            yield_to_run_loop();
        }
    }

    // The client has finished, so the final picture must show the chip's current state. Lingering,
    // which imitates the eye's persistence of vision, would mix in earlier pictures.
    void end_input() {
        panel_->settle();
        if (answers_->client_has_gone()) {
            notes_.emplace_back("the client went away before it had read all of its answers");
        }
        session_->watched().set_lingering(false);
        on_input_end();
    }

    void play(std::string_view line) {
        if (input_.line_is_unterminated() && is_start_of_request(line, strobes(), key_names())) {
            notes_.push_back(fmt::format("the input ends in the middle of line {}, {}, which was "
                                         "left out",
                                         input_.line_number(), in_quotes(line)));
            return;
        }
        std::optional<pipe_request> request;
        try {
            request = parse_pipe_request(line);
            if (request) {
                check(*request);
            }
        } catch (const user_error& error) {
            throw user_error{input_.name(), input_.line_number(), error.what()};
        }
        if (request) {
            client_time_ = request->time;
            panel_->advance_to(client_time_);
            carry_out(*request);
        }
    }

    /// Refuses a request that does not fit this run. If the request names a key, replaces that name
    /// by the name that the board gives to the key.
    void check(pipe_request& request) {
        if (request.time < client_time_) {
            constexpr std::chrono::nanoseconds unit{1};
            throw user_error{fmt::format("the time goes back from {} to {}", client_time_ / unit,
                                         request.time / unit)};
        }
        check_wires(request);
        if (!request.key.empty()) {
            request.key = key_named(request.key).name;
        }
    }

    std::size_t strobes() const { return two_wires_ ? 0 : modules_; }

    void check_wires(const pipe_request& request) const {
        using verb = pipe_request::verb;
        const verb action = request.action;
        if (action == verb::pins && (request.strobes == 0) != two_wires_) {
            throw user_error{
                fmt::format("the number of levels does not fit the {}, whose pins are {}",
                            session_->chip().name(), list_words(wires()))};
        }
        const bool selects = action == verb::select;
        if (selects ? request.number >= modules_
                    : action == verb::pins && request.strobes != strobes()) {
            throw user_error{fmt::format(
                "this line {} {}, but the run has {}; --modules sets the number of modules",
                selects ? "names module" : "has an STB count of",
                selects ? request.number + 1 : request.strobes, modules_)};
        }
        if (action == verb::ask_k && session_->chip().commands() != nullptr) {
            throw user_error{"k? is for a TC8168 board; this chip scans its keys itself"};
        }
        if (!two_wires_ && (action == verb::start || action == verb::write ||
                            action == verb::read || action == verb::stop)) {
            throw user_error{
                fmt::format("the {} is not a two-wire chip; use select, exchange? and deselect",
                            session_->chip().name())};
        }
    }

    std::vector<std::string> wires() const {
        const tm16xx::chip_descriptor* chip = session_->chip().commands();
        const std::vector<std::string_view> names =
            chip != nullptr ? chip->wires() : std::vector<std::string_view>{"EN", "CLK", "DATA"};
        return {names.begin(), names.end()};
    }

    std::vector<std::string> key_names() {
        const std::vector<tm16xx::board::key>& keys = device().wiring().keys;
        std::vector<std::string> names(keys.size());
        std::transform(keys.begin(), keys.end(), names.begin(),
                       [](const tm16xx::board::key& key) { return key.name; });
        return names;
    }

    const tm16xx::board::key& key_named(std::string_view name) {
        const tm16xx::board& board = device().wiring();
        const tm16xx::board::key* key = board.find_key(name);
        if (key == nullptr && starts_with(name, "1.")) {
            // "1." selects the first of several chips, whose keys have no prefix on the board.
            key = board.find_key(name.substr(2));
        }
        if (const auto place = key == nullptr ? key_at(session_->chip(), name) : std::nullopt) {
            const auto found =
                std::find_if(board.keys.begin(), board.keys.end(), [&](const auto& each) {
                    return each.k == place->k && each.ks == place->ks;
                });
            key = found != board.keys.end() ? &*found : nullptr;
        }
        if (key == nullptr) {
            throw user_error{unknown_word("key", name, key_names())};
        }
        return *key;
    }

    void carry_out(const pipe_request& request) {
        using verb = pipe_request::verb;
        switch (request.action) {
        case verb::pins:
            return panel_->set_pins(request.pins);
        case verb::ask_dio:
            return answer(panel_->read_data() ? "1" : "0");
        case verb::ask_k:
            return answer(std::to_string(panel_->read_key_lines()));
        case verb::select:
            return panel_->select(request.number);
        case verb::exchange:
            return answer(
                std::to_string(panel_->exchange(static_cast<std::uint8_t>(request.number))));
        case verb::deselect:
        case verb::stop:
            return panel_->deselect();
        case verb::start:
            return panel_->start();
        case verb::write:
            return answer(panel_->write(static_cast<std::uint8_t>(request.number)) ? "true"
                                                                                   : "false");
        case verb::read:
            return answer(std::to_string(panel_->read(request.acknowledges)));
        case verb::ask_wires:
            return answer(nlohmann::json(wires()).dump());
        case verb::clock:
            return panel_->set_clock_period(std::chrono::nanoseconds{request.number});
        case verb::press:
        case verb::release:
            panel_->catch_up();
            return session_->set_key(std::string{request.key}, request.action == verb::press);
        case verb::wait:
            return;
        case verb::ask_text:
            panel_->settle();
            return answer(nlohmann::json(device().picture().text).dump());
        case verb::ask_report:
            return answer(report());
        }
    }

    // A client that asks for a report has finished refreshing the display. It wants the current
    // picture, without persistence of vision.
    std::string report() {
        panel_->settle();
        session_->watched().set_lingering(false);
        std::ostringstream out;
        write_json(out, session_->so_far());
        session_->watched().set_lingering(true);

        // An answer must be a single line. JSON escapes line feeds inside strings, so the remaining
        // line feeds are only formatting.
        std::string text = out.str();
        text.erase(std::remove(text.begin(), text.end(), '\n'), text.end());
        return text;
    }

    void answer(std::string text) {
        text += '\n';
        std::string_view rest = text;
        for (answers_->send(rest, client_timeout); !rest.empty() && !stopped_;
             answers_->send(rest, client_timeout)) {
            yield_to_run_loop();
        }
    }

    line_source input_;
    bool live_;
    bool two_wires_;
    std::size_t modules_;
    std::unique_ptr<remote_panel> panel_;
    host_thread thread_{"client", [this] { serve(); }};

    session* session_ = nullptr;
    std::optional<answer_sink> answers_;
    tm16xx::picoseconds client_time_{};
    std::chrono::steady_clock::time_point last_yield_;
    bool stopped_ = false;
    std::vector<std::string> notes_;
};

} // namespace

std::unique_ptr<host> make_pipe_host(const host_request& request, const pipe_settings& settings) {
    return std::make_unique<pipe_host>(request, settings);
}

} // namespace tm16sim
