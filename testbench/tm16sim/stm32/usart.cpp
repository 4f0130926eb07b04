#include "tm16sim/stm32/usart.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tm16sim::stm32 {

bool usart::requests_dma(bool write) const {
    return has(cr3(), write ? dmat : dmar) && has(layout_.status, write ? txe : rxne);
}

void usart::text_typed() {
    if (is_on(re) && mcu_.terminal.offer_receiver(place().name) && !receiving_.is_set() &&
        mcu_.world.untyped() > 0) {
        receiving_.set_after_input(character_time());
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
    return has(layout_.cr1, layout_.enable) && has(layout_.cr1, direction);
}

void usart::write_data(std::uint32_t value) {
    to_send_ = value;
    reg(layout_.status) &= ~txe;
}

void usart::update() {
    text_typed();
    send();
    const std::uint32_t flags = reg(layout_.status) | (has(layout_.status, ore) ? rxne : 0U);
    set_irq(has(layout_.cr1, layout_.enable) &&
            (has(layout_.cr1, flags & (idle | rxne | tc | txe)) ||
             (has(layout_.status, ore) && has(cr3(), eie) && reports_errors())));
    update_dma_requests();
}

cycles usart::character_time() const {
    const std::uint32_t brr = field(reg(layout_.brr), 15, 0);
    const cycles per_bit = has(layout_.cr1, bit(15)) ? (brr >> 4U << 3U | (brr & 7U)) : brr;
    return (word_bits() + 2 + field(reg(layout_.cr1 + 4), 13, 13)) * std::max<cycles>(per_bit, 8);
}

void usart::send() {
    if (sending_.is_set() || has(layout_.status, txe) || !is_on(te)) {
        return;
    }
    if (reg(layout_.brr) == 0) {
        mcu_.note(fmt::format("{0} sends while {0}_BRR is 0. The model prints the text, but a real "
                              "MCU would have no baud rate and would send nothing.",
                              place().name));
    }
    sending_.set_in(character_time());
    sender_pause_.cancel();
    reg(layout_.status) |= txe;
    mcu_.terminal.print(place().name, static_cast<char>(field(to_send_, data_bits() - 1, 0)));
}

void usart::sent() {
    reg(layout_.status) |= has(layout_.status, txe) ? tc : 0U;
    sender_pause_.set_in(character_time());
    update();
}

std::uint32_t usart::word_for(std::uint8_t byte) const {
    const std::uint32_t data = field(byte, data_bits() - 1, 0);
    const bool sets_parity = (__builtin_parity(data) != 0) != has(layout_.cr1, odd_parity);
    return data | (has(layout_.cr1, parity) && sets_parity ? bit(data_bits()) : 0);
}

void usart::received() {
    mcu_.cpu.sync_with_kernel();
    if (is_on(re) && mcu_.world.untyped() > 0) {
        const std::uint32_t word = word_for(mcu_.world.take_typed());
        mcu_.terminal.count_typed();
        if (has(layout_.status, rxne)) {
            mcu_.note(fmt::format(
                "{} lost a typed byte: the firmware had not yet read the previous byte.",
                place().name));
        }
        if (has(layout_.status, rxne) && !overwrites()) {
            reg(layout_.status) |= ore;
        } else {
            reg(layout_.status) |= rxne;
            reg(layout_.rdr) = word;
        }
        receiver_pause_.set_in(character_time());
    }
    update();
}

void usart::line_went_idle() {
    reg(layout_.status) |= idle;
    update();
}

} // namespace tm16sim::stm32
