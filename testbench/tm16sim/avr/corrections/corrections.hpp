#pragma once

#include "tm16sim/avr/core.hpp"
#include "tm16sim/i2c/bus.hpp"

#include <avr_extint.h>
#include <avr_ioport.h>
#include <avr_twi.h>
#include <avr_uart.h>

#include <map>
#include <set>

// Where simavr 1.6 departs from Microchip's datasheets. Each file of this folder gives its reasons.

namespace tm16sim::avr {

/// Keeps a level-sensitive interrupt pending for as long as its flag is set and it is enabled.
void follow_level(core& cpu, avr_int_vector_t& vector, bool flag);

/// The bit that the current instruction names if it is SBI, and none if it is CBI. For any other,
/// `written` as it is.
std::uint8_t bits_meant(const core& cpu, std::uint8_t written);

/// Calls `action` as the CPU enters, or else leaves, that handler. It has to outlive the core.
void on_handler(avr_int_vector_t& vector, std::function<void(bool enters)>& action);

void correct_interrupt_flags(core& cpu);
/// In place of avr_service_interrupts().
void take_interrupt(core& cpu);

/// INTn and the pin change interrupts.
class pin_interrupts {
public:
    explicit pin_interrupts(core& cpu);

    void levels_changed(avr_ioport_t& port, unsigned before, unsigned after);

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

/// The run loop, with the sleep modes.
class sleep_control {
public:
    explicit sleep_control(core& cpu);

private:
    struct bits {
        avr_io_addr_t address;
        std::uint8_t enable;
        std::uint8_t modes;
        std::uint8_t power_down;
    };

    static bits bits_of(std::string_view part);
    void step(avr_cycle_count_t end);
    void fall_asleep();
    void restart_timers();

    core& cpu_;
    bits bits_;
    std::vector<avr_cycle_timer_slot_t> stopped_;
    avr_cycle_count_t stopped_at_ = 0;
    bool woke_ = false; ///< If it is running: it slept through the last step.
};

class usart {
public:
    std::function<void(char)> on_sent = [](char) {};
    /// Whether a byte is waiting to be received, and taking it.
    std::function<bool()> has_input = [] { return false; };
    std::function<std::uint8_t()> take_input;

    usart(core& cpu, avr_uart_t& io, std::set<std::string>& notes);

    std::string name() const { return std::string{"USART"} + io_.name; }
    bool is_listening() const { return cpu_.has(io_.rxen); }
    /// Call it when has_input() may have become true.
    void update();

private:
    void reset();
    void write_data(std::uint8_t byte);
    std::uint8_t read_data();
    void receive();
    void shifted_out();
    bool is_spi() const;
    avr_cycle_count_t frame_cycles() const;

    core& cpu_;
    avr_uart_t& io_;
    std::set<std::string>& notes_;
    std::uint8_t format_ = 0; ///< UCSRC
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

/// The TWI as the only master.
class twi {
public:
    i2c::bus wires;

    twi(core& cpu, avr_twi_t& io);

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

/// All of the above on one core, and the small ones.
class corrections {
    std::set<std::string> notes_;

public:
    /// With a `boot_loader`, a reset stops the watchdog, as on an Uno.
    corrections(core& cpu, bool boot_loader);

    pin_interrupts pins;
    std::deque<usart> usarts;
    std::optional<twi> i2c_master;

    /// Puts a voltage on an input of the ADC, whose supply and AREF are 5 V.
    void set_adc_input(unsigned channel, double volts);

    const std::set<std::string>& notes() const { return notes_; }

private:
    void keep_timer_counts();
    void keep_watchdog_interrupt();
    void look_for_wrong_skips();

    core& cpu_;
    sleep_control sleep_;
    std::function<void(bool)> watchdog_handler_;
    std::optional<core::alarm> watchdog_alarm_;
};

} // namespace tm16sim::avr
