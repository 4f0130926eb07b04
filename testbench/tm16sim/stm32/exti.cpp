// This file models the EXTI, the external interrupt controller. It raises interrupts and wake-up
// events in response to edges on the pins, and to the alarm of the F1's RTC.

#include "tm16sim/stm32/peripheral.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tm16sim::stm32 {

namespace {

class edge_detector final : public peripheral {
public:
    edge_detector(const block& place, fabric& mcu) : peripheral{place, mcu, registers()} {
        mcu.pads.on_edges = [this](char port, unsigned rose, unsigned fell) {
            detect(port, rose, fell);
        };
        mcu.raise_exti = [this](unsigned line) { trigger(bit(line) & reg(rtsr)); };
    }

private:
    enum : std::uint32_t {
        imr = 0x00,
        emr = 0x04,
        rtsr = 0x08,
        ftsr = 0x0C,
        swier = 0x10,
        pr = 0x14
    };
    /// The offset of EXTICR1, which is in AFIO or SYSCFG.
    static constexpr std::uint32_t exticr = 0x08;

    // The EXTI lines above 15 come from other peripherals. Enabling such a line needs no note about
    // missing features, because the user gets one when the firmware uses an unmodelled peripheral.
    static register_map registers() {
        return {
            {imr, "IMR", all_bits},
            {emr, "EMR", all_bits},
            {rtsr, "RTSR", all_bits},
            {ftsr, "FTSR", all_bits},
            register_spec{swier, "SWIER", bits(15, 0)}.lacks(
                bits(31, 16), "", "triggering an internal EXTI line by software"),
            {pr, "PR", all_bits},
        };
    }

    mcu_pin pin_of(unsigned line) const {
        const peripheral* selector = mcu_.named(mcu_.is(series_f1()) ? "AFIO" : "SYSCFG");
        const unsigned port = field(selector->reg(exticr + line) >> 4 * (line % 4), 3, 0);
        return {std::min(static_cast<char>('A' + port), mcu_.chosen.family->last_port), line};
    }

    void detect(char port, unsigned rose, unsigned fell) {
        const unsigned edges = (rose & reg(rtsr)) | (fell & reg(ftsr));
        for (unsigned line = 0; edges >> line != 0; ++line) {
            if ((edges & bit(line)) != 0 && pin_of(line).port == port) {
                trigger(bit(line));
            }
        }
    }

    void trigger(std::uint32_t lines) {
        if (has(emr, lines)) {
            mcu_.cpu.send_event();
        }
        reg(pr) |= lines & reg(imr);
        for (unsigned line = 0; line < place().irqs.size(); ++line) {
            set_irq(has(pr, bit(line) & reg(imr)), line);
        }
    }

    void on_write(const store& written) override {
        const std::uint32_t raised = written.offset == swier ? written.bits & ~reg(swier) : 0;
        if (written.offset == pr) {
            reg(pr) &= ~written.bits;
            reg(swier) &= ~written.bits;
        } else {
            reg(written.offset) = written.merged;
        }
        trigger(raised);
        if (written.offset < swier) {
            check_wired_pins();
        }
    }

    // The model calculates the logic level that the display chip drives onto a pin only when the
    // firmware reads that pin. The chip's edges therefore cannot cause an interrupt. This function
    // warns the user if the firmware enables an EXTI line on such a pin.
    void check_wired_pins() {
        const std::uint32_t armed = (reg(imr) | reg(emr)) & (reg(rtsr) | reg(ftsr));
        for (unsigned line = 0; line < 16; ++line) {
            if ((armed & bit(line)) != 0 && mcu_.pads.is_wired(pin_of(line))) {
                mcu_.note(
                    fmt::format("The firmware sets EXTI to watch {} at {{}}. In the model, edges "
                                "that the display chip drives on that pin do not trigger EXTI.",
                                pin_of(line).name()));
            }
        }
    }
};

} // namespace

std::unique_ptr<peripheral> exti(const block& place, fabric& mcu) {
    return std::make_unique<edge_detector>(place, mcu);
}

} // namespace tm16sim::stm32
