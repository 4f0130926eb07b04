// Implements the public class tm16xx::harness as a thin wrapper around tm16sim::session.

#include <tm16xx/harness.hpp>

#include "harness/session/exit_hook.hpp"
#include "harness/session/summary.hpp"

#include <algorithm>
#include <cstdlib>
#include <iostream>

namespace tm16xx {

namespace {

/// Parses the options that a platform passes to the harness.
tm16sim::run_options platform_options(const std::vector<std::string>& words) {
    if (std::count(words.begin(), words.end(), "--live") != 0) {
        throw tm16sim::user_error{
            "--live",
            "the harness cannot take over the platform's terminal, so use --serve instead"};
    }
    tm16sim::run_options chosen;
    chosen.may_have_own_board = true;
    chosen.input = sc_core::sc_argc() > 0 ? sc_core::sc_argv()[0] : "platform";
    tm16sim::parse_options({chip_options(chosen),
                            {"Simulation", {scenario_option(chosen), level_option(chosen)}},
                            output_options(chosen),
                            rule_options(chosen)},
                           words);
    return chosen;
}

/// Returns true if the options change a setting that a device can receive only in its constructor.
bool needs_device_settings(const config& asked) {
    const config usual;
    return asked.oscillator_hz || asked.cycles_per_slot != usual.cycles_per_slot ||
           asked.power_on_ram != usual.power_on_ram || !asked.severities.empty() ||
           asked.level != usual.level;
}

/// Calls `step` and returns its result. If `step` throws a user_error and `exits` is true, this
/// prints the message and exits, as a command-line tool would.
template <typename Step>
decltype(auto) exit_on_error(bool exits, const Step& step) {
    try {
        return step();
    } catch (const tm16sim::user_error& error) {
        if (!exits) {
            throw;
        }
        if (dynamic_cast<const tm16sim::help_text*>(&error) != nullptr) {
            std::cout << error.what();
            std::exit(tm16sim::fine);
        }
        std::cerr << "tm16xx: " << tm16sim::printable_lines(error.what()) << '\n';
        std::exit(tm16sim::refused);
    }
}

bool is_elaborating() {
    constexpr int building = sc_core::SC_ELABORATION | sc_core::SC_BEFORE_END_OF_ELABORATION;
    return (sc_core::sc_get_status() & building) != 0;
}

} // namespace

harness::chosen_chip::operator const chip_descriptor&() const {
    return *exit_on_error(exits_on_error_, [this] {
        if (family_ == nullptr) {
            throw tm16sim::user_error{"this platform takes a chip of the TM1628 family, not the " +
                                      name};
        }
        return family_;
    });
}

harness::chosen_chip::operator const tc8168_descriptor&() const {
    return *exit_on_error(exits_on_error_, [this] {
        if (shift_register_ == nullptr) {
            throw tm16sim::user_error{"this platform takes a TC8168, not the " + name +
                                      "; use --chip tc8168"};
        }
        return shift_register_;
    });
}

/// The private state of a harness.
struct harness::parts {
    parts(const std::vector<std::string>& options, bool exits_on_error)
        : session{platform_options(options)} {
        tm16sim::exit_hook::install();
        chip.name = type.name();
        chip.family_ = type.commands();
        chip.shift_register_ = type.shift_register();
        chip.exits_on_error_ = exits_on_error;
    }

    /// Returns the session. Throws std::logic_error if `call` was made before attach().
    tm16sim::session& attached_session(const char* call) {
        if (!session.attached()) {
            throw std::logic_error{std::string{"tm16xx::harness: attach() has to come before "} +
                                   call};
        }
        return session;
    }

    /// Arranges for the run to be finished even if the platform never calls harness::finish().
    void watch_for_the_end(device& panel);
    /// Writes the outputs, prints the summary and returns the exit status.
    int finish(tm16sim::run_record ending);
    /// Finishes the run because the program is ending, or the harness or device is being destroyed.
    void finish_implicitly(bool by_exception, bool device_intact = true) noexcept;

    tm16sim::session session;
    const tm16sim::chip_type type = session.chip();
    chosen_chip chip;
    sc_core::sc_event scenario_ended;
    bool settings_taken = false; ///< True once the platform has called settings().
    std::optional<int> status;   ///< The exit status, which is set when the run is finished.
    /// The device's destruction callback keeps a weak pointer to this hook, and so can tell whether
    /// the harness still exists.
    std::shared_ptr<tm16sim::exit_hook> hook;
};

void harness::parts::watch_for_the_end(device& panel) {
    const std::string name = panel.basename() + std::string{"_exit_hook"};
    hook = std::make_shared<tm16sim::exit_hook>(
        sc_core::sc_gen_unique_name(name.c_str(), true),
        [this](bool by_exception) { finish_implicitly(by_exception); });
    panel.on_destruction([this, harness_alive = std::weak_ptr{hook}](bool intact) {
        if (!harness_alive.expired()) {
            finish_implicitly(std::uncaught_exceptions() > 0, intact);
        }
    });
}

int harness::parts::finish(tm16sim::run_record ending) {
    status = tm16sim::refused; // This status remains if anything below throws.
    if (session.watched().device().has_queued_traffic()) {
        ending.notes.emplace_back("the run ended while the host was ahead of simulated time, so "
                                  "its last traffic is left out of the reports");
    }
    try {
        std::cout.flush(); // The platform's own text must precede any output on stdout.
        status = print_summary(session, session.finish(std::move(ending)));
    } catch (const tm16sim::user_error& error) {
        std::cerr << "tm16xx: " << error.what() << '\n';
    }
    return *status;
}

void harness::parts::finish_implicitly(bool by_exception, bool device_intact) noexcept {
    if (status || !hook) {
        return;
    }
    status = tm16sim::refused;
    if (by_exception && !sc_core::sc_start_of_simulation_invoked()) {
        // Elaboration failed, so the reports would be empty. Writing them could overwrite useful
        // reports from an earlier run.
        return;
    }
    try {
        if (device_intact) {
            tm16sim::run_record ending;
            ending.notes.emplace_back(by_exception ? "an exception or a fatal report ended the run"
                                                   : "the platform ended without calling finish()");
            finish(std::move(ending));
        } else {
            std::cerr << "tm16xx: the device was destroyed before finish() was called, so the "
                         "results of the run are lost\n";
        }
    } catch (const std::exception& error) {
        std::cerr << "tm16xx: the run could not be finished: " << error.what() << '\n';
    }
    hook->set_exit_status(status.value_or(tm16sim::refused));
}

harness::harness(int argc, const char* const argv[])
    : parts_{exit_on_error(true, [&] {
          return std::make_unique<parts>(
              std::vector<std::string>(argv + std::min(argc, 1), argv + argc), true);
      })} {}

harness::harness(const std::vector<std::string>& options)
    : parts_{std::make_unique<parts>(options, false)} {}

harness::~harness() {
    parts_->finish_implicitly(std::uncaught_exceptions() > 0);
}

const harness::chosen_chip& harness::chip() const {
    return parts_->chip;
}

const config& harness::settings() const {
    parts_->settings_taken = true;
    return parts_->session.settings();
}

void harness::attach(device& panel) {
    if (parts_->session.attached() || !is_elaborating()) {
        throw std::logic_error{
            "tm16xx::harness: attach() has to be called once, before sc_start()"};
    }
    exit_on_error(parts_->chip.exits_on_error_, [&] {
        if (!parts_->settings_taken && needs_device_settings(parts_->session.settings())) {
            throw tm16sim::user_error{panel.name(),
                                      "some options take effect only in the device's constructor, "
                                      "so pass settings() to that constructor"};
        }
        parts_->session.attach(panel);
    });
    panel.hide_findings();
    parts_->watch_for_the_end(panel);
    if (tm16sim::scenario_runner* runner = parts_->session.runner()) {
        runner->on_end = [&ended = parts_->scenario_ended] { ended.notify(sc_core::SC_ZERO_TIME); };
    }
}

void harness::freeze(bool frozen) {
    parts_->session.freeze(frozen);
}

const sc_core::sc_event& harness::scenario_ended() const {
    return parts_->scenario_ended;
}

void harness::uart(char character) {
    parts_->attached_session("uart()").watched().add_uart(character);
}

int harness::finish() {
    parts_->attached_session("finish()");
    if (parts_->hook) {
        // A platform that calls finish() chooses its own exit status.
        parts_->hook->set_exit_status(0);
    }
    return parts_->status ? *parts_->status : parts_->finish({});
}

} // namespace tm16xx
