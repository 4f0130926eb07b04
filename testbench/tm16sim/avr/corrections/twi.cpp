// Replaces simavr's TWI (I2C controller). After an address byte, simavr's TWI reports the status
// codes that belong to a data byte. It also does not clear TWINT when that bit is written, and it
// ignores the bit rate.

#include "tm16sim/avr/corrections/corrections.hpp"

#include <chrono>

namespace tm16sim::avr {

namespace {

enum twcr_bit : std::uint8_t { twint = 0x80, twea = 0x40, twsta = 0x20, twsto = 0x10, twen = 0x04 };

enum twi_status : std::uint8_t {
    started = 0x08,
    restarted = 0x10,
    write_address_ack = 0x18,
    write_address_nack = 0x20,
    written_ack = 0x28,
    written_nack = 0x30,
    read_address_ack = 0x40,
    read_address_nack = 0x48,
    read_ack = 0x50,
    read_nack = 0x58,
    bus_idle = 0xF8,
};

} // namespace

twi::twi(core& cpu, avr_twi_t& io, power_control& power, note_list& notes) : cpu_{cpu}, io_{io} {
    io.io.reset = nullptr;
    cpu.hooks(io.r_twdr).r = {};
    cpu.hooks(io.r_twdr).w = {};
    cpu.intercept_writes(io.r_twcr, [this](std::uint8_t value) { write_control(value); });
    cpu.after_writes(io.r_twar, [this, &notes] {
        if (cpu_.data(io_.r_twar) != 0) {
            notes.add("The firmware gives the TWI an address of its own at {}, but slave mode is "
                      "not modelled: no other master will address the MCU.");
        }
    });
    power.add("the TWI", {io.r_twcr, io.r_twdr, io.r_twbr}, [this](bool powered, sleep_mode mode) {
        done_.set_frozen(!powered || mode > sleep_mode::idle);
    });
    handler_ = [this](bool enters) {
        if (!enters) {
            follow_level(cpu_, io_.twi, cpu_.has(io_.twi.raised));
        }
    };
    on_handler(io.twi, handler_);
    cpu.on_reset.emplace_back([this] { reset(); });
    reset();
}

void twi::reset() {
    status_ = bus_idle;
    cpu_.data(io_.r_twsr) = static_cast<std::uint8_t>(bus_idle | (cpu_.data(io_.r_twsr) & 3U));
    done_.cancel();
    follow_level(cpu_, io_.twi, false);
}

void twi::write_control(std::uint8_t value) {
    const bool proceeds = (value & twint) != 0;
    const bool flag = cpu_.has(io_.twi.raised) && !proceeds;
    cpu_.data(io_.r_twcr) = value;
    follow_level(cpu_, io_.twi, flag);
    if ((value & twen) == 0) {
        reset();
    } else if (proceeds && !done_.is_set() &&
               (status_ != bus_idle || (value & (twsta | twsto)) != 0)) {
        const avr_cycle_count_t per_bit =
            16 + (avr_cycle_count_t{2} * cpu_.data(io_.r_twbr) << 2 * (cpu_.data(io_.r_twsr) & 3U));
        wires.clock_period = std::chrono::nanoseconds{per_bit * 1'000'000'000 / cpu_->frequency};
        done_.set_in((value & (twsta | twsto)) != 0 ? per_bit : 9 * per_bit);
    }
}

void twi::finish() {
    std::uint8_t& control = cpu_.data(io_.r_twcr);
    if ((control & twsto) != 0) {
        control &= static_cast<std::uint8_t>(~twsto);
        wires.stop();
        reset();
    }
    if ((control & twsta) != 0) {
        status_ = status_ == bus_idle ? started : restarted;
    } else if (status_ != bus_idle) {
        status_ = transfer_byte();
    } else {
        return;
    }
    cpu_.data(io_.r_twsr) = static_cast<std::uint8_t>(status_ | (cpu_.data(io_.r_twsr) & 3U));
    follow_level(cpu_, io_.twi, true);
}

std::uint8_t twi::transfer_byte() {
    std::uint8_t& data = cpu_.data(io_.r_twdr);
    switch (status_) {
    case started:
    case restarted:
        if (wires.start(data)) {
            return (data & 1U) != 0 ? read_address_ack : write_address_ack;
        }
        return (data & 1U) != 0 ? read_address_nack : write_address_nack;
    case write_address_ack:
    case written_ack:
    case write_address_nack:
    case written_nack:
        return wires.write(data) ? written_ack : written_nack;
    default:
        const bool acknowledges = (cpu_.data(io_.r_twcr) & twea) != 0;
        data = wires.read(acknowledges);
        return acknowledges ? read_ack : read_nack;
    }
}

} // namespace tm16sim::avr
