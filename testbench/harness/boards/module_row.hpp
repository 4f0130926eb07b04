#pragma once

#include <tm16xx/device.hpp>

#include <functional>
#include <memory>

namespace tm16sim {

/// Presents several identical panels on one bus as a single device. Each panel is called a
/// *module* here, in the sense of a display module.
///
/// The modules' digits form one row, from left to right. From the second module on, the names of
/// LEDs and keys have the module's number as a prefix, as in "2.S1". Each finding and each
/// transaction says which module it belongs to.
class module_row : public tm16xx::device {
public:
    /// A callback that creates one module with the given SystemC name. `number` counts from 0.
    using builder =
        std::function<std::unique_ptr<tm16xx::device>(const char* name, std::size_t number)>;

    static constexpr std::size_t max_modules = 16;

    /// Creates a row of `count` modules. If `count` is 1, the module itself is returned.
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
    /// Returns the sum of the modules' supply currents, together with the highest grid current and
    /// the highest chip power of any module.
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

/// Returns the modules of a module_row. For any other device, the list contains only that device.
std::vector<tm16xx::device*> modules_of(tm16xx::device& device);

} // namespace tm16sim
