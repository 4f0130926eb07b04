#include "harness/scenario/runner.hpp"

#include <tm16xx/kernel.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace tm16sim {

using tm16xx::now;
using tm16xx::picoseconds;
using tm16xx::to_sc_time;

scenario_runner::scenario_runner(const sc_core::sc_module_name& name, const scenario& script,
                                 observer& watched, surroundings* around, key_handler set_key,
                                 std::uint32_t seed)
    : sc_module{name}, script_{script}, watched_{watched}, around_{around}, judge_{watched, around},
      set_key_{std::move(set_key)}, random_{seed} {
    TM16XX_HAS_PROCESS(scenario_runner);
    SC_THREAD(run);
}

void scenario_runner::run() {
    for (; !finished(); ++next_) {
        std::visit([this](const auto& action) { this->execute(action); },
                   script_.steps[next_].action);
    }
    if (on_end) {
        on_end();
    }
}

void scenario_runner::execute(const steps::read& read) {
    std::vector<std::uint8_t> sampled = drive_pins(read);
    settle();
    // If CLK is too fast, the bytes that the host samples differ from those that the chip sent.
    // `expect keys` has to check the bytes that the host sampled.
    watched_.set_key_bytes(std::move(sampled));
}

void scenario_runner::execute(const steps::wait& pause) {
    wait(to_sc_time(pause.time));
}

void scenario_runner::execute(const steps::key& key) {
    const std::string& name = watched_.device().wiring().find_key(key.name)->name;
    if (key.seed) {
        random_.seed(*key.seed);
    }
    move_key(name, key.pressed, key.bounce);
    if (key.hold) {
        wait(to_sc_time(*key.hold - key.bounce));
        move_key(name, false, key.bounce);
    }
}

// While a contact bounces, it toggles at random intervals of 20 to 500 µs. The distributions of
// <random> are avoided, because their results differ between standard libraries.
void scenario_runner::move_key(const std::string& key, bool pressed, picoseconds bounce) {
    const picoseconds end = now() + bounce;
    bool closed = pressed;
    set_key_(key, closed);
    while (now() < end) {
        const std::chrono::microseconds gap{20 + random_() % 481};
        wait(to_sc_time(std::min<picoseconds>(gap, end - now())));
        if (now() < end || closed != pressed) {
            closed = !closed;
            set_key_(key, closed);
        }
    }
}

void scenario_runner::execute(const steps::power_cycle&) {
    settle();
    watched_.device().power_cycle();
}

void scenario_runner::execute(const steps::repeat& repeat) {
    repeats_.push_back({next_, repeat.count});
}

void scenario_runner::execute(const steps::end&) {
    if (--repeats_.back().passes_left > 0) {
        next_ = repeats_.back().start;
    } else {
        repeats_.pop_back();
    }
}

void scenario_runner::execute(const steps::expect& expect) {
    using manner = steps::expect::manner;
    const picoseconds deadline = now() + expect.window;
    judge_.begin();
    texts_seen_.clear();
    more_texts_seen_ = false;
    verdict outcome;
    if (expect.how == manner::blinking) {
        outcome = watch_blinking(expect, deadline);
    } else {
        const bool sought = expect.how == manner::at_some_time;
        outcome.passed = await(expect.what, sought, deadline) == sought;
        outcome.actual = outcome.passed ? "" : judge_.actual(expect.what);
        if (!outcome.passed && sought && texts_seen_.size() > 1) {
            outcome.seen = std::move(texts_seen_);
            outcome.more_seen = more_texts_seen_;
        }
    }
    const auto earlier = results_.find(next_);
    if (earlier == results_.end() || earlier->second.passed) {
        results_[next_] = result_of(next_, std::move(outcome));
    }
}

// Waits for delta cycles until no other activity is pending at the current time, so that no result
// depends on the order of processes. The number of delta cycles is limited, because another process
// may be waiting in the same way, and the two would then wait for each other forever.
void scenario_runner::settle() {
    constexpr int most_deltas = 1000;
    for (int n = 0; n < most_deltas && sc_core::sc_pending_activity_at_current_time(); ++n) {
        wait(sc_core::SC_ZERO_TIME);
    }
}

// Waits until the condition evaluates to `value`. Returns false if the deadline comes first.
bool scenario_runner::await(const condition& what, bool value, picoseconds deadline) {
    for (settle(); judge_.holds(what) != value; settle()) {
        if (std::holds_alternative<conditions::text>(what)) {
            record_text();
        }
        if (now() >= deadline) {
            return false;
        }
        wait(to_sc_time(std::min(deadline, watched_.next_fade()) - now()),
             std::holds_alternative<conditions::pin>(what) ? around_->pin_changed()
                                                           : watched_.changed());
    }
    return true;
}

// Records the text that the display shows now, so that a failure can list the texts that appeared.
void scenario_runner::record_text() {
    constexpr std::size_t most_texts = 20;
    std::string text = watched_.picture().text;
    if (std::find(texts_seen_.begin(), texts_seen_.end(), text) != texts_seen_.end()) {
        return;
    }
    if (texts_seen_.size() < most_texts) {
        texts_seen_.push_back(std::move(text));
    } else {
        more_texts_seen_ = true;
    }
}

scenario_runner::verdict scenario_runner::watch_blinking(const steps::expect& expect,
                                                         picoseconds deadline) {
    constexpr unsigned two_blinks = 4;
    settle();
    bool value = judge_.holds(expect.what);
    unsigned changes = 0;
    picoseconds last{};
    picoseconds last_but_one{};
    picoseconds period{};
    while (await(expect.what, !value, deadline)) {
        value = !value;
        // A blink period spans two changes, so it is measured from the change before the previous
        // one.
        period = now() - std::exchange(last_but_one, std::exchange(last, now()));
        const picoseconds wanted = expect.blink_period.value_or(period);
        if (++changes >= two_blinks && std::chrono::abs(period - wanted) <= wanted / 10) {
            return {true, ""};
        }
    }
    if (changes >= two_blinks) {
        return {false, "blinking every " + tm16xx::format_time(period)};
    }
    return {false, fmt::format("{}, after only {} of the {} changes that are needed for two blinks",
                               judge_.actual(expect.what), changes, two_blinks)};
}

run_record::expectation scenario_runner::result_of(std::size_t index, verdict outcome) const {
    const scenario_step& step = script_.steps[index];
    const auto& expect = std::get<steps::expect>(step.action);
    std::string expected =
        expect.how == steps::expect::manner::blinking ? "blinking" : judge::expected(expect.what);
    if (expect.blink_period) {
        expected += " every " + tm16xx::format_time(*expect.blink_period);
    }
    std::string actual = outcome.passed ? expected : std::move(outcome.actual);
    return {step.line,
            step.text,
            now(),
            outcome.passed,
            std::move(expected),
            std::move(actual),
            std::move(outcome.seen),
            outcome.more_seen};
}

std::vector<run_record::expectation> scenario_runner::results_so_far() const {
    std::vector<run_record::expectation> judged;
    judged.reserve(results_.size());
    for (const auto& entry : results_) {
        judged.push_back(entry.second);
    }
    return judged;
}

std::vector<run_record::expectation> scenario_runner::results() {
    std::vector<run_record::expectation> all;
    for (std::size_t index = 0; index < script_.steps.size(); ++index) {
        const auto* expect = std::get_if<steps::expect>(&script_.steps[index].action);
        if (const auto judged = results_.find(index); judged != results_.end()) {
            all.push_back(judged->second);
        } else if (expect != nullptr) {
            all.push_back(result_of(
                index, {false, index == next_ ? judge_.actual(expect->what) + " when the run ended"
                                              : "not reached before the run ended"}));
        }
    }
    return all;
}

} // namespace tm16sim
