// This file models the ADCs of the STM32F1 and F4, with their regular and injected sequences.
// Calibration takes no time, and an injected sequence does not delay the regular sequence.

#include "tm16sim/stm32/adc.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace tm16sim::stm32 {

namespace {

constexpr std::uint32_t adc_common_ccr = 0x04;

class sequenced_adc final : public converter {
public:
    sequenced_adc(const block& place, fabric& mcu, bool is_f4)
        : converter{place, mcu, registers(is_f4)}, is_f4_{is_f4} {}

    bool requests_dma(bool write) const override { return !write && is_unread_ && uses_dma(); }

    // Unless DDS is set, the F4's ADC makes no more requests after the last DMA transfer.
    void dma_served(bool /*write*/, std::uint32_t left) override {
        dma_is_over_ = is_f4_ && left == 0 && !has(cr2, dds);
    }

private:
    enum : std::uint32_t { sr = 0x00, cr1 = 0x04, cr2 = 0x08, smpr2 = 0x10, jofr1 = 0x14 };
    enum : std::uint32_t { sqr1 = 0x2C, sqr3 = 0x34, jsqr = 0x38, jdr1 = 0x3C, dr = 0x4C };
    enum : std::uint32_t {
        eoc = bit(1),
        jeoc = bit(2),
        jstrt = bit(3),
        strt = bit(4),
        ovr = bit(5)
    };
    enum : std::uint32_t { scan = bit(8), jauto = bit(10), discontinuous = bit(11) };
    enum : std::uint32_t {
        adon = bit(0),
        dma = bit(8),
        dds = bit(9),
        eocs = bit(10),
        align = bit(11)
    };

    static register_map registers(bool is_f4) {
        register_map map{
            {sr, "SR", all_bits},
            register_spec{cr1, "CR1", bits(15, 0) | (is_f4 ? bits(26, 24) : 0)}
                .lacks(bit(12), "JDISCEN", "the discontinuous mode of injected channels")
                .lacks(bits(19, 16), "DUALMOD", "the dual mode")
                .lacks(bits(23, 22), "AWDEN", "the analog watchdog"),
            is_f4 ? register_spec{cr2, "CR2", bits(30, 16) | bits(11, 8) | bits(1, 0)}
                        .lacks(bits(21, 20), "JEXTEN", "a hardware trigger")
                        .lacks(bits(29, 28), "EXTEN", "a hardware trigger")
                  : register_spec{cr2, "CR2", bits(23, 17) | bits(15, 11) | dma | bits(3, 0)},
            {smpr2 - 4, "SMPR1", bits(26, 0)},
            {smpr2, "SMPR2", bits(29, 0)},
            register_spec{jofr1, "JOFR", bits(11, 0)}.spans(16),
            register_spec{0x24, "HTR", bits(11, 0)}.resets_to(0xFFF),
            {0x28, "LTR", bits(11, 0)},
            {sqr1, "SQR1", bits(23, 0)},
            {sqr1 + 4, "SQR2", bits(29, 0)},
            {sqr3, "SQR3", bits(29, 0)},
            {jsqr, "JSQR", bits(21, 0)},
            register_spec{jdr1, "JDR", 0}.spans(16).read_only(),
            register_spec{dr, "DR", 0}.read_only(),
        };
        return map;
    }

    std::uint32_t common_control() const { return mcu_.named("ADC common")->reg(adc_common_ccr); }
    bool uses_dma() const { return has(cr2, dma) && !dma_is_over_ && !has(sr, ovr); }
    unsigned resolution() const { return is_f4_ ? 12 - 2 * field(reg(cr1), 25, 24) : 12; }
    bool is_continuous() const override { return has(cr2, bit(1)); }

    peripheral_clock::rate clock_rate() const override {
        const unsigned prescaler =
            is_f4_ ? field(common_control(), 17, 16) : field(mcu_.rcc->reg(4), 15, 14);
        return {1, 2 * (prescaler + 1) * mcu_.apb_divider(place().base)};
    }

    unsigned channel_in(std::uint32_t offset, unsigned slot) const {
        return std::min(field(reg(offset) >> 5 * slot, 4, 0), battery_channel);
    }

    plan read_plan() const override {
        plan found{{},
                   has(cr1, discontinuous) ? field(reg(cr1), 15, 13) + 1 : 0,
                   resolution(),
                   has(cr2, align)};
        const unsigned last = has(cr1, scan | discontinuous) ? field(reg(sqr1), 23, 20) : 0;
        for (unsigned rank = 0; rank <= last; ++rank) {
            found.channels.push_back(channel_in(sqr3 - rank / 6 * 4, rank % 6));
        }
        return found;
    }

    // JSQR has four channel fields. An injected sequence of fewer than four channels uses the last
    // of those fields, and not the first.
    std::vector<unsigned> injected_channels() const {
        std::vector<unsigned> channels;
        for (unsigned slot = 3 - field(reg(jsqr), 21, 20); slot < 4; ++slot) {
            channels.push_back(channel_in(jsqr, slot));
        }
        channels.resize(has(cr1, scan) ? channels.size() : 1);
        return channels;
    }

    cycles duration(unsigned channel) const override {
        constexpr std::array<cycles, 8> f1_sampling{2, 8, 14, 29, 42, 56, 72, 240};
        constexpr std::array<cycles, 8> f4_sampling{3, 15, 28, 56, 84, 112, 144, 480};
        const unsigned code = field(reg(smpr2 - channel / 10 * 4) >> 3 * (channel % 10), 2, 0);
        return (is_f4_ ? f4_sampling : f1_sampling).at(code) + resolution();
    }

    // These are the datasheets' typical values at 25 °C. Most F4 parts connect the temperature
    // sensor to channel 18, which it shares with the battery voltage.
    double internal_channel_volts(unsigned channel) override {
        if (is_f4_ && channel == battery_channel && (common_control() & bit(22)) != 0) {
            const std::string& line = mcu_.chosen.line;
            const bool halves = line == "405" || line == "407" || line == "415" || line == "417";
            return mcu_.world.mcu.supply / (halves ? 2 : 4);
        }
        if (((is_f4_ ? common_control() : reg(cr2)) & bit(23)) == 0) {
            return note_source_off(channel, "TSVREFE");
        }
        return channel == reference_channel ? 1.21 : is_f4_ ? 0.76 : 1.43;
    }

    void deliver(std::uint32_t result, bool is_last) override {
        if (is_f4_ && (has(cr2, dma) ? uses_dma() && is_unread_ : has(cr2, eocs) && has(sr, eoc))) {
            reg(sr) |= ovr;
            stop();
            mcu_.note(fmt::format("{} stopped with an overrun (OVR): a conversion finished before "
                                  "the previous result had been read.",
                                  place().name));
        } else {
            reg(dr) = result;
            is_unread_ = true;
            reg(sr) |= is_last || !is_active() || (is_f4_ && has(cr2, eocs)) ? eoc : 0U;
        }
        if (is_last && has(cr1, jauto)) {
            start_injected();
        }
        update();
    }

    void start_injected() {
        if (!injecting_.is_set()) {
            follow_clocks();
            cycles total = 0;
            for (const unsigned channel : injected_channels()) {
                total += duration(channel);
            }
            reg(sr) |= jstrt;
            injecting_.set_in(total);
        }
    }

    // The offset in JOFR is subtracted from each injected result, which can make the result
    // negative. A left-aligned result is therefore shifted one bit less, to make room for the sign.
    void deliver_injected() {
        std::uint32_t at = 0;
        for (const unsigned channel : injected_channels()) {
            const std::uint32_t code = measure(channel, resolution()) - reg(jofr1 + at);
            reg(jdr1 + at) = field(code << (has(cr2, align) ? 15 - resolution() : 0), 15, 0);
            at += 4;
        }
        reg(sr) |= jeoc | (is_f4_ ? 0U : eoc);
        update();
    }

    void update() {
        set_irq((has(sr, eoc) && has(cr1, bit(5))) || (has(sr, jeoc) && has(cr1, bit(7))) ||
                (has(sr, ovr) && has(cr1, bit(26))));
        update_dma_requests();
    }

    std::uint32_t on_read(std::uint32_t offset, std::uint32_t /*mask*/) override {
        if (offset == dr) {
            is_unread_ = false;
            reg(sr) &= ~eoc;
            update();
        }
        return reg(offset);
    }

    void on_write(const store& written) override {
        const std::uint32_t before = reg(written.offset);
        reg(written.offset) = written.offset == sr ? before & written.merged : written.merged;
        if (written.offset == cr2) {
            take_commands(before);
        }
        update();
    }

    /// Returns true if the firmware has started a sequence by setting `start_bit` in CR2, and then
    /// clears that bit.
    ///
    /// On the F1, the start bit works only if software is selected as the trigger. For that, the
    /// 3-bit trigger field at bit `lowest` of CR2 must be 7, and the enable bit just above the
    /// field must be set.
    bool takes_start(std::uint32_t start_bit, unsigned lowest) {
        const unsigned trigger = is_f4_ ? 0xF : field(reg(cr2) >> lowest, 3, 0);
        if (trigger >= 8 && trigger != 0xF) {
            note_gap(cr2, {bit(lowest + 3), lowest == 17 ? "EXTTRIG" : "JEXTTRIG",
                           "a hardware trigger"});
        }
        if (!has(cr2, start_bit)) {
            return false;
        }
        if (trigger != 0xF) {
            note_ignored(cr2, "a software start must first be selected and enabled as the trigger. "
                              "Use EXTSEL and EXTTRIG for regular conversions, or JEXTSEL and "
                              "JEXTTRIG for injected conversions");
            return false;
        }
        reg(cr2) &= ~start_bit;
        return true;
    }

    // On the F1, a write to CR2 that sets ADON again and changes nothing else also starts a
    // conversion.
    void take_commands(std::uint32_t before) {
        const bool is_repeated = !is_f4_ && reg(cr2) == before;
        const std::uint32_t swstart = is_f4_ ? bit(30) : bit(22);
        const std::uint32_t jswstart = is_f4_ ? bit(22) : bit(21);
        reg(cr2) &= ~bits(3, 2); // CAL and RSTCAL
        dma_is_over_ = dma_is_over_ && has(cr2, dma);
        if (!has(cr2, adon)) {
            reg(cr2) &= ~(swstart | jswstart);
            stop();
            injecting_.cancel();
            return;
        }
        if (takes_start(jswstart, 12)) {
            start_injected();
        }
        if (takes_start(swstart, 17) || is_repeated) {
            reg(cr2) &= ~swstart;
            reg(sr) |= strt;
            is_unread_ = is_unread_ && is_active();
            start();
        }
    }

    void on_reset() override {
        stop();
        is_unread_ = dma_is_over_ = false;
    }

    bool is_f4_;
    bool is_unread_ = false;
    bool dma_is_over_ = false;
    alarm injecting_{clock_, [this] { deliver_injected(); }};
};

} // namespace

std::unique_ptr<peripheral> adc_f1(const block& place, fabric& mcu) {
    return std::make_unique<sequenced_adc>(place, mcu, false);
}

std::unique_ptr<peripheral> adc_f4(const block& place, fabric& mcu) {
    return std::make_unique<sequenced_adc>(place, mcu, true);
}

std::unique_ptr<peripheral> adc_common_f4(const block& place, fabric& mcu) {
    return std::make_unique<peripheral>(
        place, mcu,
        register_map{register_spec{adc_common_ccr, "CCR", bits(23, 22) | bits(17, 8)}.lacks(
            bits(4, 0), "MULTI", "the dual and triple modes")});
}

} // namespace tm16sim::stm32
