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

/// The base class of all STM32 peripherals. By default it is a block of registers that store what
/// is written to them. A derived class declares its registers in a `register_map`, and overrides
/// hooks such as on_read() and on_write() to give them behaviour. For delays it uses alarms, which
/// are one-shot timers on the peripheral's clock.
///
/// This class implements what all peripherals have in common. While a peripheral's clock is off,
/// its registers read as zero and its alarms are paused. Write-protected bits ignore writes. When a
/// write is ignored, or the firmware uses a bit or register that is not modelled, the user gets a
/// note, which is a message at the end of the run.
class peripheral : public word_registers {
public:
    peripheral(const block& place, fabric& mcu, register_map registers);

    const block& place() const { return place_; }
    /// Returns true if the RCC has enabled the peripheral's clock and is not holding it in reset.
    bool is_clocked() const { return is_clocked_; }
    /// Returns true if the register at this offset is declared in the register map.
    bool models(std::uint32_t offset) const { return spec_at(offset) != nullptr; }
    /// Returns a register's name, such as "SPI1_CR1". For a register without a name, returns a
    /// description such as "the register 0x40013020 of SPI1".
    std::string register_name(std::uint32_t offset) const;

    /// Resets all registers except those in the backup domain.
    void reset();
    void reset_backup_domain();
    /// Updates the peripheral's clock and reset state. The RCC calls this whenever a clock enable,
    /// a reset bit or a frequency may have changed.
    void follow_clocks();

    /// Returns the stored value of a register, without the side effects of a read.
    std::uint32_t& reg(std::uint32_t offset) { return values_.at(offset / 4); }
    std::uint32_t reg(std::uint32_t offset) const { return values_.at(offset / 4); }
    /// Returns true if any bit of `mask` is set in the register at `offset`.
    bool has(std::uint32_t offset, std::uint32_t mask) const { return (reg(offset) & mask) != 0; }

    /// Returns true if the peripheral requests a DMA transfer. `write` selects the direction: true
    /// for a write to the data register, and false for a read.
    virtual bool requests_dma(bool /*write*/) const { return false; }
    /// Called after DMA has served a request. `left` is the number of items that remain.
    virtual void dma_served(bool /*write*/, std::uint32_t /*left*/) {}
    /// Called when text has been typed for the firmware to receive.
    virtual void text_typed() {}

protected:
    using alarm = peripheral_clock::alarm;

    /// A register write, from which any changes to write-protected bits have been removed.
    struct store {
        std::uint32_t offset;
        std::uint32_t mask;   ///< A mask of the bytes that are written.
        std::uint32_t bits;   ///< The written bytes. The other bytes are zero.
        std::uint32_t merged; ///< The written bytes, merged into the register's current value.
    };

    void set_irq(bool level, std::size_t line = 0) { lines_.at(line).set(level); }
    /// Schedules the DMA controllers to call requests_dma() on their peripherals a few cycles
    /// later.
    void schedule_dma();
    /// Calls schedule_dma() if this peripheral has a DMA request.
    void update_dma_requests();
    /// Tells the user that the firmware has set bits that are not modelled. Use this for bits that
    /// are modelled with some settings but not with others, which the register map cannot express.
    void note_gap(std::uint32_t offset, const register_spec::gap& gap);
    /// Tells the user that the current write was ignored, and why. The user gets at most one such
    /// note for each register.
    void note_ignored(std::uint32_t offset, std::string_view reason);

    fabric& mcu_;
    peripheral_clock clock_{mcu_.clock};

private:
    /// Returns the value that a read of the register gives, without side effects. A debugger's read
    /// calls only this function.
    virtual std::uint32_t value_of(std::uint32_t offset) const { return reg(offset); }
    /// Handles a read by the firmware or by DMA, including its side effects.
    virtual std::uint32_t on_read(std::uint32_t offset, std::uint32_t /*mask*/) {
        return value_of(offset);
    }
    virtual void on_write(const store& written) { reg(written.offset) = written.merged; }
    /// Called after a reset has loaded the registers' reset values and cancelled the alarms.
    virtual void on_reset() {}
    virtual void on_backup_reset() {}
    /// Returns the rate of the peripheral's clock when it is enabled. The default is the bus clock.
    virtual peripheral_clock::rate clock_rate() const;

    std::optional<std::uint32_t> read(const access& part) final;
    bool write(const access& part, std::uint32_t value) final;
    std::optional<std::uint32_t> peek(std::uint32_t offset) final;

    const register_spec* spec_at(std::uint32_t offset) const;
    void load_reset_values(bool of_backup_domain);
    bool is_held_in_reset() const;
    bool apply_write_protection(const register_spec& spec, store& written);
    void note_gaps(const register_spec& spec, const store& written);
    void note_undeclared(std::uint32_t offset, const std::string& action);

    const block& place_;
    const register_map registers_;
    /// The declaration of the register at each word offset, or null if there is none.
    std::vector<const register_spec*> specs_;
    std::vector<std::uint32_t> values_;
    std::vector<cortex_m::nvic::line> lines_;
    bool is_clocked_ = true;

    // These members record which notes have been given, so that a firmware loop does not make us
    // format the same text repeatedly.
    std::map<std::uint32_t, std::uint32_t> noted_gaps_;
    std::set<std::uint32_t> noted_ignored_;
    bool noted_undeclared_ = false;
    bool noted_clock_ = false;
};

} // namespace tm16sim::stm32
