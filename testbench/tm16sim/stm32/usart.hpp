#pragma once

#include "tm16sim/stm32/peripheral.hpp"

#include <cstdint>
#include <utility>

namespace tm16sim::stm32 {

/// The base class of the USARTs of all series. Only the asynchronous mode is modelled. A USART
/// exchanges whole characters with the console at its baud rate, and does not drive its pins.
class usart : public peripheral {
public:
    /// The register offsets and bits that differ between the series.
    struct layout {
        std::uint32_t cr1; ///< The offset of CR1. CR2 and CR3 directly follow it.
        std::uint32_t brr;
        std::uint32_t status;
        std::uint32_t rdr;
        std::uint32_t enable; ///< The mask of the UE bit in CR1.
    };

    usart(const block& place, fabric& mcu, register_map registers, const layout& chosen)
        : peripheral{place, mcu, std::move(registers)}, layout_{chosen} {}

    bool requests_dma(bool write) const override;
    void text_typed() override;

protected:
    // These are the status flags. Each flag from IDLE to TXE has an interrupt enable bit at the
    // same position in CR1.
    enum : std::uint32_t { ore = bit(3), idle = bit(4), rxne = bit(5), tc = bit(6), txe = bit(7) };
    enum : std::uint32_t { re = bit(2), te = bit(3), odd_parity = bit(9), parity = bit(10) };
    enum : std::uint32_t { eie = bit(0), dmar = bit(6), dmat = bit(7) };

    /// Marks the bits of CR2 that no series models, and returns the extended declaration.
    static register_spec with_cr2_gaps(register_spec cr2);
    /// Marks the bits of CR3 that no series models, and returns the extended declaration.
    static register_spec with_cr3_gaps(register_spec cr3);

    std::uint32_t cr3() const { return layout_.cr1 + 8; }
    bool is_on(std::uint32_t direction) const;
    void write_data(std::uint32_t value);
    /// Starts sending or receiving if the registers now allow it, and updates the interrupt and DMA
    /// requests.
    void update();

    const layout layout_;

private:
    /// Returns true if an overrun causes an interrupt when EIE is set.
    virtual bool reports_errors() const = 0;
    /// Returns true if a new byte overwrites an unread byte instead of causing an overrun.
    virtual bool overwrites() const { return false; }

    unsigned word_bits() const {
        return has(layout_.cr1, bit(28)) ? 7 : has(layout_.cr1, bit(12)) ? 9 : 8;
    }
    /// Returns the number of data bits in a character. If parity is enabled, the parity bit takes
    /// the place of the highest data bit.
    unsigned data_bits() const { return word_bits() - (has(layout_.cr1, parity) ? 1 : 0); }

    /// Returns the duration of one character, with its start and stop bits, in clock ticks.
    cycles character_time() const;
    void send();
    void sent();
    std::uint32_t word_for(std::uint8_t byte) const;
    void received();
    void line_went_idle();
    void on_reset() final { mcu_.terminal.went_quiet(place().name); }

    std::uint32_t to_send_ = 0;
    alarm sending_{clock_, [this] { sent(); }};
    alarm sender_pause_{clock_, [this] { mcu_.terminal.went_quiet(place().name); }};
    alarm receiving_{clock_, [this] { received(); }};
    alarm receiver_pause_{clock_, [this] { line_went_idle(); }};
};

} // namespace tm16sim::stm32
