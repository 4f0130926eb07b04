// The ADC's regular conversions, started by software, against 3.3 V. Left out: injected channels,
// hardware triggers, overrun and the analog watchdog.

#include "tm16sim/stm32/peripheral.hpp"

#include <algorithm>

namespace tm16sim::stm32 {

namespace {

class adc : public peripheral {
public:
    adc(const block& place, fabric& mcu, std::uint32_t dr) : peripheral{place, mcu}, dr_{dr} {}

protected:
    /// What the registers ask for.
    struct plan {
        std::vector<unsigned> channels;
        bool continuous;
        std::size_t group; ///< How many conversions a start makes, in discontinuous mode. Else 0.
        unsigned bits;
        bool left_aligned;
        bool uses_dma;
    };

    void start() {
        plan_ = read_plan();
        if (!plan_.channels.empty() && !converting_.is_set()) {
            next_ = plan_.group != 0 ? next_ % plan_.channels.size() : 0;
            converting_.set_in(duration(plan_.channels[next_]));
        }
    }

    void stop() {
        converting_.cancel();
        next_ = 0;
    }

    bool is_converting() const { return converting_.is_set(); }

    std::uint32_t take_result() {
        unread_ = false;
        return reg(dr_);
    }

    const std::uint32_t dr_;

private:
    virtual plan read_plan() = 0;
    virtual cycles duration(unsigned channel) = 0;
    virtual void report(bool sequence_ended) = 0;

    bool requests_dma(bool write) const override { return !write && unread_ && plan_.uses_dma; }

    // Past the pins are the temperature sensor, at 25 °C, and the reference: typical values.
    double volts_of(unsigned channel) {
        if (channel >= 16) {
            return channel == 17 ? 1.21 : mcu_.chosen.family == &series_f4() ? 0.76 : 1.43;
        }
        const mcu_pin pin = channel < 8    ? mcu_pin{'A', channel}
                            : channel < 10 ? mcu_pin{'B', channel - 8}
                                           : mcu_pin{'C', channel - 10};
        mcu_.cpu.catch_up();
        return mcu_.world.volts_on(pin).value_or(0);
    }

    void converted() {
        const double share = volts_of(plan_.channels[next_]) / mcu_.world.mcu.supply;
        const std::uint32_t full = bit(plan_.bits);
        const std::uint32_t code =
            std::min(static_cast<std::uint32_t>(std::clamp(share, 0.0, 1.0) * full), full - 1);
        reg(dr_) = code << (plan_.left_aligned ? 16 - plan_.bits : 0);
        unread_ = true;

        const bool ended = ++next_ == plan_.channels.size();
        if (ended && read_plan().continuous) {
            start();
        } else if (!ended && (plan_.group == 0 || next_ % plan_.group != 0)) {
            converting_.set_in(duration(plan_.channels[next_]));
        }
        report(ended);
        if (plan_.uses_dma) {
            call_dma();
        }
    }

    void on_reset() override { stop(); }

    plan plan_{};
    std::size_t next_ = 0;
    bool unread_ = false;
    cortex_m::cycle_clock::alarm converting_{mcu_.clock, [this] { converted(); }};
};

/// Of the F1 and the F4.
class sequenced_adc final : public adc {
public:
    sequenced_adc(const block& place, fabric& mcu, bool is_f4)
        : adc{place, mcu, 0x4C}, is_f4_{is_f4} {}

private:
    enum : std::uint32_t {
        sr = 0x00,
        cr1 = 0x04,
        cr2 = 0x08,
        smpr2 = 0x10,
        sqr1 = 0x2C,
        sqr3 = 0x34
    };
    enum : std::uint32_t { eoc = bit(1), started = bit(4) };

    plan read_plan() override {
        plan found{{},
                   has(cr2, bit(1)),
                   has(cr1, bit(11)) ? field(reg(cr1), 15, 13) + 1 : 0,
                   12 - 2 * field(reg(cr1), 25, 24),
                   has(cr2, bit(11)),
                   has(cr2, bit(8))};
        const unsigned last = has(cr1, bit(8) | bit(11)) ? field(reg(sqr1), 23, 20) : 0;
        for (unsigned rank = 0; rank <= last; ++rank) {
            found.channels.push_back(
                std::min(field(reg(sqr3 - rank / 6 * 4) >> 5 * (rank % 6), 4, 0), 18U));
        }
        return found;
    }

    cycles duration(unsigned channel) override {
        constexpr std::array<cycles, 8> f1_clocks{14, 20, 26, 41, 54, 68, 84, 252};
        constexpr std::array<cycles, 8> f4_clocks{15, 27, 40, 68, 96, 124, 156, 492};
        const unsigned sampling = field(reg(smpr2 - channel / 10 * 4) >> 3 * (channel % 10), 2, 0);
        const cycles prescaler = is_f4_ ? field(mcu_.named("ADC common")->reg(4), 17, 16)
                                        : field(mcu_.rcc->reg(4), 15, 14);
        return (is_f4_ ? f4_clocks : f1_clocks).at(sampling) * 2 * (prescaler + 1) * bus_period();
    }

    void report(bool sequence_ended) override {
        reg(sr) |= sequence_ended || !is_converting() || (is_f4_ && has(cr2, bit(10)))
                       ? std::uint32_t{eoc}
                       : 0;
        set_irq(has(sr, eoc) && has(cr1, bit(5)));
    }

    std::uint32_t on_read(std::uint32_t offset, std::uint32_t /*mask*/) override {
        if (offset != dr_) {
            return reg(offset);
        }
        reg(sr) &= ~eoc;
        set_irq(false);
        return take_result();
    }

    // Calibration is over at once. On the F1, setting ADON a second time is a start too.
    void on_write(const store& written) override {
        const std::uint32_t swstart = is_f4_ ? bit(30) : bit(22);
        const std::uint32_t before = reg(written.offset);
        reg(written.offset) = written.offset == sr ? before & written.merged : written.merged;
        if (written.offset == cr2) {
            reg(cr2) &= ~(swstart | bit(2) | bit(3));
            if (!has(cr2, bit(0))) {
                stop();
            } else if ((written.bits & swstart) != 0 || (!is_f4_ && written.merged == before)) {
                reg(sr) |= started;
                start();
            } else if (is_f4_ ? has(cr2, bit(28) | bit(29))
                              : has(cr2, bit(20)) && field(reg(cr2), 19, 17) != 7) {
                note_unmodelled("a hardware trigger");
            }
        }
        set_irq(has(sr, eoc) && has(cr1, bit(5)));
    }

    bool is_f4_;
};

/// Of the F0, which scans the channels of a mask.
class scanning_adc final : public adc {
public:
    scanning_adc(const block& place, fabric& mcu) : adc{place, mcu, 0x40} {}

private:
    enum : std::uint32_t {
        isr = 0x00,
        ier = 0x04,
        cr = 0x08,
        cfgr1 = 0x0C,
        cfgr2 = 0x10,
        smpr = 0x14,
        chselr = 0x28
    };
    enum : std::uint32_t { eosmp = bit(1), eoc = bit(2), eoseq = bit(3) };
    enum : std::uint32_t { aden = bit(0), addis = bit(1), adstart = bit(2), adstp = bit(4) };

    plan read_plan() override {
        plan found{{},
                   has(cfgr1, bit(13)),
                   field(reg(cfgr1), 16, 16),
                   12 - 2 * field(reg(cfgr1), 4, 3),
                   has(cfgr1, bit(5)),
                   has(cfgr1, bit(0))};
        for (unsigned channel = 0; channel <= 18; ++channel) {
            if (has(chselr, bit(channel))) {
                found.channels.insert(
                    has(cfgr1, bit(2)) ? found.channels.begin() : found.channels.end(), channel);
            }
        }
        return found;
    }

    cycles duration(unsigned /*channel*/) override {
        constexpr std::array<cycles, 8> clocks{14, 20, 26, 41, 54, 68, 84, 252};
        const cycles taken = clocks.at(field(reg(smpr), 2, 0));
        const cycles mode = field(reg(cfgr2), 31, 30);
        return mode != 0 ? taken * 2 * mode * bus_period()
                         : taken * mcu_.clock.frequency() / 14'000'000 + 1;
    }

    void report(bool sequence_ended) override {
        reg(isr) |= eosmp | eoc | (sequence_ended ? eoseq : 0U);
        set_irq(has(isr, reg(ier)));
    }

    std::uint32_t on_read(std::uint32_t offset, std::uint32_t /*mask*/) override {
        if (offset != dr_) {
            return reg(offset) | (offset == cr && is_converting() ? adstart : 0U);
        }
        reg(isr) &= ~eoc;
        set_irq(has(isr, reg(ier)));
        return take_result();
    }

    // Calibration is over at once.
    void on_write(const store& written) override {
        if (written.offset == isr) {
            reg(isr) &= ~written.bits;
        } else if (written.offset != cr) {
            reg(written.offset) = written.merged;
        } else if ((written.bits & (addis | adstp)) != 0) {
            reg(cr) &= (written.bits & addis) != 0 ? ~aden : ~0U;
            stop();
        } else {
            reg(isr) |= written.bits & ~reg(cr) & aden; // ADRDY
            reg(cr) |= written.bits & aden;
            if ((written.bits & adstart) != 0 && has(cr, aden)) {
                has(cfgr1, bit(10) | bit(11)) ? note_unmodelled("a hardware trigger") : start();
            }
        }
        set_irq(has(isr, reg(ier)));
    }
};

} // namespace

std::unique_ptr<peripheral> adc_f0(const block& place, fabric& mcu) {
    return std::make_unique<scanning_adc>(place, mcu);
}

std::unique_ptr<peripheral> adc_f1(const block& place, fabric& mcu) {
    return std::make_unique<sequenced_adc>(place, mcu, false);
}

std::unique_ptr<peripheral> adc_f4(const block& place, fabric& mcu) {
    return std::make_unique<sequenced_adc>(place, mcu, true);
}

} // namespace tm16sim::stm32
