#pragma once

#include "tm16sim/cpu/word_registers.hpp"
#include "tm16sim/stm32/fabric.hpp"

namespace tm16sim::stm32 {

constexpr std::uint32_t bit(unsigned number) {
    return 1U << number;
}

/// Bits `high` to `low` of `value`, as the manuals write them.
constexpr std::uint32_t field(std::uint32_t value, unsigned high, unsigned low) {
    return value >> low & ~0U >> (31 - high + low);
}

/// A block of registers that keep what is written. A model overrides what does more. While its
/// clock is off, it reads as zero and ignores writes.
class peripheral : public word_registers {
public:
    peripheral(const block& place, fabric& mcu);

    const block& place() const { return place_; }
    bool is_clocked() const;
    bool was_written() const { return written_; }
    void reset();

    /// With no side effect.
    std::uint32_t& reg(std::uint32_t offset) { return values_.at(offset / 4); }

    /// Whether it wants DMA to write, or else to read, its data register.
    virtual bool requests_dma(bool /*write*/) { return false; }
    /// Text waits for the console.
    virtual void text_typed() {}

protected:
    struct store {
        std::uint32_t offset;
        std::uint32_t mask;   ///< Of the bytes that are written.
        std::uint32_t bits;   ///< Those bytes, and zeros.
        std::uint32_t merged; ///< Those bytes, and the register's others.
    };

    bool has(std::uint32_t offset, std::uint32_t bits) { return (reg(offset) & bits) != 0; }
    void set_irq(bool level, std::size_t line = 0) { lines_.at(line).set(level); }
    /// Lets the DMA controllers look at requests_dma() soon.
    void call_dma();
    void note_unmodelled(std::string_view feature);
    cycles bus_period() const { return mcu_.apb_divider(place_.base); }

    fabric& mcu_;

private:
    virtual std::uint32_t on_read(std::uint32_t offset, std::uint32_t /*mask*/) {
        return reg(offset);
    }
    virtual void on_write(const store& written) { reg(written.offset) = written.merged; }
    /// The registers have their reset values by now.
    virtual void on_reset() {}

    std::optional<std::uint32_t> read(const access& part) final;
    bool write(const access& part, std::uint32_t value) final;

    const block& place_;
    std::vector<std::uint32_t> values_;
    std::vector<cortex_m::nvic::line> lines_;
    bool written_ = false;
    bool noted_clock_ = false;
};

} // namespace tm16sim::stm32
