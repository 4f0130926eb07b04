#include "tm16sim/avr/mcu.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace tm16sim::avr {
namespace {

// The MCU synchronises with the kernel at least this often per simulated second. The value affects
// no result, and only limits how far the MCU can run past the end of the simulation.
constexpr unsigned syncs_per_second = 1000;

// simavr's callbacks run the panel and its reports on this thread, so it needs a large stack.
constexpr std::size_t stack_bytes = 1 << 20;

/// Returns the location of the pull-up disable bit (PUD), which is in SFIOR or MCUCR.
avr_regbit_t pull_up_disable_of(family kind) {
    if (is_classic(kind)) {
        return bit_at(prescaler_control_of(kind), 2);
    }
    return bit_at(0x55, kind == family::tiny2313 ? 7 : is_tiny(kind) ? 6 : 4);
}

} // namespace

mcu::mcu(const sc_core::sc_module_name& name, firmware_image firmware, const std::string& part,
         std::uint32_t clock_hz, bool boot_loader)
    : sc_module{name}, core_{std::move(firmware), part, clock_hz},
      corrections_{core_, boot_loader}, adc_pins_{adc_pins_of(core_.kind())},
      pull_up_disable_{pull_up_disable_of(core_.kind())}, spi_pins_{spi_pins_of(core_.kind())} {
    if (const tm16xx::picoseconds half = time_of(1); time_of(clock_hz) == half * clock_hz) {
        half_cycle_ = half;
    }
    for (avr_ioport_t* io : core_.peripherals<avr_ioport_t>("port")) {
        attach_port(*io);
    }
    for (avr_spi_t* io : core_.peripherals<avr_spi_t>("spi")) {
        attach_spi(*io);
    }
    for (const avr_twi_t* io : core_.peripherals<avr_twi_t>("twi")) {
        core_.after_writes(io->r_twcr, [this] { twi_starter_ = debug_.path_of_cause(); });
    }
    for (usart& each : corrections_.usarts) {
        each.on_sent = [this, &each](char character) {
            if (chosen_uart_ != nullptr && chosen_uart_ != &each) {
                return;
            }
            advance_to(write_cycle());
            sync_with_kernel();
            on_uart(character);
        };
    }
    for (timer& each : corrections_.timers) {
        each.on_output = [this](pin place, std::optional<bool> level, avr_cycle_count_t cycle) {
            set_timer_output(place, level, cycle);
        };
    }
    if (corrections_.converter) {
        corrections_.converter->volts_on = [this](unsigned channel) { return volts_on(channel); };
    }
    core_.after_writes(pull_up_disable_.reg, [this] { pull_ups_written(); });
    core_.on_reset.emplace_back([this] { reset(); });
    // Advance the pins only to half a cycle before the current cycle, because the next instruction
    // may sample a pin at that time.
    debug_.advance_pins = [this] {
        advance_to(time_of(std::max<std::uint64_t>(2 * core_->cycle, 1) - 1));
    };
    debug_.sync_with_kernel = [this] { sync_with_kernel(); };
    waits_ = std::make_unique<wait_finder>(core_);

    SC_THREAD(run);
    set_stack_size(stack_bytes);
}

void mcu::connect(outside& world) {
    world_ = &world;
    world.mcu = {
        [this](pin place) {
            port& changed = port_of(place);
            changed.from_outside = world_->drive_on(place.port);
            update_levels(changed);
        },
        [this] {
            for (usart& each : corrections_.usarts) {
                each.update();
            }
        },
        [this](pin place) { return level_of(port_of(place), place.bit); },
        [this](pin place) { return std::count(adc_pins_.begin(), adc_pins_.end(), place) != 0; },
        adc::supply_volts};
    for (usart& each : corrections_.usarts) {
        each.has_input = [this, &each] {
            if (console_ == nullptr && world_->untyped() > 0) {
                console_ = &each;
            }
            return console_ == &each && world_->untyped() > 0;
        };
        each.take_input = [&world] { return world.take_typed(); };
    }
}

i2c::bus& mcu::i2c_bus() {
    if (!corrections_.i2c_master) {
        throw user_error{fmt::format("--i2c: the {} has no TWI", core_->mmcu)};
    }
    return corrections_.i2c_master->wires;
}

void mcu::choose_uart(std::string_view name) {
    std::vector<std::string> known;
    for (const usart& each : corrections_.usarts) {
        if (lower_case(known.emplace_back(each.name())) == lower_case(trim(name))) {
            console_ = chosen_uart_ = &each;
            return;
        }
    }
    throw user_error{"--uart: " + (known.empty() ? fmt::format("the {} has no UART", core_->mmcu)
                                                 : unknown_word("UART", name, known))};
}

void mcu::run() {
    on_wired_change(ahead());
    const bool has_inputs = world_ != nullptr && world_->is_active();
    for (port& each : ports_) {
        each.watched = world_ != nullptr ? world_->watched(each.io->name) : 0;
        in_step_ = in_step_ || has_inputs || each.watched != 0;
    }
    do {
        run_firmware(has_inputs);
        if (const auto& cause = core_.crash()) {
            on_crash(*cause);
            return;
        }
        on_stop();
    } while (debug_.await_restart());
}

void mcu::run_firmware(bool has_inputs) {
    for (bool alive = true; alive;) {
        alive = core_.run_until(next_sync_cycle());
        advance_to(core_->cycle);
        sync_with_kernel();
        if (has_inputs && sc_core::sc_pending_activity_at_current_time()) {
            wait(sc_core::SC_ZERO_TIME); // Let the scenario set its inputs first.
        }
        alive = debug_.between_runs(alive || (has_inputs && !core_.has_ended()));
    }
}

// Returns the cycle at which the MCU must next synchronise. A scenario that sets pins or types text
// may do so at any kernel event. With such a scenario, the MCU must not run past the next event.
avr_cycle_count_t mcu::next_sync_cycle() const {
    const avr_cycle_count_t stride = core_->frequency / syncs_per_second + 1;
    if (world_ == nullptr || !world_->is_active()) {
        return core_->cycle + stride;
    }
    const double quiet = sc_core::sc_time_to_pending_activity().to_seconds() * core_->frequency;
    return core_->cycle + static_cast<avr_cycle_count_t>(
                              std::clamp(std::ceil(quiet), 1.0, static_cast<double>(stride)));
}

void mcu::reset() {
    advance_to(core_->cycle);
    spi_ = {};
    pull_ups_disabled_ = false;
    for (port& each : ports_) {
        each.registers = {};
        update_pins(each);
    }
}

tm16xx::picoseconds mcu::time_of(std::uint64_t half_cycles) const {
    constexpr std::int64_t half_second = tm16xx::picoseconds::period::den / 2;
    if (half_cycle_.count() != 0) {
        return static_cast<std::int64_t>(half_cycles) * half_cycle_;
    }
    return tm16xx::picoseconds{
        static_cast<std::int64_t>(half_cycles * __int128{half_second} / core_->frequency)};
}

// Returns the cycle at which the current instruction's write takes effect, which is the end of the
// instruction. simavr's cycle count is still at the start of the instruction. OUT takes one cycle,
// and SBI, CBI and the store instructions take two.
avr_cycle_count_t mcu::write_cycle() const {
    const bool is_out = (core_.opcode() & 0xF800U) == 0xB800;
    return core_->cycle + (is_out ? 1 : 2);
}

// Returns the time at which the current instruction samples a pin. The input synchroniser latches
// the pin half a cycle before the cycle that reads the PIN register. IN, SBIC and SBIS read the
// register in their first cycle, and a load instruction reads it in its second cycle.
tm16xx::picoseconds mcu::sample_time() const {
    const unsigned opcode = core_.opcode();
    const bool in_io_space = (opcode & 0xF800U) == 0xB000 || (opcode & 0xFC00U) == 0x9800;
    const avr_cycle_count_t reading = core_->cycle + (in_io_space ? 0 : 1);
    return time_of(2 * reading) - time_of(1);
}

void mcu::advance_to(tm16xx::picoseconds time) {
    run_spi_until(time);
    move_to(time);
}

void mcu::move_to(tm16xx::picoseconds time) {
    pin_time_ = std::max(pin_time_, time);
    if (in_step_) {
        sync_with_kernel();
    }
}

// Synchronises with the kernel before a read, unless the inputs cannot have changed. No input can
// change before the kernel's next event, so the time of that event is saved. The saved time stays
// valid until the MCU changes a pin that starts or ends transactions, such as STB. Edges on the
// other pins schedule no event that could change an input.
void mcu::await_inputs() {
    if (pin_time_ >= inputs_known_until_) {
        sync_with_kernel();
        const sc_core::sc_time quiet =
            std::min(sc_core::sc_time_to_pending_activity(), sc_core::sc_time{1, sc_core::SC_MS});
        inputs_known_until_ = kernel_time_ + tm16xx::from_sc_time(quiet);
    }
}

void mcu::sync_with_kernel() {
    inputs_known_until_ = {};
    if (pin_time_ > kernel_time_) {
        const sc_core::sc_time gap = ahead();
        kernel_time_ = pin_time_;
        wait(gap);
    }
    // The scenario may react to what the MCU does next, so the time of the next synchronisation
    // must be computed again.
    if (world_ != nullptr && world_->is_active() && core_.is_running()) {
        core_.end_run();
    }
}

} // namespace tm16sim::avr
