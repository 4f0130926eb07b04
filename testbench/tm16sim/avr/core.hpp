#pragma once

#include "tm16sim/cpu/image.hpp"

#include <sim_avr.h>
#include <sim_io.h>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim::avr {

/// How often the firmware has begun again.
struct restart_counts {
    std::uint64_t by_watchdog = 0;
    std::uint64_t by_jump = 0; ///< To the reset vector.
};

/// libsimavr with firmware loaded. It prints nothing, never sleeps on the wall clock, and survives
/// firmware that goes astray. It knows nothing of SystemC.
class core {
public:
    /// Called when the watchdog has reset the MCU.
    std::function<void()> on_reset = [] {};

    /// Throws user_error if there is no such part, or the firmware does not fit in it.
    core(firmware_image firmware, const std::string& part, std::uint32_t clock_hz);
    core(const core&) = delete;
    core& operator=(const core&) = delete;

    avr_t* get() const { return avr_.get(); }
    avr_t* operator->() const { return avr_.get(); }

    /// The part's peripherals of one kind: `peripherals<avr_uart_t>("uart")`.
    template <typename Peripheral>
    std::vector<Peripheral*> peripherals(std::string_view kind) const {
        std::vector<Peripheral*> found;
        for (avr_io_t* io = avr_->io_port; io != nullptr; io = io->next) {
            if (io->kind == kind) {
                found.push_back(reinterpret_cast<Peripheral*>(io));
            }
        }
        return found;
    }

    /// The functions that simavr calls for a register.
    auto& hooks(avr_io_addr_t address) const { return avr_->io[AVR_DATA_TO_IO(address)]; }

    /// Runs to `cycle` or somewhat beyond. Returns false once nothing more can happen.
    bool run_until(avr_cycle_count_t cycle);

    /// The instruction that is being executed.
    std::uint16_t opcode() const;

    /// The cause and the program counter, once the firmware has crashed.
    const std::optional<std::string>& crash() const { return crash_; }
    const restart_counts& restarts() const { return restarts_; }

private:
    void widen_memories();
    void unplug_usb();
    void load();
    void watch_for_errors();
    void watch_for_resets();
    void watch_for_jumps_to_reset();
    void logged_error(std::string_view message);
    bool stuck() const;

    firmware_image firmware_;
    std::optional<std::string> crash_;
    restart_counts restarts_;
    std::optional<avr_flashaddr_t> start_up_pc_;
    bool end_is_set_ = false; ///< The timer of run_until(), which a reset clears.
    avr_io_t reset_watcher_{};
    std::unique_ptr<avr_t, void (*)(avr_t*)> avr_;
};

} // namespace tm16sim::avr
