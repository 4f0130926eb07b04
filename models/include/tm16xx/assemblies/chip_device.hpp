#pragma once

#include <tm16xx/assemblies/device.hpp>
#include <tm16xx/board/config.hpp>
#include <tm16xx/logic/chip_state.hpp>

#include <memory>

namespace tm16xx {
namespace detail {
class board_monitor;
}

/// A `device` of the TM1628 family: the base of front_panel, serial_device and peripheral.
class chip_device : public device {
public:
    ~chip_device() override;

    const chip_descriptor& descriptor() const;

    /// The chip as of sc_time_stamp(). Traffic that is annotated for a later time is not in it.
    virtual chip_state save() = 0;
    virtual void restore(const chip_state& state) = 0;

    const board& wiring() const final;
    void set_key(std::string_view key, bool pressed) final;
    tm16xx::picture picture() final;
    const sc_core::sc_event& picture_changed() override;
    const std::vector<finding>& findings() final;
    std::vector<timing_margin> margins() final;
    std::optional<power_estimate> power() final;
    void finish() final;
    void on_frame(frame_listener listener) final;
    void power_cycle() final;

protected:
    chip_device(const sc_core::sc_module_name& name, const chip_descriptor& chip,
                const config& settings);

    /// Internal.
    detail::board_monitor& monitor() const { return *monitor_; }

    void end_of_simulation() override { finish(); }

private:
    void add_trace(const trace_target& target, trace_signals signals) final;

    /// Tells the monitor of all traffic up to the present time.
    virtual void catch_up() {}
    virtual void keys_changed() = 0;
    /// Whether traffic that is still queued leaves the display on.
    virtual bool display_on_ahead() const { return false; }

    std::unique_ptr<detail::board_monitor> monitor_;
};

} // namespace tm16xx
