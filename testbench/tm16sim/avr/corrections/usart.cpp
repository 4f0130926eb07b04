// Replaces simavr's USART, which has these faults:
// - It has no transmit buffer.
// - It adds a parity bit to every UART frame.
// - It reads the baud rate only when UBRRL is written.
// - It mistakes a write to the ATmega32's UCSRC for a write to UBRRH, which has the same address.
// - It comes out of reset with its transmitter on.
// - It clears UDRE permanently when the transmitter is turned off.

#include "tm16sim/avr/corrections/corrections.hpp"

#include <utility>

namespace tm16sim::avr {

namespace {

constexpr std::uint8_t ucsra_txc = 0x40;
constexpr std::uint8_t ucsra_dor = 0x08;
constexpr std::uint8_t ucsra_writable = 0x03;
constexpr std::uint8_t ucsra_mpcm = 0x01;
constexpr std::uint8_t ucsrc_synchronous = 0x40;
constexpr std::uint8_t ursel = 0x80;

/// The receiver holds two bytes in its buffer and one byte in its shift register.
constexpr std::size_t receiver_bytes = 3;

} // namespace

usart::usart(core& cpu, avr_uart_t& io, power_control& power, note_list& notes)
    : cpu_{cpu}, io_{io}, notes_{notes} {
    io.io.reset = nullptr;
    cpu.intercept_writes(io.r_udr, [this](std::uint8_t byte) { write_data(byte); });
    cpu.intercept_reads(io.r_udr, [this] { return read_data(); });
    cpu.hooks(io.r_ucsra).r = {};
    cpu.intercept_writes(io.r_ucsra, [this](std::uint8_t value) {
        std::uint8_t& status = cpu_.data(io_.r_ucsra);
        status = static_cast<std::uint8_t>((status & ~ucsra_writable) | (value & ucsra_writable));
        if ((value & ucsra_mpcm) != 0) {
            notes_.add("The firmware sets MPCM in UCSRA at {}, which is not modelled. Every typed "
                       "byte is received, whether or not it is an address.");
        }
    });
    cpu.intercept_writes(io.r_ucsrb, [this](std::uint8_t value) {
        cpu_.data(io_.r_ucsrb) = value;
        if (cpu_.has(io_.ucsz2)) {
            notes_.add(
                "The firmware sets UCSZ2 in UCSRB at {}, but the ninth bit of a UART frame is "
                "not modelled. The bit lengthens the frame, but its value is neither sent nor "
                "received.");
        }
        update();
    });
    cpu.hooks(io.ubrrl.reg).w = {};
    const bool shared = io.r_ucsrc == io.ubrrh.reg;
    cpu.after_writes(io.ubrrh.reg, [this] { rate_high_ = cpu_.data(io_.ubrrh.reg) & 0x0FU; });
    cpu.intercept_writes(io.r_ucsrc, [this, shared](std::uint8_t value) {
        if (shared && (value & ursel) == 0) {
            rate_high_ = value & 0x0FU;
        } else {
            format_ = shared ? static_cast<std::uint8_t>(value & ~ursel) : value;
        }
        cpu_.data(io_.r_ucsrc) = shared ? rate_high_ : format_;
    });
    power.add(
        name(),
        {io.r_udr, io.r_ucsra, io.r_ucsrb, io.r_ucsrc, static_cast<avr_io_addr_t>(io.ubrrl.reg)},
        [this](bool powered, sleep_mode mode) {
            set_clocked(powered && mode <= sleep_mode::idle);
        });
    on_handler(io.udrc, handler_);
    on_handler(io.rxc, handler_);
    io.txc.raise_sticky = 0;
    cpu.on_reset.emplace_back([this] { reset(); });
    reset();
}

void usart::reset() {
    format_ = 0x06; // The reset value selects eight data bits.
    rate_high_ = 0;
    buffer_full_ = false;
    sending_.cancel();
    cpu_.data(io_.r_ucsrb) = 0;
    cpu_.data(io_.r_ucsrc) = io_.r_ucsrc == io_.ubrrh.reg ? 0 : format_;
    update();
}

void usart::set_clocked(bool clocked) {
    if (!clocked && sending_.is_set()) {
        notes_.add(
            "The firmware stops the UART's clock at {} while a character is being sent. The "
            "simulation prints the character, but a real MCU would garble it. In a sketch, call "
            "Serial.flush() first.");
    }
    sending_.set_frozen(!clocked);
    receiving_.set_frozen(!clocked);
}

void usart::update() {
    if (!is_listening()) {
        received_.clear();
        receiving_.cancel();
    } else if (has_input() && !receiving_.is_set()) {
        receiving_.set_in(frame_cycles());
    }
    follow_level(cpu_, io_.udrc, !buffer_full_);
    follow_level(cpu_, io_.rxc, !received_.empty());
}

bool usart::is_spi() const {
    return format_ >> 6U == 3;
}

avr_cycle_count_t usart::frame_cycles() const {
    const avr_cycle_count_t divider = rate_high_ * 256U + cpu_.data(io_.ubrrl.reg) + 1;
    if (is_spi()) {
        return divider * 2 * 8;
    }
    const unsigned data_bits = cpu_.has(io_.ucsz2) ? 9 : 5 + (format_ >> 1U & 3U);
    const unsigned parity_bits = format_ >> 5U & 1U;
    const unsigned stop_bits = 1 + (format_ >> 3U & 1U);
    return divider * (cpu_.has(io_.u2x) ? 8 : 16) * (1 + data_bits + parity_bits + stop_bits);
}

// If the transmitter is off, the byte is still shifted out, but it does not reach the pin.
void usart::write_data(std::uint8_t byte) {
    if (buffer_full_) {
        notes_.add("The firmware wrote to the UART while UDRE was clear, so that byte was lost.");
        return;
    }
    if (sending_.is_set()) {
        buffer_full_ = true;
    } else {
        sending_.set_in(frame_cycles());
    }
    update();
    if (is_spi()) {
        notes_.add("The firmware uses the USART as an SPI master, which is not modelled: its "
                   "bytes reach no pin. Use the SPI, or port pins.");
    } else if (is_transmitting()) {
        if ((format_ & ucsrc_synchronous) != 0) {
            notes_.add("The firmware uses the USART's synchronous mode, which is not modelled: "
                       "its bytes are printed at the asynchronous rate, and reach no pin.");
        }
        on_sent(static_cast<char>(byte));
    } else if (byte != 0) { // Start-up code may clear UDR.
        notes_.add("The firmware wrote to the UART with its transmitter off, so nothing was "
                   "printed. In a sketch, call Serial.begin().");
    }
}

void usart::shifted_out() {
    if (std::exchange(buffer_full_, false)) {
        sending_.set_in(frame_cycles());
    } else {
        cpu_.data(io_.r_ucsra) |= ucsra_txc;
        avr_raise_interrupt(cpu_.get(), &io_.txc);
    }
    update();
}

void usart::receive() {
    if (has_input()) {
        if (received_.size() == receiver_bytes) {
            received_.pop_back();
            cpu_.data(io_.r_ucsra) |= ucsra_dor;
            notes_.add("The UART lost a typed byte, because the firmware had not yet read the "
                       "earlier bytes.");
        }
        received_.push_back(take_input());
    }
    update();
}

std::uint8_t usart::read_data() {
    if (received_.empty()) {
        return cpu_.data(io_.r_udr);
    }
    const std::uint8_t byte = received_.front();
    received_.pop_front();
    cpu_.data(io_.r_ucsra) &= static_cast<std::uint8_t>(~ucsra_dor);
    update();
    return byte;
}

} // namespace tm16sim::avr
