// Implements `tm16sim replay`. It opens the capture, connects the recorded wires to a simulated
// panel, and collects the notes that tell the user what was assumed.

#include "tm16sim/captures/replay_host.hpp"

#include "harness/boards/module_row.hpp"
#include "harness/io/error.hpp"
#include "tm16sim/captures/formats.hpp"
#include "tm16sim/captures/wire_player.hpp"
#include "tm16sim/host/interrupt.hpp"

#include <tm16xx/front_panel.hpp>
#include <tm16xx/protocol.hpp>
#include <tm16xx/tc8168_panel.hpp>

#include <algorithm>

namespace tm16sim {
namespace {

// Given a capture that starts with STB low, returns whether it starts inside a transaction. That
// needs a whole clock pulse before STB rises. A single clock edge is not enough evidence, because
// firmware that initialises a GPIO port from its reset value of zero may raise CLK before STB.
bool is_clocked_before_strobe_rises(wire_reader& wires, const wire_sample& first) {
    bool moved = false;
    for (std::size_t ahead = 0;; ++ahead) {
        const auto next = wires.peek(ahead);
        if (!next || next->levels[strobe_wire] != level::low) {
            return false;
        }
        const bool as_at_first = next->levels[clock_wire] == first.levels[clock_wire];
        if (moved && as_at_first) {
            return true;
        }
        moved = !as_at_first;
    }
}

/// Turns rules off, except for the rules whose severity the user has set with --rule.
void turn_off(tm16xx::config& settings, std::initializer_list<tm16xx::rule> rules) {
    for (const tm16xx::rule id : rules) {
        settings.severities.emplace(id, tm16xx::severity::off);
    }
}

capture_hints hints_of(const host_request& request) {
    const tm16xx::chip_descriptor* chip = request.chip.commands();
    return {request.sample_rate_hz, request.reverse_bits,
            chip != nullptr ? chip->link : tm16xx::link_layout{}};
}

class replay_host final : public host {
public:
    explicit replay_host(const host_request& request)
        : is_three_wire_chip_{request.chip.commands() != nullptr &&
                              protocol_of(request.chip).has_strobe},
          wires_{open_capture(request.input, hints_of(request)), request.input,
                 protocol_of(request.chip), request.pins},
          first_{wires_.next().value_or(wire_sample{})}, player_{"capture", wires_, first_,
                                                                 is_three_wire_chip_} {
        const capture_header& header = wires_.capture().header();
        const tm16xx::picoseconds period =
            request.sample_rate_hz ? period_of(*request.sample_rate_hz) : header.sample_period;
        period_is_guessed_ = header.period_is_guessed && !request.sample_rate_hz;
        if (header.has_edges) {
            notes_.push_back("channels " + wires_.picked() + "; sample period " +
                             tm16xx::format_time(period));
        }
        if (header.has_edges ? request.reverse_bits : request.chip.commands() == nullptr) {
            throw user_error{
                request.input,
                header.has_edges
                    ? "--reverse-bits is for a list of bytes, but this capture is a waveform"
                    : "a list of bytes can only be replayed into a chip that takes commands, and "
                      "the TC8168 takes none"};
        }
        if (header.unit_is_guessed) {
            notes_.emplace_back("the times have no unit, so they are read as seconds; for another "
                                "unit, give their column a heading like \"Time [us]\"");
        }
        if (header.shift.count() != 0) {
            notes_.push_back("the capture starts before time zero, so all times are " +
                             tm16xx::format_time(header.shift) + " later than in the file");
        }

        tm16xx::config settings = request.config;
        settings.sample_period = period;
        settings.pacing = header.has_edges ? settings.pacing : tm16xx::pacing::untimed;
        if (!header.has_times) {
            turn_off(settings, {tm16xx::rule::unwritten_ram_shown});
        }
        if (const auto pause = wires_.transaction_pause()) {
            turn_off(settings, {tm16xx::rule::stb_pulse_width, tm16xx::rule::clk_to_stb});
            notes_.push_back("the capture has no STB, so a transaction is assumed to end at each "
                             "pause of CLK of " +
                             tm16xx::format_time(*pause) + " or more, which is a guess");
        }
        request.chip.visit(
            [&](const auto& chip) { add_panel(chip, settings, request.setup_frames); });
        device_->on_frame([this](const tm16xx::frame& frame) {
            has_frames_ = true;
            // Every key byte of a three-wire chip has bits that are always zero. If DIO was never
            // low during a read, then no chip answered.
            unanswered_reads_ += is_three_wire_chip_ && !frame.read.empty() &&
                                         player_.clocks_without_low() >= 8 * frame.read.size()
                                     ? 1
                                     : 0;
        });
        player_.on_end = [this] { on_input_end(); };
    }

    tm16xx::device& device() override { return *device_; }
    std::optional<double> progress() const override { return wires_.capture().progress(); }

    host_account account() const override {
        host_account found;
        found.is_recording = true;
        return found;
    }

    std::vector<std::string> notes() const override {
        std::vector<std::string> all = notes_;
        const std::vector<std::string>& of_reader = wires_.capture().header().notes;
        all.insert(all.end(), of_reader.begin(), of_reader.end());
        if (!has_frames_ && !was_interrupted()) {
            all.emplace_back(
                "no transaction was found; check that the channels and --chip are right");
        }
        if (unanswered_reads_ > 0) {
            all.push_back("no chip answers " + std::to_string(unanswered_reads_) +
                          " of the key reads in this capture, since DIO is never low during those "
                          "reads. The host therefore received no real key data. Where DIO floats, "
                          "the reported transactions show the model's answer");
        }
        if (period_is_guessed_ && has_timing_finding()) {
            all.emplace_back("the file states no sample rate; give it with --sample-rate, because "
                             "otherwise a pulse may be wrongly reported as too short");
        }
        return all;
    }

private:
    bool has_timing_finding() const {
        const auto& margins = device_->margins();
        const auto& findings = device_->findings();
        return std::find_first_of(findings.begin(), findings.end(), margins.begin(), margins.end(),
                                  [](const auto& found, const auto& margin) {
                                      return found.rule == margin.rule;
                                  }) != findings.end();
    }

    bool starts_with_strobe_low() const {
        return is_three_wire_chip_ && first_.levels[strobe_wire] == level::low;
    }

    void add_panel(const tm16xx::chip_descriptor& chip, tm16xx::config settings,
                   const std::vector<std::vector<std::uint8_t>>& setup_frames) {
        if (starts_with_strobe_low() && is_clocked_before_strobe_rises(wires_, first_)) {
            // The chip was already running when the capture began, so its earlier commands are
            // unknown.
            using tm16xx::rule;
            turn_off(settings,
                     {rule::display_never_on, rule::unwritten_ram_shown, rule::key_scan_stopped});
            notes_.emplace_back("the capture starts inside a transaction, which is skipped");
        }

        std::vector<tm16xx::front_panel*> panels;
        device_ =
            module_row::make("panel", wires_.module_count(), [&](const char* name, std::size_t n) {
                auto panel = std::make_unique<tm16xx::front_panel>(name, chip, settings);
                if (is_three_wire_chip_) {
                    panel->stb(player_.strobes[n]);
                }
                panel->clk(player_.clock);
                panel->dio_in(player_.data);
                panels.push_back(panel.get());
                return panel;
            });
        if (!setup_frames.empty()) {
            player_.on_start = [panels, state = state_after(setup_frames, chip, settings)] {
                for (tm16xx::front_panel* panel : panels) {
                    panel->restore(state);
                }
            };
        }
    }

    void add_panel(const tm16xx::tc8168_descriptor& chip, const tm16xx::config& settings,
                   const std::vector<std::vector<std::uint8_t>>& setup_frames) {
        if (!setup_frames.empty()) {
            throw user_error{"the " + std::string{chip.name} +
                             " has no commands, so --setup cannot be used with it"};
        }
        auto panel = std::make_unique<tm16xx::tc8168_panel>("panel", chip, settings);
        panel->en(player_.strobes.front());
        panel->clk(player_.clock);
        panel->data(player_.data);
        device_ = std::move(panel);
    }

    bool is_three_wire_chip_;
    wire_reader wires_;
    wire_sample first_;
    wire_player player_;
    std::unique_ptr<tm16xx::device> device_;
    std::vector<std::string> notes_;
    bool period_is_guessed_ = false;
    bool has_frames_ = false;
    std::uint64_t unanswered_reads_ = 0;
};

} // namespace

std::unique_ptr<host> make_replay_host(const host_request& request) {
    try {
        return std::make_unique<replay_host>(request);
    } catch (const user_error&) {
        // If a signal such as Ctrl-C cut the input short, the error is not a fault of the file.
        if (was_interrupted()) {
            throw user_error{request.input,
                             "a signal interrupted the run before any traffic had been read"};
        }
        throw;
    }
}

} // namespace tm16sim
