#pragma once

#include "tm16sim/cpu/word_registers.hpp"
#include "tm16sim/stm32/fabric.hpp"
#include "tm16sim/stm32/peripheral_clock.hpp"
#include "tm16sim/stm32/register_map.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim::stm32 {

/// A block of registers that keep what is written. A model declares its registers, and overrides
/// the hooks for those that do more.
///
/// This class applies the rules that all peripherals share. While the clock is off, the registers
/// read as zero and time stands still. Protected bits ignore writes. The user gets one note for
/// each write that is ignored, and for each bit or register that is used and not modelled.
class peripheral : public word_registers {
public:
    peripheral(const block& place, fabric& mcu, register_map registers);

    const block& place() const { return place_; }
    /// Whether the RCC gives it a clock, and does not hold it in reset.
    bool is_clocked() const { return is_clocked_; }
    bool models(std::uint32_t offset) const { return spec_at(offset) != nullptr; }
    /// Returns a name such as "SPI1_CR1", or "the register 0x40013020 of SPI1" if it has none.
    std::string register_name(std::uint32_t offset) const;

    /// Resets all registers but those of the backup domain.
    void reset();
    void reset_backup_domain();
    /// The RCC calls this whenever an enable, a reset bit or a frequency may have changed.
    void follow_clocks();

    /// Gives the stored value of a register, with no side effect.
    std::uint32_t& reg(std::uint32_t offset) { return values_.at(offset / 4); }
    std::uint32_t reg(std::uint32_t offset) const { return values_.at(offset / 4); }
    bool has(std::uint32_t offset, std::uint32_t mask) const { return (reg(offset) & mask) != 0; }

    /// Whether it wants DMA to write, or else to read, its data register.
    virtual bool requests_dma(bool /*write*/) const { return false; }
    /// DMA has served such a request, and has this many items left to move.
    virtual void dma_served(bool /*write*/, std::uint32_t /*left*/) {}
    /// Text waits for the console.
    virtual void text_typed() {}

protected:
    using alarm = peripheral_clock::alarm;

    /// A write, as far as the register's protection lets it through.
    struct store {
        std::uint32_t offset;
        std::uint32_t mask;   ///< The bits of the bytes that are written.
        std::uint32_t bits;   ///< The written bytes, with zeros for the others.
        std::uint32_t merged; ///< The written bytes, with the register's other bytes.
    };

    void set_irq(bool level, std::size_t line = 0) { lines_.at(line).set(level); }
    /// Lets the DMA controllers look at requests_dma() soon.
    void call_dma();
    /// Calls DMA if this peripheral has a request.
    void update_dma_requests();
    /// Notes a gap that the register map cannot declare, because it depends on other bits.
    void note_gap(std::uint32_t offset, const register_spec::gap& gap);
    /// Notes, once for each register, that the current write has no effect for this reason.
    void note_ignored(std::uint32_t offset, std::string_view reason);

    fabric& mcu_;
    peripheral_clock clock_{mcu_.clock};

private:
    /// Returns what a register reads as. A debugger's read calls only this.
    virtual std::uint32_t value_of(std::uint32_t offset) const { return reg(offset); }
    /// A read by the firmware or by DMA, with its side effects.
    virtual std::uint32_t on_read(std::uint32_t offset, std::uint32_t /*mask*/) {
        return value_of(offset);
    }
    virtual void on_write(const store& written) { reg(written.offset) = written.merged; }
    /// Called after a reset has given the registers their values and cancelled the alarms.
    virtual void on_reset() {}
    virtual void on_backup_reset() {}
    /// Returns the rate of the clock while it is on. The default is the clock of its bus.
    virtual peripheral_clock::rate clock_rate() const;

    std::optional<std::uint32_t> read(const access& part) final;
    bool write(const access& part, std::uint32_t value) final;
    std::optional<std::uint32_t> peek(std::uint32_t offset) final;

    const register_spec* spec_at(std::uint32_t offset) const;
    void load_reset_values(bool of_backup_domain);
    bool is_held_in_reset() const;
    bool let_through(const register_spec& spec, store& written);
    void note_gaps(const register_spec& spec, const store& written);
    void note_undeclared(std::uint32_t offset, const std::string& action);

    const block& place_;
    const register_map registers_;
    std::vector<const register_spec*> specs_; ///< For each word, up to the last that is declared.
    std::vector<std::uint32_t> values_;
    std::vector<cortex_m::nvic::line> lines_;
    bool is_clocked_ = true;

    // What has been noted, so that a loop does not compose the same text again and again.
    std::map<std::uint32_t, std::uint32_t> noted_gaps_;
    std::set<std::uint32_t> noted_ignored_;
    bool noted_undeclared_ = false;
    bool noted_clock_ = false;
};

} // namespace tm16sim::stm32
