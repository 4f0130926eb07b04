// This file models the ADC of the STM32F0, which converts the channels that are selected in a bit
// mask. Calibration takes no time.

#include "tm16sim/stm32/adc.hpp"

#include <array>

namespace tm16sim::stm32 {

namespace {

class scanning_adc final : public converter {
public:
    scanning_adc(const block& place, fabric& mcu) : converter{place, mcu, registers()} {}

    bool requests_dma(bool write) const override {
        return !write && has(cfgr1, dmaen) && has(isr, eoc) && !has(isr, ovr);
    }

    // In one-shot DMA mode, the ADC stops after the last DMA transfer.
    void dma_served(bool /*write*/, std::uint32_t left) override {
        if (left == 0 && !has(cfgr1, dma_circular)) {
            stop();
        }
    }

private:
    enum : std::uint32_t { isr = 0x00, ier = 0x04, cr = 0x08, cfgr1 = 0x0C, cfgr2 = 0x10 };
    enum : std::uint32_t { smpr = 0x14, chselr = 0x28, dr = 0x40, ccr = 0x308 };
    enum : std::uint32_t {
        adrdy = bit(0),
        eosmp = bit(1),
        eoc = bit(2),
        eoseq = bit(3),
        ovr = bit(4)
    };
    enum : std::uint32_t { aden = bit(0), addis = bit(1), adstart = bit(2), adstp = bit(4) };
    enum : std::uint32_t {
        dmaen = bit(0),
        dma_circular = bit(1),
        exten = bits(11, 10),
        overwrites = bit(12),
        continuous = bit(13),
        waits = bit(14),
        auto_off = bit(15),
    };

    static register_map registers() {
        return {
            {isr, "ISR", all_bits},
            {ier, "IER", bit(7) | bits(4, 0)},
            {cr, "CR", bit(31) | adstp | bits(2, 0)},
            register_spec{cfgr1, "CFGR1", bits(30, 26) | bit(22) | bits(16, 0)}
                .lacks(exten, "EXTEN", "a hardware trigger")
                .lacks(bit(23), "AWDEN", "the analog watchdog"),
            {cfgr2, "CFGR2", bits(31, 30)},
            {smpr, "SMPR", bits(2, 0)},
            register_spec{0x20, "TR", all_bits}.resets_to(0x0FFF'0000),
            {chselr, "CHSELR", bits(18, 0)},
            register_spec{dr, "DR", 0}.read_only(),
            {ccr, "CCR", bits(24, 22)},
        };
    }

    peripheral_clock::rate clock_rate() const override {
        const unsigned mode = field(reg(cfgr2), 31, 30);
        return mode == 0 ? mcu_.rate_of(14'000'000)
                         : peripheral_clock::rate{1, 2 * mode * mcu_.apb_divider(place().base)};
    }

    plan read_plan() const override {
        plan found{
            {}, field(reg(cfgr1), 16, 16), 12 - 2 * field(reg(cfgr1), 4, 3), has(cfgr1, bit(5))};
        for (unsigned channel = 0; channel <= battery_channel; ++channel) {
            if (has(chselr, bit(channel))) {
                found.channels.insert(
                    has(cfgr1, bit(2)) ? found.channels.begin() : found.channels.end(), channel);
            }
        }
        return found;
    }

    bool is_continuous() const override { return has(cfgr1, continuous); }
    bool is_held() const override { return has(cfgr1, waits) && has(isr, eoc); }

    cycles duration(unsigned /*channel*/) const override {
        constexpr std::array<cycles, 8> at_12_bits{14, 20, 26, 41, 54, 68, 84, 252};
        constexpr std::array<cycles, 4> saved{0, 1, 3, 5};
        return at_12_bits.at(field(reg(smpr), 2, 0)) - saved.at(field(reg(cfgr1), 4, 3));
    }

    // These are the datasheet's typical values at 25 °C.
    double internal_channel_volts(unsigned channel) override {
        if (channel == temperature_channel) {
            return has(ccr, bit(23)) ? 1.43 : note_source_off(channel, "TSEN in ADC_CCR");
        }
        if (channel == reference_channel) {
            return has(ccr, bit(22)) ? 1.21 : note_source_off(channel, "VREFEN in ADC_CCR");
        }
        return has(ccr, bit(24)) ? mcu_.world.mcu.supply / 2
                                 : note_source_off(channel, "VBATEN in ADC_CCR");
    }

    void deliver(std::uint32_t result, bool is_last) override {
        const bool overruns = has(isr, eoc);
        if (!overruns || has(cfgr1, overwrites)) {
            reg(dr) = result;
        }
        reg(isr) |= eosmp | eoc | (is_last ? eoseq : 0U) | (overruns ? ovr : 0U);
        update();
    }

    void update() {
        resume();
        set_irq(has(isr, reg(ier)));
        update_dma_requests();
    }

    std::uint32_t value_of(std::uint32_t offset) const override {
        return reg(offset) | (offset == cr && is_active() ? adstart : 0U);
    }

    std::uint32_t on_read(std::uint32_t offset, std::uint32_t /*mask*/) override {
        if (offset == dr) {
            reg(isr) &= ~eoc;
            update();
        }
        return value_of(offset);
    }

    void on_write(const store& written) override {
        if (written.offset == isr) {
            reg(isr) &= ~written.bits;
        } else if (written.offset == cr) {
            command(written.bits);
        } else {
            reg(written.offset) = written.merged;
        }
        update();
    }

    // Handles a write to CR. Software can set the command bits in CR, but cannot clear them.
    void command(std::uint32_t commands) {
        if ((commands & (addis | adstp)) != 0) {
            reg(cr) &= (commands & addis) != 0 ? ~aden : all_bits;
            stop();
            return;
        }
        reg(isr) |= (commands & ~reg(cr) & aden) != 0 ? adrdy : 0U;
        reg(cr) |= commands & aden;
        if ((commands & adstart) != 0 && !has(cr, aden) && !has(cfgr1, auto_off)) {
            note_ignored(cr, "ADSTART has no effect until ADEN is set");
        } else if ((commands & adstart) != 0 && !has(cfgr1, exten)) {
            start();
        }
    }

    void on_reset() override { stop(); }
};

} // namespace

std::unique_ptr<peripheral> adc_f0(const block& place, fabric& mcu) {
    return std::make_unique<scanning_adc>(place, mcu);
}

} // namespace tm16sim::stm32
