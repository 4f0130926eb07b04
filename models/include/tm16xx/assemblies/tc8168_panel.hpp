#pragma once

/// @file
/// Declares `tc8168_panel`, a chain of TC8168 chips with LEDs and keys, connected through signals.

#include <tm16xx/assemblies/device.hpp>
#include <tm16xx/basics/pins.hpp>
#include <tm16xx/board/config.hpp>
#include <tm16xx/board/tc8168_chips.hpp>

#include <deque>
#include <memory>

namespace tm16xx {

/// A chain of one or more TC8168 chips with their LEDs, keys and a protocol checker, which you
/// connect through signals.
///
///     tm16xx::tc8168_panel panel{"panel", tm16xx::chips::tc8168};
///     panel.en(en);
///     panel.clk(clk);
///     panel.data(data);
///
/// The TC8168 is a shift register with an output latch, and has no commands. For on_frame(), one
/// transaction consists of the bits that were shifted in before the latch was loaded.
class tc8168_panel : public device {
public:
    input_pin en{"en"};     ///< The latch enable input. It reads low if nothing drives it.
    input_pin clk{"clk"};   ///< The shift clock input. It reads high if nothing drives it.
    input_pin data{"data"}; ///< The serial data input. It reads low if nothing drives it.

    /// The key lines, which you bind to inputs of the host if the board has keys. `k[0]` is K1.
    ///
    /// Each key connects one K line to one of the chips' common (C) pins. A K line is low while a
    /// pressed key connects it to a C pin that is on. In the board's description, board::key::ks is
    /// the index of that C pin. The C pins of the whole chain are numbered consecutively from 0.
    std::deque<output_pin> k;

    /// Creates the panel. Only config::board and config::severities are used from `settings`.
    /// Throws std::invalid_argument if the board does not fit the chip.
    tc8168_panel(const sc_core::sc_module_name& name, const tc8168_descriptor& descriptor,
                 const config& settings = {});
    ~tc8168_panel() override;

    /// Returns the descriptor, which is the data that defines this chip variant.
    const tc8168_descriptor& descriptor() const;

    /// Returns the state of each chip in the chain. The first element belongs to the chip that is
    /// connected to `data`.
    std::vector<tc8168_state> save() const;
    /// Loads a state from save() into the chips. Throws std::invalid_argument unless `chain` has
    /// one element for each chip.
    void restore(const std::vector<tc8168_state>& chain);

    /// Returns an empty list, because the TC8168's datasheet gives no timing limits.
    std::vector<timing_margin> margins() final { return {}; }

    // The following functions are documented in the base class, `device`.
    const board& wiring() const final;
    void set_key(std::string_view key, bool pressed) final;
    tm16xx::picture picture() final;
    const sc_core::sc_event& picture_changed() final;
    const std::vector<finding>& findings() final;
    std::optional<power_estimate> power() final;
    void finish() final;
    void on_frame(frame_listener listener) final;
    void power_cycle() final;

protected:
    /// Returns a mask of the K lines that the pressed keys pull low while the chips are in the
    /// given state. Bit 0 is K1.
    unsigned low_key_lines(const std::vector<tc8168_state>& chain) const;

    /// Writes a state into the chips. Both restore() and power_cycle() call this function.
    virtual void load(const std::vector<tc8168_state>& chain);
    /// Returns the chips to their power-on state when `reset` changes.
    void on_reset() override;
    /// Calls finish() when the simulation is stopped.
    void end_of_simulation() override { finish(); }

private:
    void add_trace(const trace_target& target, trace_signals signals) final;
    void build_chain();
    void watch_inputs();
    void watch_outputs();
    void end_frame();
    void record_text();

    struct parts;
    std::unique_ptr<parts> parts_;
};

} // namespace tm16xx
