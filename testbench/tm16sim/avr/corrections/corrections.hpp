#pragma once

#include "tm16sim/avr/core.hpp"
#include "tm16sim/avr/corrections/adc.hpp"
#include "tm16sim/avr/corrections/eeprom.hpp"
#include "tm16sim/avr/corrections/gaps.hpp"
#include "tm16sim/avr/corrections/note_list.hpp"
#include "tm16sim/avr/corrections/power.hpp"
#include "tm16sim/avr/corrections/timer.hpp"
#include "tm16sim/i2c/bus.hpp"

#include <avr_extint.h>
#include <avr_ioport.h>
#include <avr_twi.h>
#include <avr_uart.h>

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

// This folder corrects the places where simavr 1.6 differs from Microchip's datasheets. Each source
// file explains the differences that it corrects. Register and bit names are the datasheets' names.

namespace tm16sim::avr {

/// Sets or clears the flag of a level-sensitive interrupt. The interrupt stays pending for as long
/// as the flag is set and the interrupt is enabled.
void follow_level(core& cpu, avr_int_vector_t& vector, bool flag);

/// Returns the bits to which the current instruction would write a one on a real MCU. `written` is
/// the value that simavr writes. Except on the ATmega8, 16, 32 and 128, SBI writes a one only to
/// the bit that it names, and CBI writes no ones.
std::uint8_t bits_really_written(const core& cpu, std::uint8_t written);

/// Registers `action` to be called with true when the CPU enters this vector's handler, and with
/// false when it leaves the handler. `action` must outlive the core.
void on_handler(avr_int_vector_t& vector, std::function<void(bool enters)>& action);

/// Corrects simavr's tables of the register bits and pins that the timers and the ADC use.
void correct_descriptions(const core& cpu);
/// Makes the interrupt flags and their enable bits respond to writes as they do on a real MCU.
void correct_interrupt_flags(core& cpu);
/// Makes the CPU enter the handler of the pending interrupt with the highest priority. Call this in
/// place of simavr's avr_service_interrupts().
void take_interrupt(core& cpu);

/// Models the external interrupts (INT0, INT1 and so on) and the pin change interrupts.
class pin_interrupts {
public:
    explicit pin_interrupts(core& cpu);

    void levels_changed(avr_ioport_t& port, unsigned before, unsigned after);
    /// Returns whether an enabled interrupt depends on this pin.
    bool listens_to(mcu_pin pin) const;

private:
    struct line {
        avr_int_vector_t* vector;
        const avr_regbit_t* sense;
        char port;
        unsigned bit;
        bool low = true;
    };

    unsigned sense_of(const line& each) const;
    void follow_low_levels();

    core& cpu_;
    std::vector<line> lines_;
    std::map<const avr_ioport_t*, avr_io_addr_t> change_masks_;
    std::function<void(bool)> handler_{[this](bool enters) {
        if (!enters) {
            follow_low_levels();
        }
    }};
};

/// Replaces simavr's run loop with one that models the sleep modes.
class sleep_control {
public:
    sleep_control(core& cpu, power_control& power);

private:
    /// The layout of the sleep control register: its address, the masks of the SE bit and of the
    /// mode field, and the field's value for three modes. A mode that the MCU lacks is given as 0.
    struct bits {
        avr_io_addr_t address;
        std::uint8_t enable;
        std::uint8_t modes;
        std::uint8_t adc_noise_reduction;
        std::uint8_t power_save;
        std::uint8_t extended_standby;
    };

    static bits bits_of(const core& cpu);
    void step(avr_cycle_count_t end);
    void fall_asleep();

    core& cpu_;
    power_control& power_;
    bits bits_;
    bool has_stopped_clocks_ = false;
    bool woke_ = false; ///< True if the core slept during the previous step.
};

/// Models a USART in asynchronous mode. It passes whole characters, and drives no pins.
class usart {
public:
    std::function<void(char)> on_sent = [](char) {};
    /// Callbacks for the text that a scenario types into the UART. The first tells whether a byte
    /// is waiting, and the second removes and returns that byte.
    std::function<bool()> has_input = [] { return false; };
    std::function<std::uint8_t()> take_input;

    usart(core& cpu, avr_uart_t& io, power_control& power, note_list& notes);

    std::string name() const { return std::string{"USART"} + io_.name; }
    bool is_listening() const { return cpu_.has(io_.rxen); }
    bool is_transmitting() const { return cpu_.has(io_.txen); }
    /// Updates the receiver and the interrupt flags. Call this when has_input() may have become
    /// true.
    void update();

private:
    void reset();
    void set_clocked(bool clocked);
    void write_data(std::uint8_t byte);
    std::uint8_t read_data();
    void receive();
    void shifted_out();
    bool is_spi() const;
    avr_cycle_count_t frame_cycles() const;

    core& cpu_;
    avr_uart_t& io_;
    note_list& notes_;
    std::uint8_t format_ = 0; ///< The value of UCSRC.
    std::uint8_t rate_high_ = 0;
    bool buffer_full_ = false;
    std::deque<std::uint8_t> received_;
    core::alarm sending_{cpu_, [this] { shifted_out(); }};
    core::alarm receiving_{cpu_, [this] { receive(); }};
    std::function<void(bool)> handler_{[this](bool enters) {
        if (!enters) {
            update();
        }
    }};
};

/// Models the TWI, which is the AVR's I2C controller, as the only master on its bus.
class twi {
public:
    i2c::bus wires;

    twi(core& cpu, avr_twi_t& io, power_control& power, note_list& notes);

    bool is_enabled() const { return cpu_.has(io_.twen); }

private:
    void reset();
    void write_control(std::uint8_t value);
    std::uint8_t transfer_byte();
    void finish();

    core& cpu_;
    avr_twi_t& io_;
    std::uint8_t status_ = 0;
    core::alarm done_{cpu_, [this] { finish(); }};
    std::function<void(bool)> handler_;
};

/// Applies all the corrections to one core, and owns the peripherals that replace simavr's.
class corrections {
public:
    /// If `boot_loader` is true, a reset stops the watchdog, as the boot loader of an Uno does.
    corrections(core& cpu, bool boot_loader);

    note_list notes;
    power_control power;
    pin_interrupts pins;
    std::deque<timer> timers;
    std::deque<usart> usarts;
    std::optional<twi> i2c_master;
    std::optional<adc> converter;

    /// Passes a change of a port's pins on to the pin interrupts and the timers.
    void levels_changed(avr_ioport_t& port, unsigned before, unsigned after);
    /// Returns whether an interrupt or a timer is set up to react to changes of this pin.
    bool listens_to(mcu_pin pin) const;

    /// Returns the texts in `notes`, followed by the notes that are known only at the end of a run.
    std::vector<std::string> all_notes() const;

private:
    void follow_prescaler_resets();
    void keep_watchdog_interrupt();

    core& cpu_;
    sleep_control sleep_;
    std::optional<eeprom> eeprom_;
    std::optional<gap_watch> gaps_;
    std::function<void(bool)> watchdog_handler_;
    std::optional<core::alarm> watchdog_alarm_;
};

} // namespace tm16sim::avr
