// This file models the two register layouts of the USART. Their main difference is how the firmware
// clears the status flags.

#include "tm16sim/stm32/usart.hpp"

#include <array>
#include <string_view>
#include <utility>

namespace tm16sim::stm32 {

namespace {

/// The USART of the F1 and the F4. The firmware clears most flags by reading SR and then accessing
/// DR.
class f1_usart final : public usart {
public:
    f1_usart(const block& place, fabric& mcu)
        : usart{place, mcu, registers(), {cr1, brr, sr, dr, bit(13)}} {}

private:
    enum : std::uint32_t { sr = 0x00, dr = 0x04, brr = 0x08, cr1 = 0x0C };

    static register_map registers() {
        return {
            register_spec{sr, "SR", all_bits}.resets_to(txe | tc),
            {dr, "DR", all_bits},
            {brr, "BRR", bits(15, 0)},
            register_spec{cr1, "CR1", bit(15) | bits(13, 2)}
                .lacks(bit(0), "SBK", "sending a break")
                .lacks(bit(1), "RWU", "the mute mode"),
            with_cr2_gaps({cr1 + 4, "CR2", bits(14, 0)}),
            with_cr3_gaps({cr1 + 8, "CR3", bits(11, 0)}),
            {0x18, "GTPR", bits(15, 0)},
        };
    }

    bool reports_errors() const override { return has(cr3(), dmar); }

    void clear_if_seen(std::uint32_t flags) {
        reg(sr) &= ~(seen_ & flags);
        seen_ &= ~flags;
    }

    std::uint32_t on_read(std::uint32_t offset, std::uint32_t /*mask*/) override {
        if (offset == sr) {
            seen_ = reg(sr);
        } else if (offset == dr) {
            reg(sr) &= ~rxne;
            clear_if_seen(ore | idle);
            update();
        }
        return reg(offset);
    }

    void on_write(const store& written) override {
        if (written.offset == dr) {
            clear_if_seen(tc);
            write_data(written.bits);
        } else if (written.offset == sr) {
            reg(sr) &= written.merged | ~(tc | rxne);
        } else {
            reg(written.offset) = written.merged & ~(written.offset == cr1 ? bit(0) : 0);
        }
        update();
    }

    std::uint32_t seen_ = 0; ///< The flags at the last read of SR.
};

/// The USART of the F0. The firmware clears flags by writing to ICR. The character format and the
/// baud rate cannot change while UE is set.
class f0_usart final : public usart {
public:
    f0_usart(const block& place, fabric& mcu)
        : usart{place, mcu, registers(), {cr1, brr, isr, rdr, ue}} {}

private:
    enum : std::uint32_t { cr1 = 0x00, brr = 0x0C, rqr = 0x18, isr = 0x1C, icr = 0x20 };
    enum : std::uint32_t { rdr = 0x24, tdr = 0x28 };
    enum : std::uint32_t { ue = bit(0), ovrdis = bit(12), flush_receiver = bit(3) };

    static register_map registers() {
        const auto while_on = [](std::uint32_t mask) {
            return register_spec::lock{mask, cr1, ue, "UE"};
        };
        return {
            register_spec{cr1, "CR1", bits(28, 0)}
                .lacks(bit(14), "CMIE", "the character match")
                .locks(while_on(bit(28) | bits(25, 15) | bits(12, 9))),
            with_cr2_gaps({cr1 + 4, "CR2", all_bits})
                .lacks(bits(19, 18), "", "inverting or reversing the data")
                .lacks(bit(20), "ABREN", "detecting the baud rate")
                .lacks(bit(23), "RTOEN", "the receiver's timeout")
                .locks(while_on(bits(19, 8))),
            with_cr3_gaps({cr1 + 8, "CR3", bits(22, 0)}).locks(while_on(bits(15, 11))),
            register_spec{brr, "BRR", bits(15, 0)}.locks(while_on(all_bits)),
            {0x10, "GTPR", bits(15, 0)},
            {0x14, "RTOR", all_bits},
            register_spec{rqr, "RQR", bits(4, 3)}
                .lacks(bit(0), "ABRRQ", "detecting the baud rate")
                .lacks(bit(1), "SBKRQ", "sending a break")
                .lacks(bit(2), "MMRQ", "the mute mode"),
            register_spec{isr, "ISR", 0}.read_only().resets_to(txe | tc),
            {icr, "ICR", all_bits},
            register_spec{rdr, "RDR", 0}.read_only(),
            {tdr, "TDR", all_bits},
        };
    }

    // RCC_CFGR3 selects the clock source of USART1, USART2 and USART3.
    peripheral_clock::rate clock_rate() const override {
        const std::string_view name = place().name;
        const unsigned lowest = name == "USART1" ? 0 : name == "USART2" ? 16 : 18;
        const unsigned source = name <= "USART3" ? field(mcu_.rcc->reg(0x30) >> lowest, 1, 0) : 0;
        return source == 0 ? peripheral_clock::rate{1, mcu_.apb_divider(place().base)}
                           : mcu_.rate_of(std::array{mcu_.system_hz, mcu_.lse_hz, mcu_.hsi_hz}.at(
                                 source - 1));
    }

    bool reports_errors() const override { return true; }
    bool overwrites() const override { return has(cr3(), ovrdis); }

    std::uint32_t value_of(std::uint32_t offset) const override {
        const std::uint32_t acknowledged = (is_on(te) ? bit(21) : 0) | (is_on(re) ? bit(22) : 0);
        return reg(offset) | (offset == isr ? acknowledged : 0);
    }

    std::uint32_t on_read(std::uint32_t offset, std::uint32_t /*mask*/) override {
        if (offset == rdr) {
            reg(isr) &= ~rxne;
            update();
        }
        return value_of(offset);
    }

    void on_write(const store& written) override {
        if (written.offset == tdr) {
            reg(isr) &= ~tc;
            write_data(written.bits);
        } else if (written.offset == icr) {
            reg(isr) &= ~(written.bits & (ore | idle | tc));
        } else if (written.offset == rqr) {
            reg(isr) &= (written.bits & flush_receiver) != 0 ? ~rxne : all_bits;
        } else {
            const bool was_on = has(cr1, ue);
            reg(written.offset) = written.merged;
            reg(isr) = was_on && !has(cr1, ue) ? txe | tc : reg(isr);
        }
        update();
    }
};

} // namespace

std::unique_ptr<peripheral> usart_f0(const block& place, fabric& mcu) {
    return std::make_unique<f0_usart>(place, mcu);
}

std::unique_ptr<peripheral> usart_f1(const block& place, fabric& mcu) {
    return std::make_unique<f1_usart>(place, mcu);
}

} // namespace tm16sim::stm32
