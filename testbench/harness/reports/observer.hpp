#pragma once

#include "harness/reports/eye.hpp"
#include "harness/reports/key_watch.hpp"
#include "harness/reports/run_record.hpp"

#include <tm16xx/device.hpp>

#include <systemc>

#include <functional>
#include <string_view>

namespace tm16sim {

/// Watches a device during a run. The scenario checks its expectations against this object, and the
/// run's record is filled in from it. Its memory use is bounded, and it schedules no timed events.
class observer : public sc_core::sc_module {
public:
    /// When the UART log reaches this size, its older half is discarded.
    static constexpr std::size_t max_uart_bytes = 8 << 20;

    /// If `lingering` is true, picture() applies the persistence of vision (see `eye`). That is
    /// needed if the host may be in the middle of a display refresh when the picture is checked.
    /// A script does not need it, because a script checks the picture only between its own steps.
    observer(const sc_core::sc_module_name& name, tm16xx::device& device, bool lingering);

    void set_lingering(bool lingering) { lingering_ = lingering; }

    /// If this callback is set, record() calls it to get the host's side of the run.
    std::function<host_account()> ask_host;
    /// If this callback is set, record() calls it to get the firmware's call stacks.
    std::function<firmware_places()> ask_places;

    /// Records a press or release, after it has been applied to the device. `key` is the key's name
    /// on the board.
    void add_key(const std::string& key, bool pressed) { keys_.add_key(key, pressed); }
    void add_frame(const tm16xx::frame& frame);
    void add_uart(char byte);
    void set_key_bytes(std::vector<std::uint8_t> bytes) { key_bytes_ = std::move(bytes); }

    /// Records that no more traffic will come, because the input has ended or the firmware has
    /// exited.
    void end_traffic() { traffic_ended_ = true; }
    bool traffic_ended() const { return traffic_ended_; }

    tm16xx::device& device() const { return device_; }
    tm16xx::picture picture();
    std::optional<tm16xx::chip_state> state() const;

    /// Returns the bytes of the latest key read.
    const std::vector<std::uint8_t>& key_bytes() const { return key_bytes_; }

    /// Returns the number of UART bytes so far, including the bytes that have been discarded.
    std::uint64_t uart_count() const { return uart_dropped_ + uart_.size(); }

    /// Returns the UART output from offset `first` on, without any part that has been discarded.
    std::string_view uart_from(std::uint64_t first) const;

    /// Returns the event that is notified when the picture, the chip's state, the key bytes or the
    /// UART output may have changed.
    const sc_core::sc_event& changed() {
        awaited_ = true;
        return changed_;
    }
    /// Returns the next time at which a segment that has gone dark stops counting as lit. The
    /// result of picture() can change at that time, but the changed() event is not notified.
    tm16xx::picoseconds next_fade() const;

    /// Copies the results from the device and from this observer into `run`.
    void record(run_record& run);

private:
    /// The SystemC method that passes each new picture to `eye_`.
    void look();
    /// Notifies changed(), if anyone has asked for that event.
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
