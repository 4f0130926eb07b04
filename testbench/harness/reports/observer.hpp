#pragma once

#include "harness/reports/eye.hpp"
#include "harness/reports/key_watch.hpp"
#include "harness/reports/run_record.hpp"

#include <tm16xx/device.hpp>

#include <systemc>

#include <functional>
#include <string_view>

namespace tm16sim {

/// Watches a device during a run, in bounded memory and with no event of its own. Expectations
/// and the run's record both come from here.
class observer : public sc_core::sc_module {
public:
    /// Of a longer output, the first half of this is dropped each time that it is reached.
    static constexpr std::size_t max_uart_bytes = 8 << 20;

    /// With `lingering`, picture() goes through the eye. That suits a host that may be caught in
    /// the middle of a refresh, which a script cannot be.
    observer(const sc_core::sc_module_name& name, tm16xx::device& device, bool lingering);

    void set_lingering(bool lingering) { lingering_ = lingering; }

    /// If this is set, record() asks it for the host's side of the run.
    std::function<host_account()> ask_host;
    /// The same for the places in the firmware.
    std::function<firmware_places()> ask_places;

    /// Call it after each change of a key, with the key's name on the board.
    void add_key(const std::string& key, bool pressed) { keys_.add_key(key, pressed); }
    void add_frame(const tm16xx::frame& frame);
    void add_uart(char byte);
    void set_key_bytes(std::vector<std::uint8_t> bytes) { key_bytes_ = std::move(bytes); }

    /// The capture is over, or the firmware has exited.
    void end_traffic() { traffic_ended_ = true; }
    bool traffic_ended() const { return traffic_ended_; }

    tm16xx::device& device() const { return device_; }
    tm16xx::picture picture();
    std::optional<tm16xx::chip_state> state() const;

    /// Those of the latest key read.
    const std::vector<std::uint8_t>& key_bytes() const { return key_bytes_; }

    std::uint64_t uart_count() const { return uart_dropped_ + uart_.size(); }

    /// The output from byte number `first` on, as far as it is still kept.
    std::string_view uart_from(std::uint64_t first) const;

    /// What is above changes only with this event, or at next_fade().
    const sc_core::sc_event& changed() {
        awaited_ = true;
        return changed_;
    }
    tm16xx::picoseconds next_fade() const;

    /// Fills in what the device and the observer know.
    void record(run_record& run);

private:
    void look();
    void announce();

    tm16xx::device& device_;
    bool lingering_;
    eye eye_;
    chip_type type_ = chip_type::of(device_).value_or(chip_type{});
    key_watch keys_{device_};
    bool point_was_lit_ = false;
    bool traffic_ended_ = false;
    std::uint64_t frame_count_ = 0;
    std::optional<tm16xx::frame> turned_off_;
    std::vector<std::uint8_t> key_bytes_;
    std::string uart_;
    std::uint64_t uart_dropped_ = 0;
    bool awaited_ = false;
    sc_core::sc_event changed_;
};

} // namespace tm16sim
