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

// The addresses that avr-gcc gives to the memories other than flash, which starts at 0.
inline constexpr std::uint32_t data_space = 0x80'0000;
inline constexpr std::uint32_t eeprom_space = 0x81'0000;
inline constexpr std::uint32_t fuse_space = 0x82'0000;

/// Returns simavr's descriptor for a bit of the register at the data address `address`. With a
/// wider `mask`, it describes the bit field that starts at `bit`.
inline avr_regbit_t bit_at(unsigned address, unsigned bit, unsigned mask = 1) {
    return {address & 0x1FFU, bit & 7U, mask & 0xFFU};
}

/// How often the firmware has restarted, for each cause.
struct restart_counts {
    std::uint64_t by_watchdog = 0;
    std::uint64_t by_jump = 0; ///< The restarts by a jump to the reset vector.
};

/// A wrapper for one simavr MCU with its firmware loaded. Unlike plain simavr, it prints nothing,
/// never sleeps on the wall clock, and survives firmware that crashes. It does not use SystemC.
/// In this folder, a "part" is a type of MCU, such as "atmega328p".
class core {
public:
    /// A one-shot timer that calls a function at a given CPU cycle. A reset of the MCU cancels it.
    class alarm {
    public:
        alarm(core& cpu, std::function<void()> action) : cpu_{cpu}, action_{std::move(action)} {}
        alarm(const alarm&) = delete;
        alarm& operator=(const alarm&) = delete;

        /// Sets the alarm to ring after `cycles`. When called from the alarm's own callback, it
        /// measures `cycles` from the cycle at which the alarm was due, so a periodic alarm does
        /// not drift.
        void set_in(avr_cycle_count_t cycles);
        void set_at(avr_cycle_count_t cycle);
        void cancel();
        bool is_set() const { return left_ || slot() != nullptr; }
        /// Pauses or resumes the alarm's countdown. A reset does not cancel a frozen alarm.
        void set_frozen(bool frozen);

    private:
        static avr_cycle_count_t ring(avr_t* avr, avr_cycle_count_t when, void* self);
        const avr_cycle_timer_slot_t* slot() const;

        core& cpu_;
        std::function<void()> action_;
        avr_cycle_count_t late_ = 0;
        bool frozen_ = false;
        std::optional<avr_cycle_count_t> left_; ///< The remaining cycles of a frozen alarm.
    };

    /// The callbacks that are called, in this order, after the MCU has been reset.
    std::vector<std::function<void()>> on_reset;
    /// Runs one batch of instructions, which is a sequence that simavr executes without
    /// returning. If the core is asleep, it advances time instead, at most to the cycle `end`.
    std::function<void(avr_cycle_count_t end)> step = [this](avr_cycle_count_t) {
        avr_callback_run_raw(get());
    };
    /// If a debugger sets this callback, it runs in place of each batch of instructions. It must
    /// return the address of the next instruction.
    std::function<avr_flashaddr_t()> run_instead;

    /// Throws user_error if there is no such part, or the firmware does not fit in it.
    core(firmware_image firmware, const std::string& part, std::uint32_t clock_hz);
    core(const core&) = delete;
    core& operator=(const core&) = delete;

    avr_t* get() const { return avr_.get(); }
    avr_t* operator->() const { return avr_.get(); }
    family kind() const { return kind_; }

    /// Returns the MCU's peripherals of one kind, as in `peripherals<avr_uart_t>("uart")`.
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

    /// Returns simavr's read and write callbacks for a register.
    auto& hooks(avr_io_addr_t address) const { return avr_->io[AVR_DATA_TO_IO(address)]; }

    using writer = std::function<void(std::uint8_t)>;
    using reader = std::function<std::uint8_t()>;
    /// These two functions replace the write or read handler of a register, and return the old
    /// handler.
    writer intercept_writes(avr_io_addr_t address, writer replacement);
    reader intercept_reads(avr_io_addr_t address, reader replacement);
    /// Makes each write to the register call `action`, after the register's current write handler.
    void after_writes(avr_io_addr_t address, std::function<void()> action);

    std::uint8_t& data(avr_io_addr_t address) const { return avr_->data[address]; }
    std::uint32_t stack_pointer() const { return data(R_SPL) + data(R_SPH) * 0x100U; }
    bool has(avr_regbit_t place) const { return avr_regbit_get(get(), place) != 0; }

    /// These two functions execute instructions, and return the address of the next instruction.
    /// The caller must store that address in simavr's `pc` member.
    avr_flashaddr_t run_batch();
    avr_flashaddr_t run_one_instruction();
    /// These two functions restart the core, even if the firmware has crashed or ended.
    void restart_at(avr_flashaddr_t pc);
    void reset_by_pin();

    /// Runs until `cycle` or slightly beyond it. Returns false if the firmware has ended, or if it
    /// is idle and no timer or interrupt is pending.
    bool run_until(avr_cycle_count_t cycle);
    /// Makes run_until() return after the current instruction.
    void end_run();
    bool is_running() const { return avr_->cycle < end_; }
    bool has_ended() const { return avr_->state != cpu_Running && avr_->state != cpu_Sleeping; }
    /// Returns whether the core is asleep or is executing a jump to itself, as it does after
    /// main().
    bool is_idle() const;
    const firmware_image& firmware() const { return firmware_; }
    std::uint16_t word_at(avr_flashaddr_t address) const;

    /// Returns the first word of the instruction that is being executed.
    std::uint16_t opcode() const { return word_at(avr_->pc); }

    /// If the firmware has crashed, returns a text that gives the program counter and the cause.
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
