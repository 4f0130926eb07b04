#pragma once

#include <tm16xx/assemblies/device.hpp>
#include <tm16xx/basics/pins.hpp>
#include <tm16xx/board/config.hpp>
#include <tm16xx/board/tc8168_chips.hpp>

#include <deque>
#include <memory>

namespace tm16xx {

/// A board's chain of TC8168s with its LEDs, keys and a checker, behind the three input pins.
///
///     tm16xx::tc8168_panel panel{"panel", tm16xx::chips::tc8168};
///     panel.en(en);
///     panel.clk(clk);
///     panel.data(data);
///
/// A frame is the bits that were shifted in before the latch took them.
class tc8168_panel : public device {
public:
    /// Undriven, EN and DATA read low and CLK reads high.
    input_pin en{"en"};
    input_pin clk{"clk"};
    input_pin data{"data"};

    /// For the host's inputs, if the board has keys: k[0] is K1, low while a closed key joins it
    /// to a common that is on. A key's `ks` is its common, counted on through the chain.
    std::deque<output_pin> k;

    /// Of the settings, the board and the severities apply.
    tc8168_panel(const sc_core::sc_module_name& name, const tc8168_descriptor& descriptor,
                 const config& settings = {});
    ~tc8168_panel() override;

    const tc8168_descriptor& descriptor() const;

    /// One state a chip, from the one that `data` enters.
    std::vector<tc8168_state> save() const;
    void restore(const std::vector<tc8168_state>& chain);

    const board& wiring() const final;
    void set_key(std::string_view key, bool pressed) final;
    tm16xx::picture picture() final;
    const sc_core::sc_event& picture_changed() final;
    const std::vector<finding>& findings() final;
    std::vector<timing_margin> margins() final { return {}; } // The datasheet gives no limit.
    std::optional<power_estimate> power() final;
    void finish() final;
    void on_frame(frame_listener listener) final;
    void power_cycle() final;

protected:
    /// The K lines that are low while the chips are in this state; bit 0 is K1.
    unsigned low_key_lines(const std::vector<tc8168_state>& chain) const;

    /// Carries out restore() and power_cycle().
    virtual void load(const std::vector<tc8168_state>& chain);
    void on_reset() override;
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
