// This file models the backup domain, which keeps its state through a reset. It contains the RTC of
// the STM32F1, the backup registers of all three series, and the backup RAM of the F4.

#include "tm16sim/stm32/peripheral.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

namespace tm16sim::stm32 {

namespace {

/// The F1's RTC, which is a 32-bit counter with a 20-bit prescaler. Writes take effect immediately,
/// so RTOFF always reads as set.
class f1_rtc final : public peripheral {
public:
    f1_rtc(const block& place, fabric& mcu) : peripheral{place, mcu, registers()} {}

private:
    enum : std::uint32_t { crh = 0x00, crl = 0x04 };
    /// Each of these registers holds the high 16 bits of a value. The next register holds the low
    /// 16 bits.
    enum : std::uint32_t { prl = 0x08, div = 0x10, cnt = 0x18, alr = 0x20 };
    enum : std::uint32_t { secf = bit(0), alrf = bit(1), owf = bit(2), flags = bits(2, 0) };
    enum : std::uint32_t { rsf = bit(3), cnf = bit(4), rtoff = bit(5) };
    static constexpr unsigned alarm_line = 17;

    static register_map registers() {
        const auto half = [](std::uint32_t offset, const char* name, std::uint32_t value) {
            return register_spec{offset, name, all_bits}.in_backup_domain().resets_to(value);
        };
        return {
            {crh, "CRH", flags},
            {crl, "CRL", all_bits},
            half(prl, "PRLH", 0),
            half(prl + 4, "PRLL", 0x8000),
            half(div, "DIVH", 0).read_only(),
            half(div + 4, "DIVL", 0).read_only(),
            half(cnt, "CNTH", 0),
            half(cnt + 4, "CNTL", 0),
            half(alr, "ALRH", 0xFFFF),
            half(alr + 4, "ALRL", 0xFFFF),
        };
    }

    std::uint32_t number(std::uint32_t high) const { return reg(high) << 16U | reg(high + 4); }

    peripheral_clock::rate clock_rate() const override { return mcu_.rate_of(mcu_.rtc_hz); }

    void reload_divider() {
        next_count_ = clock_.now() + field(number(prl), 19, 0) + 1;
        counting_.set(*next_count_);
    }

    // The RTC's alarm fires when the counter moves on from the alarm value.
    void count() {
        const std::uint32_t before = number(cnt);
        reg(cnt) = (before + 1) >> 16U;
        reg(cnt + 4) = field(before + 1, 15, 0);
        reg(crl) |= secf | (before == all_bits ? owf : 0U);
        if (before == number(alr)) {
            reg(crl) |= alrf;
            mcu_.raise_exti(alarm_line);
        }
        reload_divider();
        set_irq(has(crl, reg(crh) & flags));
    }

    std::uint32_t value_of(std::uint32_t offset) const override {
        if (offset == crl) {
            return reg(crl) | rtoff | (clock_.runs() ? rsf : 0U);
        }
        if (offset == div || offset == div + 4) {
            const cycles due = next_count_.value_or(0);
            const auto left = static_cast<std::uint32_t>(due - std::min(due, clock_.now() + 1));
            return offset == div ? left >> 16U : field(left, 15, 0);
        }
        return reg(offset);
    }

    std::uint32_t on_read(std::uint32_t offset, std::uint32_t /*mask*/) override {
        // Firmware clears RSF and then polls it. If the RTC has no clock, that loop never ends.
        if (offset == crl && !clock_.runs() && ++reads_while_stopped_ == 100) {
            mcu_.note("The firmware polls RTC_CRL at {}, but the RTC has no clock. Set RTCEN and "
                      "RTCSEL in RCC_BDCR, and enable the oscillator that RTCSEL selects.");
        }
        return value_of(offset);
    }

    void on_write(const store& written) override {
        if (written.offset == crh) {
            reg(crh) = written.merged & flags;
        } else if (written.offset == crl) {
            reg(crl) = (reg(crl) & written.merged & flags) | (written.merged & cnf);
        } else if (!has(crl, cnf)) {
            note_ignored(written.offset,
                         "this register is writable only while CNF in RTC_CRL is set");
        } else {
            reg(written.offset) = field(written.merged, 15, 0);
            if (written.offset < alr) {
                reload_divider();
            }
        }
        set_irq(has(crl, reg(crh) & flags));
    }

    void on_reset() override { next_count_ ? counting_.set(*next_count_) : reload_divider(); }
    void on_backup_reset() override { reload_divider(); }

    /// The tick of the RTC's clock at which the counter next increments. An MCU reset cancels the
    /// timer `counting_`, but a real RTC keeps running, so on_reset() sets the timer again from
    /// this value.
    std::optional<cycles> next_count_;
    std::uint64_t reads_while_stopped_ = 0;
    alarm counting_{clock_, [this] { count(); }};
};

/// The F1's backup registers, which have 16 bits each.
class f1_backup final : public peripheral {
public:
    f1_backup(const block& place, fabric& mcu) : peripheral{place, mcu, registers()} {}

private:
    static register_map registers() {
        register_map map{
            register_spec{0x2C, "RTCCR", 0}
                .in_backup_domain()
                .lacks(bits(6, 0), "CAL", "trimming the RTC")
                .lacks(bit(7), "CCO", "the RTC's output pin")
                .lacks(bits(9, 8), "ASOE", "the RTC's output pin"),
            register_spec{0x30, "CR", bit(1)}.lacks(bit(0), "TPE", "the tamper pin"),
            {0x34, "CSR", bits(9, 0)},
        };
        for (std::uint32_t n = 1; n <= 42; ++n) {
            const std::uint32_t offset = n <= 10 ? 4 * n : 0x40 + 4 * (n - 11);
            map.push_back(
                register_spec{offset, fmt::format("DR{}", n), all_bits}.in_backup_domain());
        }
        return map;
    }

    void on_write(const store& written) override {
        reg(written.offset) = field(written.merged, 15, 0);
    }
};

/// The F4's battery-backed RAM. It keeps its contents even when the backup domain is reset.
class f4_backup_ram final : public peripheral {
public:
    f4_backup_ram(const block& place, fabric& mcu)
        : peripheral{place,
                     mcu,
                     {register_spec{0, "", all_bits}.spans(place.size).in_backup_domain()}},
          words_(place.size / 4) {}

private:
    void on_write(const store& written) override {
        words_.at(written.offset / 4) = reg(written.offset) = written.merged;
    }

    void on_backup_reset() override {
        for (std::uint32_t offset = 0; offset < place().size; offset += 4) {
            reg(offset) = words_.at(offset / 4);
        }
    }

    std::vector<std::uint32_t> words_;
};

} // namespace

std::unique_ptr<peripheral> rtc_f1(const block& place, fabric& mcu) {
    return std::make_unique<f1_rtc>(place, mcu);
}

std::unique_ptr<peripheral> bkp_f1(const block& place, fabric& mcu) {
    return std::make_unique<f1_backup>(place, mcu);
}

std::unique_ptr<peripheral> backup_ram_f4(const block& place, fabric& mcu) {
    return std::make_unique<f4_backup_ram>(place, mcu);
}

// The F0 and the F4 have a calendar RTC. Only its backup registers are modelled.
std::unique_ptr<peripheral> rtc_f0(const block& place, fabric& mcu) {
    register_map map;
    for (std::uint32_t n = 0; n < (mcu.is(series_f4()) ? 20U : 5U); ++n) {
        map.push_back(
            register_spec{0x50 + 4 * n, fmt::format("BKP{}R", n), all_bits}.in_backup_domain());
    }
    return std::make_unique<peripheral>(place, mcu, std::move(map));
}

} // namespace tm16sim::stm32
