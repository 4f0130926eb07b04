#pragma once

#include "tm16sim/stm32/peripheral.hpp"

#include <cstdint>
#include <utility>

namespace tm16sim::stm32 {

/// What the USARTs of all series share. They have only the asynchronous mode, exchange whole frames
/// with the console at their baud rate, and move no pin.
class usart : public peripheral {
public:
    struct layout {
        std::uint32_t cr1; ///< CR2 and CR3 follow.
        std::uint32_t brr;
        std::uint32_t status;
        std::uint32_t rdr;
        std::uint32_t enable; ///< UE in CR1.
    };

    usart(const block& place, fabric& mcu, register_map registers, const layout& chosen)
        : peripheral{place, mcu, std::move(registers)}, at_{chosen} {}

    bool requests_dma(bool write) const override;
    void text_typed() override;

protected:
    // A flag and its interrupt's enable have the same place.
    enum : std::uint32_t { ore = bit(3), idle = bit(4), rxne = bit(5), tc = bit(6), txe = bit(7) };
    enum : std::uint32_t { re = bit(2), te = bit(3), odd_parity = bit(9), parity = bit(10) };
    enum : std::uint32_t { eie = bit(0), dmar = bit(6), dmat = bit(7) };

    /// Adds what the control registers of both layouts lack.
    static register_spec with_cr2_gaps(register_spec cr2);
    static register_spec with_cr3_gaps(register_spec cr3);

    std::uint32_t cr3() const { return at_.cr1 + 8; }
    bool is_on(std::uint32_t direction) const;
    void write_data(std::uint32_t value);
    /// Starts what the registers now allow, and sets the interrupt and DMA requests.
    void update();

    const layout at_;

private:
    /// Whether EIE lets an overrun interrupt.
    virtual bool reports_errors() const = 0;
    /// Whether a new byte replaces one that has not been read, with no overrun.
    virtual bool overwrites() const { return false; }

    unsigned word_bits() const { return has(at_.cr1, bit(28)) ? 7 : has(at_.cr1, bit(12)) ? 9 : 8; }
    /// The parity bit takes the place of the word's top bit.
    unsigned data_bits() const { return word_bits() - (has(at_.cr1, parity) ? 1 : 0); }

    cycles frame() const;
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
