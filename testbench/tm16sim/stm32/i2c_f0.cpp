// This file models the I2C controller of the STM32F0. The firmware gives this controller an address
// and a byte count, and the controller then runs the transaction.

#include "tm16sim/stm32/i2c_master.hpp"

#include <optional>
#include <string_view>
#include <utility>

namespace tm16sim::stm32 {

namespace {

class f0_i2c final : public i2c_master {
public:
    f0_i2c(const block& place, fabric& mcu) : i2c_master{place, mcu, registers()} {}

    bool requests_dma(bool write) const override {
        return has(cr1, write ? txdmaen : rxdmaen) && has(isr, write ? txis : rxne);
    }

private:
    enum : std::uint32_t { cr1 = 0x00, cr2 = 0x04, timingr = 0x10, isr = 0x18, icr = 0x1C };
    enum : std::uint32_t { rxdr = 0x24, txdr = 0x28 };
    enum : std::uint32_t { pe = bit(0), txdmaen = bit(14), rxdmaen = bit(15) };
    enum : std::uint32_t {
        reading = bit(10),
        start = bit(13),
        stop = bit(14),
        nbytes = bits(23, 16),
        reload = bit(24),
        autoend = bit(25),
    };
    // These are the flags in ISR. Each flag from TXIS to TC has an interrupt enable bit at the same
    // position in CR1.
    enum : std::uint32_t {
        txe = bit(0),
        txis = bit(1),
        rxne = bit(2),
        nackf = bit(4),
        stopf = bit(5),
        tc = bit(6),
        tcr = bit(7),
        busy = bit(15),
    };

    struct transfer {
        std::uint32_t left = 0; ///< The number of bytes, out of NBYTES, that have yet to begin.
        std::uint8_t shifted = 0;
        std::optional<std::uint8_t> held; ///< A received byte that waits for room in RXDR.
        bool reads = false;
        /// Whether the device sent a NACK, after which the controller sends a stop.
        bool was_refused = false;
    };

    // The bus has no other master, so the slave-mode settings have no effect. No device stretches
    // the clock, so no timeout can expire.
    static register_map registers() {
        return {
            register_spec{cr1, "CR1", bits(19, 0)}
                .lacks(bits(22, 20), "", "SMBus")
                .lacks(bit(23), "PECEN", "packet error checking"),
            register_spec{cr2, "CR2", bits(25, 0)}
                .lacks(bit(11), "ADD10", "10-bit addressing")
                .lacks(bit(26), "PECBYTE", "packet error checking"),
            {0x08, "OAR1", bit(15) | bits(10, 0)},
            {0x0C, "OAR2", bit(15) | bits(10, 0)},
            register_spec{timingr, "TIMINGR", all_bits}.locks({all_bits, cr1, pe, "PE", false}),
            {0x14, "TIMEOUTR", all_bits},
            register_spec{isr, "ISR", all_bits}.resets_to(txe),
            {icr, "ICR", all_bits},
            register_spec{rxdr, "RXDR", 0}.read_only(),
            {txdr, "TXDR", all_bits},
        };
    }

    // For I2C1, the bit I2C1SW in RCC_CFGR3 selects either the HSI or the system clock.
    peripheral_clock::rate clock_rate() const override {
        if (std::string_view{place().name} != "I2C1") {
            return {1, mcu_.apb_divider(place().base)};
        }
        return mcu_.rate_of(mcu_.rcc->has(0x30, bit(4)) ? mcu_.system_hz : mcu_.hsi_hz);
    }

    bool has_legal_timing() const override { return has(timingr, bits(15, 0)); }

    // The 4 extra ticks of the controller's clock are its synchronisation delay, which is at least
    // two ticks for each edge of SCL.
    cycles bit_time() const override {
        const std::uint32_t timing = reg(timingr);
        return (field(timing, 7, 0) + field(timing, 15, 8) + 2) * (field(timing, 31, 28) + 1) + 4;
    }

    /// Begins the next step of the transaction: a start with its address, a data byte, or a stop.
    /// Begins none if the controller has to hold SCL low until the firmware acts.
    void advance() {
        if (is_in_step() || !has(cr1, pe) || state_.held) {
            return;
        }
        const bool is_done = state_.left == 0 && !has(cr2, reload);
        if (has(cr2, start) && (!has(isr, busy) || has(isr, tc))) {
            begin_transfer();
        } else if (!has(isr, busy)) {
            reg(cr2) &= ~stop;
        } else if (state_.was_refused || has(cr2, stop) || (is_done && has(cr2, autoend))) {
            reg(isr) &= ~(txis | tc | tcr);
            begin_step(1, [this] { stopped(); });
        } else if (state_.left == 0) {
            reg(isr) |= has(isr, tc | tcr) ? 0U : is_done ? tc : tcr;
            if (has(cr2, start) && has(isr, tc)) {
                begin_transfer();
            }
        } else if (!state_.reads && has(isr, txe)) {
            reg(isr) |= txis;
        } else {
            --state_.left;
            state_.shifted = static_cast<std::uint8_t>(reg(txdr));
            reg(isr) |= state_.reads ? 0U : txe;
            begin_step(9, [this] { state_.reads ? received() : sent(); });
        }
    }

    void begin_transfer() {
        reg(isr) = (reg(isr) & ~tc) | busy;
        begin_step(10, [this] { addressed(); });
    }

    void addressed() {
        reg(cr2) &= ~start;
        state_.reads = has(cr2, reading);
        state_.left = field(reg(cr2), 23, 16);
        take_answer(mcu_.i2c_bus.start(
            static_cast<std::uint8_t>((reg(cr2) & bits(7, 1)) | (state_.reads ? 1U : 0U))));
    }

    void sent() { take_answer(mcu_.i2c_bus.write(state_.shifted)); }

    void take_answer(bool is_acknowledged) {
        state_.was_refused = !is_acknowledged;
        reg(isr) |= is_acknowledged ? 0U : nackf;
    }

    void received() {
        const bool wants_more = (state_.left > 0 || has(cr2, reload)) && !has(cr2, stop);
        state_.held = mcu_.i2c_bus.read(wants_more);
    }

    void stopped() {
        mcu_.i2c_bus.stop();
        state_ = {};
        reg(cr2) &= ~stop;
        reg(isr) = (reg(isr) & ~busy) | stopf;
    }

    void update() override {
        if (state_.held && !has(isr, rxne)) {
            reg(rxdr) = std::exchange(state_.held, std::nullopt).value_or(0);
            reg(isr) |= rxne;
        }
        advance();
        set_irq(has(cr1, (reg(isr) & bits(6, 1)) | (has(isr, tcr) ? tc : 0U)));
        update_dma_requests();
    }

    std::uint32_t on_read(std::uint32_t offset, std::uint32_t /*mask*/) override {
        const std::uint32_t value = reg(offset);
        if (offset == rxdr) {
            reg(isr) &= ~rxne;
            update();
        }
        return value;
    }

    // Software can set START and STOP, but cannot clear them. If the controller is waiting for a
    // reload (TCR), writing a new NBYTES continues the transaction.
    void write_transfer_control(const store& written) {
        reg(cr2) = written.merged | (reg(cr2) & (start | stop));
        if (has(isr, tcr) && (written.bits & nbytes) != 0) {
            reg(isr) &= ~tcr;
            state_.left = field(written.bits, 23, 16);
        }
    }

    void on_write(const store& written) override {
        if (written.offset == cr2) {
            write_transfer_control(written);
        } else if (written.offset == icr) {
            reg(isr) &= ~(written.bits & (nackf | stopf));
        } else if (written.offset == isr) {
            reg(isr) |= written.bits & txe; // Setting TXE flushes TXDR.
        } else if (written.offset != txdr) {
            reg(written.offset) = written.merged;
        } else if (has(isr, txe)) {
            reg(txdr) = field(written.bits, 7, 0);
            reg(isr) &= ~(txe | txis);
        }
        if (!has(cr1, pe)) {
            reg(cr2) &= ~(start | stop);
            reg(isr) = txe;
            cancel_step();
            state_ = {};
        }
        update();
    }

    void on_reset() override { state_ = {}; }

    transfer state_;
};

} // namespace

std::unique_ptr<peripheral> i2c_f0(const block& place, fabric& mcu) {
    return std::make_unique<f0_i2c>(place, mcu);
}

} // namespace tm16sim::stm32
