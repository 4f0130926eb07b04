#pragma once

#include "tm16sim/avr/family.hpp"
#include "tm16sim/cpu/image.hpp"
#include "tm16sim/cpu/mcu_pin.hpp"

#include <avr_ioport.h>
#include <sim_avr.h>
#include <sim_io.h>
#include <sim_regbit.h>

#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim::avr {

// Where avr-gcc's address space has the memories other than flash.
inline constexpr std::uint32_t data_space = 0x80'0000;
inline constexpr std::uint32_t eeprom_space = 0x81'0000;
inline constexpr std::uint32_t fuse_space = 0x82'0000;

/// Names a bit of the register at this data address, or with a `mask` the field that begins there.
inline avr_regbit_t bit_at(unsigned address, unsigned bit, unsigned mask = 1) {
    return {address & 0x1FFU, bit & 7U, mask & 0xFFU};
}

/// How often the firmware has begun again.
struct restart_counts {
    std::uint64_t by_watchdog = 0;
    std::uint64_t by_jump = 0; ///< To the reset vector.
};

/// libsimavr with firmware loaded. It prints nothing, never sleeps on the wall clock, and survives
/// firmware that goes astray. It knows nothing of SystemC.
class core {
public:
    /// A cycle timer. A reset cancels it.
    class alarm {
    public:
        alarm(core& cpu, std::function<void()> action) : cpu_{cpu}, action_{std::move(action)} {}
        alarm(const alarm&) = delete;
        alarm& operator=(const alarm&) = delete;

        /// Within its own action, it counts from the cycle that it was set for.
        void set_in(avr_cycle_count_t cycles);
        void set_at(avr_cycle_count_t cycle);
        void cancel();
        bool is_set() const { return left_ || slot() != nullptr; }
        /// While it is frozen, no time passes for it. A reset does not cancel a frozen alarm.
        void set_frozen(bool frozen);

    private:
        static avr_cycle_count_t ring(avr_t* avr, avr_cycle_count_t when, void* self);
        const avr_cycle_timer_slot_t* slot() const;

        core& cpu_;
        std::function<void()> action_;
        avr_cycle_count_t late_ = 0;
        bool frozen_ = false;
        std::optional<avr_cycle_count_t> left_; ///< While it is frozen.
    };

    /// Called in their order when the MCU has been reset.
    std::vector<std::function<void()>> on_reset;
    /// Runs a batch of instructions, or sleeps, but not past that cycle.
    std::function<void(avr_cycle_count_t end)> step = [this](avr_cycle_count_t) {
        avr_callback_run_raw(get());
    };
    /// If a debugger has set this, it takes the place of a batch, and returns the next address.
    std::function<avr_flashaddr_t()> run_instead;

    /// Throws user_error if there is no such part, or the firmware does not fit in it.
    core(firmware_image firmware, const std::string& part, std::uint32_t clock_hz);
    core(const core&) = delete;
    core& operator=(const core&) = delete;

    avr_t* get() const { return avr_.get(); }
    avr_t* operator->() const { return avr_.get(); }
    family kind() const { return kind_; }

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

    /// Returns the pin for a bit of a PORT register.
    std::optional<mcu_pin> pin_at(avr_regbit_t place) const;

    /// The functions that simavr calls for a register.
    auto& hooks(avr_io_addr_t address) const { return avr_->io[AVR_DATA_TO_IO(address)]; }

    /// Each takes over a register, and returns what did that job before.
    using writer = std::function<void(std::uint8_t)>;
    using reader = std::function<std::uint8_t()>;
    writer take_writes(avr_io_addr_t address, writer replacement);
    reader take_reads(avr_io_addr_t address, reader replacement);
    /// Calls `action` after whatever a write to that register does.
    void after_writes(avr_io_addr_t address, std::function<void()> action);

    std::uint8_t& data(avr_io_addr_t address) const { return avr_->data[address]; }
    std::uint32_t stack_pointer() const { return data(R_SPL) + data(R_SPH) * 0x100U; }
    bool has(avr_regbit_t place) const { return avr_regbit_get(get(), place) != 0; }

    /// Each returns the address of the next instruction, which the caller has to store.
    avr_flashaddr_t run_batch();
    avr_flashaddr_t run_one_instruction();
    /// Each also brings a core back that has crashed or ended.
    void restart_at(avr_flashaddr_t pc);
    void reset_by_pin();

    /// Runs to `cycle` or somewhat beyond. Returns false once nothing more can happen by itself.
    bool run_until(avr_cycle_count_t cycle);
    /// Makes that return after the current instruction.
    void end_run();
    bool is_running() const { return avr_->cycle < end_; }
    bool has_ended() const { return avr_->state != cpu_Running && avr_->state != cpu_Sleeping; }
    /// Asleep, or in the loop that follows main().
    bool is_idle() const;
    const firmware_image& firmware() const { return firmware_; }
    std::uint16_t word_at(avr_flashaddr_t address) const;

    /// The instruction that is being executed.
    std::uint16_t opcode() const { return word_at(avr_->pc); }

    /// The cause and the program counter, once the firmware has crashed.
    const std::optional<std::string>& crash() const { return crash_; }
    avr_flashaddr_t crash_pc() const { return crash_pc_; }
    const restart_counts& restarts() const { return restarts_; }

private:
    static void run_step(avr_t* avr);
    void widen_memories();
    void unplug_usb();
    void load();
    void watch_for_errors();
    void watch_for_resets();
    void watch_for_jumps_to_reset();
    void logged_error(std::string_view message);
    bool stuck() const;
    void finish_reset();

    firmware_image firmware_;
    family kind_;
    std::optional<std::string> crash_;
    avr_flashaddr_t crash_pc_ = 0;
    restart_counts restarts_;
    std::optional<avr_flashaddr_t> start_up_pc_;
    avr_cycle_count_t end_ = 0;
    bool was_reset_ = false;
    alarm stop_batch_{*this, [] {}};
    std::deque<writer> writers_;
    std::deque<reader> readers_;
    avr_io_t reset_watcher_{};
    std::unique_ptr<avr_t, void (*)(avr_t*)> avr_;
};

} // namespace tm16sim::avr
