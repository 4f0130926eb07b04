// Interrupts and events from the pins.

#include "tm16sim/stm32/peripheral.hpp"

namespace tm16sim::stm32 {

namespace {

class edge_detector final : public peripheral {
public:
    edge_detector(const block& place, fabric& mcu) : peripheral{place, mcu} {
        mcu.pads.on_edges = [this](char port, unsigned rose, unsigned fell) {
            detect(port, rose, fell);
        };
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
    static constexpr std::uint32_t exticr = 0x08; ///< In AFIO or SYSCFG.

    void detect(char port, unsigned rose, unsigned fell) {
        const unsigned edges = (rose & reg(rtsr)) | (fell & reg(ftsr));
        if (edges == 0) {
            return;
        }
        peripheral* selector =
            mcu_.named("AFIO") != nullptr ? mcu_.named("AFIO") : mcu_.named("SYSCFG");
        for (unsigned line = 0; line < 16; ++line) {
            if ('A' + field(selector->reg(exticr + line) >> 4 * (line % 4), 3, 0) ==
                static_cast<unsigned>(port)) {
                trigger(edges & bit(line));
            }
        }
    }

    void trigger(std::uint32_t lines) {
        if (has(emr, lines)) {
            mcu_.cpu.send_event();
        }
        reg(pr) |= lines & reg(imr);
        for (unsigned line = 0; line < 16; ++line) {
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
    }
};

} // namespace

std::unique_ptr<peripheral> exti(const block& place, fabric& mcu) {
    return std::make_unique<edge_detector>(place, mcu);
}

} // namespace tm16sim::stm32
