#pragma once

#include <tm16xx/device.hpp>

#include <functional>
#include <memory>

namespace tm16sim {

/// Several modules on one bus, seen as one device: their digits in a row, from left to right. The
/// LEDs and keys of the second are named like "2.S1", and findings and frames name their module.
class module_row : public tm16xx::device {
public:
    /// Builds the module of that number, from 0, under that name.
    using builder =
        std::function<std::unique_ptr<tm16xx::device>(const char* name, std::size_t number)>;

    static constexpr std::size_t max_modules = 16;

    /// A single module is just itself.
    static std::unique_ptr<tm16xx::device> make(const char* name, std::size_t count,
                                                const builder& build);

    module_row(const sc_core::sc_module_name& name, std::size_t count, const builder& build);

    const std::vector<std::unique_ptr<tm16xx::device>>& modules() const { return modules_; }

    const tm16xx::board& wiring() const override { return wiring_; }
    void set_key(std::string_view key, bool pressed) override;
    tm16xx::picture picture() override;
    const sc_core::sc_event& picture_changed() override { return changed_; }
    const std::vector<tm16xx::finding>& findings() override;
    std::vector<tm16xx::timing_margin> margins() override;
    /// The supply of all, and the worst one's grid and chip.
    std::optional<tm16xx::power_estimate> power() override;
    void finish() override;
    bool has_queued_traffic() override;
    void on_frame(tm16xx::frame_listener listener) override;
    void power_cycle() override;

private:
    void add_trace(const tm16xx::trace_target& target, tm16xx::trace_signals signals) override;
    void pass_change_on() { changed_.notify(); }

    std::vector<std::unique_ptr<tm16xx::device>> modules_;
    tm16xx::board wiring_;
    std::vector<tm16xx::finding> findings_;
    sc_core::sc_event changed_;
};

/// Returns the modules of a module_row, or else the device itself.
std::vector<tm16xx::device*> modules_of(tm16xx::device& device);

} // namespace tm16sim
