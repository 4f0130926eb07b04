// Every USART prints to the console. The first whose receiver is turned on gets what is typed. They
// move no pin, and have no flow control and no synchronous mode.

#include "tm16sim/stm32/peripheral.hpp"

namespace tm16sim::stm32 {

namespace {

struct usart_layout {
    std::uint32_t cr1; ///< CR2 and CR3 follow.
    std::uint32_t brr;
    std::uint32_t status;
    std::uint32_t rdr;
    std::uint32_t tdr;
    std::uint32_t enable;
    bool has_icr; ///< Else the flags are cleared by writing zeros, or by reading the data.
};

class usart final : public peripheral {
public:
    usart(const block& place, fabric& mcu, const usart_layout& layout)
        : peripheral{place, mcu}, at_{layout} {}

    bool requests_dma(bool write) const override {
        return has(at_.cr1 + 8, write ? bit(7) : bit(6)) && has(at_.status, write ? txe : rxne);
    }

    void text_typed() override {
        if (is_on(re) && mcu_.terminal.offer_receiver(place().name) && !receiving_.is_set() &&
            mcu_.world.untyped() > 0) {
            receiving_.set(std::max(mcu_.clock.now(), mcu_.clock.cycle_at(tm16xx::now())) +
                           frame());
            pause_.cancel();
        }
    }

private:
    // A flag and its interrupt's enable have the same place.
    enum : std::uint32_t { ore = bit(3), idle = bit(4), rxne = bit(5), tc = bit(6), txe = bit(7) };
    enum : std::uint32_t { re = bit(2), te = bit(3) };
    enum : std::uint32_t { rqr = 0x18, icr = 0x20 };

    bool is_on(std::uint32_t direction) {
        return has(at_.cr1, at_.enable) && has(at_.cr1, direction);
    }

    cycles frame() {
        const std::uint32_t brr = field(reg(at_.brr), 15, 0);
        const cycles per_bit = has(at_.cr1, bit(15)) ? (brr >> 4U << 3U | (brr & 7U)) : brr;
        const cycles bits = 10 + field(reg(at_.cr1), 12, 12) + field(reg(at_.cr1 + 4), 13, 13);
        return bits * std::max<cycles>(per_bit, 8) * bus_period();
    }

    void send() {
        if (!sending_.is_set() && !has(at_.status, txe) && is_on(te)) {
            sending_.set_in(frame());
            reg(at_.status) |= txe;
            mcu_.terminal.print(place().name, static_cast<char>(to_send_));
        }
    }

    void sent() {
        reg(at_.status) |= has(at_.status, txe) ? std::uint32_t{tc} : 0;
        update();
    }

    void received() {
        mcu_.cpu.meet_kernel();
        if (is_on(re) && mcu_.world.untyped() > 0) {
            const std::uint8_t byte = mcu_.world.take_typed();
            if (has(at_.status, rxne)) {
                reg(at_.status) |= ore;
                mcu_.note(std::string{place().name} +
                          " lost a typed byte: the firmware had not read the one before.");
            } else {
                reg(at_.status) |= rxne;
                reg(at_.rdr) = byte;
            }
            pause_.set_in(frame());
        }
        update();
    }

    void paused() {
        reg(at_.status) |= idle;
        update();
    }

    void update() {
        text_typed();
        send();
        const std::uint32_t flags =
            reg(at_.status) | (has(at_.status, ore) ? std::uint32_t{rxne} : 0);
        set_irq(has(at_.cr1, at_.enable) && has(at_.cr1, flags & (idle | rxne | tc | txe)));
        if (requests_dma(true) || requests_dma(false)) {
            call_dma();
        }
    }

    std::uint32_t on_read(std::uint32_t offset, std::uint32_t /*mask*/) override {
        if (offset == at_.rdr) {
            reg(at_.status) &= at_.has_icr ? ~rxne : ~(rxne | ore | idle);
            update();
        } else if (offset == at_.status && at_.has_icr) {
            return reg(offset) | (is_on(te) ? bit(21) : 0) | (is_on(re) ? bit(22) : 0);
        }
        return reg(offset);
    }

    void on_write(const store& written) override {
        std::uint32_t& flags = reg(at_.status);
        if (written.offset == at_.tdr) {
            to_send_ = written.bits;
            flags &= ~(txe | tc);
        } else if (written.offset == at_.status) {
            flags &= at_.has_icr ? ~0U : written.merged | ~(tc | rxne);
        } else if (at_.has_icr && written.offset == icr) {
            flags &= ~(written.bits & (ore | idle | tc));
        } else if (at_.has_icr && written.offset == rqr) {
            flags &= (written.bits & bit(3)) != 0 ? ~rxne : ~0U;
        } else {
            reg(written.offset) = written.merged;
        }
        update();
    }

    void on_reset() override {
        reg(at_.status) = txe | tc;
        sending_.cancel();
        receiving_.cancel();
        pause_.cancel();
    }

    usart_layout at_;
    std::uint32_t to_send_ = 0;
    cortex_m::cycle_clock::alarm sending_{mcu_.clock, [this] { sent(); }};
    cortex_m::cycle_clock::alarm receiving_{mcu_.clock, [this] { received(); }};
    cortex_m::cycle_clock::alarm pause_{mcu_.clock, [this] { paused(); }};
};

} // namespace

std::unique_ptr<peripheral> usart_f0(const block& place, fabric& mcu) {
    return std::make_unique<usart>(place, mcu,
                                   usart_layout{0x00, 0x0C, 0x1C, 0x24, 0x28, bit(0), true});
}

std::unique_ptr<peripheral> usart_f1(const block& place, fabric& mcu) {
    return std::make_unique<usart>(place, mcu,
                                   usart_layout{0x0C, 0x08, 0x00, 0x04, 0x04, bit(13), false});
}

} // namespace tm16sim::stm32
