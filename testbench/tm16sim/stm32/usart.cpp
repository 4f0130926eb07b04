#include "tm16sim/stm32/usart.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tm16sim::stm32 {

bool usart::requests_dma(bool write) const {
    return has(cr3(), write ? dmat : dmar) && has(at_.status, write ? txe : rxne);
}

void usart::text_typed() {
    if (is_on(re) && mcu_.terminal.offer_receiver(place().name) && !receiving_.is_set() &&
        mcu_.world.untyped() > 0) {
        receiving_.set_after_input(frame());
        receiver_pause_.cancel();
    }
}

register_spec usart::with_cr2_gaps(register_spec cr2) {
    return cr2.lacks(bit(11), "CLKEN", "the synchronous mode").lacks(bit(14), "LINEN", "LIN");
}

register_spec usart::with_cr3_gaps(register_spec cr3) {
    return cr3.lacks(bit(1), "IREN", "IrDA")
        .lacks(bit(3), "HDSEL", "the single-wire mode")
        .lacks(bit(5), "SCEN", "the smartcard mode")
        .lacks(bit(9), "CTSE", "waiting for the CTS pin");
}

bool usart::is_on(std::uint32_t direction) const {
    return has(at_.cr1, at_.enable) && has(at_.cr1, direction);
}

void usart::write_data(std::uint32_t value) {
    to_send_ = value;
    reg(at_.status) &= ~txe;
}

void usart::update() {
    text_typed();
    send();
    const std::uint32_t flags = reg(at_.status) | (has(at_.status, ore) ? rxne : 0U);
    set_irq(has(at_.cr1, at_.enable) &&
            (has(at_.cr1, flags & (idle | rxne | tc | txe)) ||
             (has(at_.status, ore) && has(cr3(), eie) && reports_errors())));
    update_dma_requests();
}

cycles usart::frame() const {
    const std::uint32_t brr = field(reg(at_.brr), 15, 0);
    const cycles per_bit = has(at_.cr1, bit(15)) ? (brr >> 4U << 3U | (brr & 7U)) : brr;
    return (word_bits() + 2 + field(reg(at_.cr1 + 4), 13, 13)) * std::max<cycles>(per_bit, 8);
}

void usart::send() {
    if (sending_.is_set() || has(at_.status, txe) || !is_on(te)) {
        return;
    }
    if (reg(at_.brr) == 0) {
        mcu_.note(fmt::format("{0} sends while {0}_BRR is 0. The text is shown here, but a real "
                              "part has no baud rate and sends nothing.",
                              place().name));
    }
    sending_.set_in(frame());
    sender_pause_.cancel();
    reg(at_.status) |= txe;
    mcu_.terminal.print(place().name, static_cast<char>(field(to_send_, data_bits() - 1, 0)));
}

void usart::sent() {
    reg(at_.status) |= has(at_.status, txe) ? tc : 0U;
    sender_pause_.set_in(frame());
    update();
}

std::uint32_t usart::word_for(std::uint8_t byte) const {
    const std::uint32_t data = field(byte, data_bits() - 1, 0);
    const bool sets_parity = (__builtin_parity(data) != 0) != has(at_.cr1, odd_parity);
    return data | (has(at_.cr1, parity) && sets_parity ? bit(data_bits()) : 0);
}

void usart::received() {
    mcu_.cpu.meet_kernel();
    if (is_on(re) && mcu_.world.untyped() > 0) {
        const std::uint32_t word = word_for(mcu_.world.take_typed());
        mcu_.terminal.count_typed();
        if (has(at_.status, rxne)) {
            mcu_.note(fmt::format("{} lost a typed byte: the firmware had not read the one before.",
                                  place().name));
        }
        if (has(at_.status, rxne) && !overwrites()) {
            reg(at_.status) |= ore;
        } else {
            reg(at_.status) |= rxne;
            reg(at_.rdr) = word;
        }
        receiver_pause_.set_in(frame());
    }
    update();
}

void usart::line_went_idle() {
    reg(at_.status) |= idle;
    update();
}

} // namespace tm16sim::stm32
