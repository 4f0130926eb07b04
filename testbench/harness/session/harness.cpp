#include <tm16xx/harness.hpp>

#include "harness/session/summary.hpp"

#include <iostream>

namespace tm16xx {

namespace {

tm16sim::run_options platform_options(const std::vector<std::string>& words) {
    if (std::count(words.begin(), words.end(), "--live") != 0) {
        throw tm16sim::user_error{"--live",
                                  "the terminal and its signals are the platform's; use --serve"};
    }
    tm16sim::run_options chosen;
    chosen.may_have_own_board = true;
    chosen.input = sc_core::sc_argc() > 0 ? sc_core::sc_argv()[0] : "platform";
    tm16sim::parse_options({chip_options(chosen),
                            {"Simulation", {scenario_option(chosen)}},
                            output_options(chosen),
                            rule_options(chosen)},
                           words);
    return chosen;
}

/// Whether the options set anything that reaches the device only through its constructor.
bool sets_the_device_up(const config& asked) {
    const config usual;
    return asked.oscillator_hz || asked.cycles_per_slot != usual.cycles_per_slot ||
           asked.power_on_ram != usual.power_on_ram || !asked.severities.empty();
}

} // namespace

harness::chosen_chip::operator const chip_descriptor&() const {
    if (family_ == nullptr) {
        throw tm16sim::user_error{"this platform takes a chip of the TM1628 family, not the " +
                                  name};
    }
    return *family_;
}

harness::chosen_chip::operator const tc8168_descriptor&() const {
    if (shift_register_ == nullptr) {
        throw tm16sim::user_error{"this platform takes a TC8168, not the " + name +
                                  "; use --chip tc8168"};
    }
    return *shift_register_;
}

struct harness::parts {
    explicit parts(const std::vector<std::string>& options) : session{platform_options(options)} {}

    tm16sim::session& attached_session(const char* call) {
        if (!session.attached()) {
            throw std::logic_error{std::string{"tm16xx::harness: attach() has to come before "} +
                                   call};
        }
        return session;
    }

    tm16sim::session session;
    const tm16sim::chip_type type = session.chip();
    chosen_chip chip;
    sc_core::sc_event scenario_ended;
    bool settings_taken = false;
    std::optional<int> status;
};

harness::harness(const std::vector<std::string>& options)
    : parts_{std::make_unique<parts>(options)} {
    parts_->chip.name = parts_->type.name();
    parts_->chip.family_ = parts_->type.commands();
    parts_->chip.shift_register_ = parts_->type.shift_register();
}

harness::~harness() = default;

const harness::chosen_chip& harness::chip() const {
    return parts_->chip;
}

const config& harness::settings() const {
    parts_->settings_taken = true;
    return parts_->session.settings();
}

void harness::attach(device& panel) {
    constexpr int building = sc_core::SC_ELABORATION | sc_core::SC_BEFORE_END_OF_ELABORATION;
    if (parts_->session.attached() || (sc_core::sc_get_status() & building) == 0) {
        throw std::logic_error{
            "tm16xx::harness: attach() has to be called once, before sc_start()"};
    }
    if (!parts_->settings_taken && sets_the_device_up(parts_->session.settings())) {
        throw tm16sim::user_error{
            panel.name(), "the options would have no effect on it; build it from settings()"};
    }
    parts_->session.attach(panel);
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
    tm16sim::session& session = parts_->attached_session("finish()");
    if (parts_->status) {
        return *parts_->status;
    }
    tm16sim::run_record ending;
    if (session.watched().device().has_queued_traffic()) {
        ending.notes.emplace_back("the run ended while the host was ahead of simulated time, so "
                                  "its last traffic is left out");
    }
    try {
        std::cout.flush(); // The platform's own text comes before an output that goes there.
        parts_->status = print_summary(session, session.finish(ending));
    } catch (const tm16sim::user_error& error) {
        std::cerr << "tm16xx: " << error.what() << '\n';
        parts_->status = tm16sim::refused;
    }
    return *parts_->status;
}

} // namespace tm16xx
