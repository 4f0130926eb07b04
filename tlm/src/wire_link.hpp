#pragma once

#include "assemblies/wired_chip.hpp"
#include "chip_link.hpp"
#include "wire_host.hpp"

namespace tm16xx::detail {

/// The chip_link for the wire level. It contains a wire_host and a `chip`, which communicate only
/// through signals. The board_monitor observes those signals, as a logic analyser would.
class wire_link final : public chip_link {
public:
    wire_link(const sc_core::sc_module_name& name, board_monitor& monitor);

    bool waits() const override { return true; }
    std::unique_lock<fair_mutex> claim(sc_core::sc_time& delay) override;
    std::uint8_t submit(const transfer& next) override;
    void advance_caller_to(picoseconds end, sc_core::sc_time& delay) override;
    bool sample_dio(picoseconds time) override;

    void release_wires() override { host_.drive({}); }
    const serial_levels& host() const override { return host_.driven(); }
    bool dio(picoseconds time) const override;
    bool reading() const override { return parts_.chip.save().serial.reading; }
    ram_contents ram() const override { return parts_.chip.save().ram; }
    bool display_on() const override { return parts_.chip.save().control.display_on; }

    void catch_up() override { parts_.show_registers(); }
    chip_state save() override { return parts_.chip.save(); }
    void restore(const chip_state& state) override { parts_.restore(state); }
    void reset(const std::optional<serial_levels>& levels) override;
    void keys_changed() override { parts_.keys_changed(); }
    key_scanner keys() override;
    serial_device::pin_level pins() override { return {stb_, clk_, dio_, parts_.chip}; }

private:
    void before_end_of_elaboration() override { parts_.add_traces(); }
    void check_wires();
    void notify_key_scan_change() { key_scan_changed_.notify(sc_core::SC_ZERO_TIME); }
    void poke(unsigned address, std::uint8_t value);
    void require_thread() const;

    board_monitor& monitor_;
    fair_mutex line_;

    wire_host host_;
    sc_core::sc_signal<bool> stb_{"stb", true};
    sc_core::sc_signal<bool> clk_{"clk", true};
    sc_core::sc_signal_resolved dio_{"dio", sc_dt::SC_LOGIC_Z};
    /// This signal is used only if the chip has separate DIN and DOUT pins. `dio_` is then DIN.
    sc_core::sc_signal<sc_dt::sc_logic> dout_{"dout", sc_dt::SC_LOGIC_Z};
    sc_core::sc_signal<bool> host_pull_up_{"host_pull_up"};
    sc_core::sc_signal<int> clk_by_{"clk_by"};
    wired_chip parts_;
};

} // namespace tm16xx::detail
