// This file models the I2C controller of the STM32F1 and F4. The firmware has to request each step
// of a transaction from this controller: the start, the address, each byte and the stop.

#include "tm16sim/stm32/i2c_master.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace tm16sim::stm32 {

namespace {

class f1_i2c final : public i2c_master {
public:
    f1_i2c(const block& place, fabric& mcu) : i2c_master{place, mcu, registers()} {}

    bool requests_dma(bool write) const override {
        return has(cr2, dmaen) && has(sr1, write ? txe : rxne);
    }

    void dma_served(bool write, std::uint32_t left) override {
        state_.dma_wants_one_more = !write && left == 1;
    }

private:
    enum : std::uint32_t { cr1 = 0x00, cr2 = 0x04, dr = 0x10, sr1 = 0x14, sr2 = 0x18, ccr = 0x1C };
    enum : std::uint32_t {
        pe = bit(0),
        start = bit(8),
        stop = bit(9),
        ack = bit(10),
        pos = bit(11),
        swrst = bit(15),
    };
    enum : std::uint32_t {
        iterren = bit(8),
        itevten = bit(9),
        itbufen = bit(10),
        dmaen = bit(11),
        last = bit(12),
    };
    enum : std::uint32_t {
        sb = bit(0),
        addr = bit(1),
        btf = bit(2),
        rxne = bit(6),
        txe = bit(7),
        af = bit(10),
    };
    enum : std::uint32_t { msl = bit(0), busy = bit(1), tra = bit(2) };

    /// What the controller does next, unless the firmware requests a start or a stop.
    enum class phase { waiting, addressing, sending, receiving };

    struct transfer {
        phase next = phase::waiting;
        std::optional<std::uint8_t> to_send; ///< A byte in DR that has not been sent.
        std::optional<std::uint8_t> held;    ///< A received byte that waits for room in DR.
        std::uint8_t shifted = 0;
        std::uint32_t seen = 0;   ///< The flags at the last read of SR1.
        bool earlier_ack = false; ///< The value of the ACK bit at the end of the previous byte.
        /// Whether a device has acknowledged its address for a read, but has not yet sent a byte.
        bool owes_a_byte = false;
        bool dma_wants_one_more = false;
    };

    // The bus has no other master, so the slave-mode settings have no effect.
    static register_map registers() {
        constexpr register_spec::lock while_on{all_bits, cr1, pe, "PE", false};
        return {
            register_spec{cr1, "CR1", swrst | bits(11, 6) | bits(4, 3) | pe}
                .lacks(bit(13) | bit(1), "", "SMBus")
                .lacks(bit(12) | bit(5), "", "packet error checking"),
            {cr2, "CR2", bits(12, 8) | bits(5, 0)},
            {0x08, "OAR1", bits(15, 14) | bits(9, 0)},
            {0x0C, "OAR2", bits(7, 0)},
            {dr, "DR", all_bits},
            {sr1, "SR1", all_bits},
            register_spec{sr2, "SR2", 0}.read_only(),
            register_spec{ccr, "CCR", bits(15, 14) | bits(11, 0)}.locks(while_on),
            register_spec{0x20, "TRISE", bits(5, 0)}.resets_to(2).locks(while_on),
            {0x24, "FLTR", bits(4, 0)},
        };
    }

    bool has_legal_timing() const override {
        return field(reg(cr2), 5, 0) >= 2 &&
               field(reg(ccr), 11, 0) >= (has(ccr, bit(15)) ? 1U : 4U);
    }

    cycles bit_time() const override {
        const cycles factor = !has(ccr, bit(15)) ? 2 : has(ccr, bit(14)) ? 25 : 3;
        return factor * std::max(field(reg(ccr), 11, 0), 1U);
    }

    /// Begins the next step, unless the controller has to hold SCL low until the firmware acts.
    void advance() {
        if (is_in_step() || !has(cr1, pe) || has(sr1, addr)) {
            return;
        }
        const bool is_asked = has(cr1, start | stop) && !state_.owes_a_byte;
        if (is_asked && has(cr1, stop) && has(sr2, msl)) {
            begin_step(1, [this] { stopped(); });
        } else if (is_asked && has(cr1, start)) {
            begin_step(1, [this] { started(); });
        } else if (state_.next == phase::receiving && !state_.held) {
            begin_step(9, [this] { received(); });
        } else if (state_.to_send &&
                   (state_.next == phase::addressing || state_.next == phase::sending)) {
            state_.shifted = *state_.to_send;
            state_.to_send.reset();
            reg(sr1) |= state_.next == phase::sending ? txe : 0U;
            begin_step(9, [this] { state_.next == phase::sending ? sent() : addressed(); });
        }
    }

    // Called at a start or a stop. If a received byte is still waiting for room in DR, the byte is
    // kept and BTF stays set.
    void end_transfer() {
        reg(sr1) &= ~(sb | txe | (state_.held ? 0U : btf));
        state_.to_send.reset();
        state_.next = phase::waiting;
        state_.dma_wants_one_more = false;
    }

    void started() {
        end_transfer();
        reg(cr1) &= ~start;
        reg(sr1) |= sb;
        reg(sr2) = msl | busy;
    }

    void stopped() {
        mcu_.i2c_bus.stop();
        end_transfer();
        reg(cr1) &= ~stop;
        reg(sr2) = 0;
    }

    void addressed() {
        const bool reads = (state_.shifted & 1U) != 0;
        state_.earlier_ack = has(cr1, ack);
        if (!mcu_.i2c_bus.start(state_.shifted)) {
            take_nack();
            return;
        }
        state_.next = reads ? phase::receiving : phase::sending;
        state_.owes_a_byte = reads;
        reg(sr1) |= addr | (reads || state_.to_send ? 0U : txe);
        reg(sr2) |= reads ? 0U : tra;
    }

    void sent() {
        if (!mcu_.i2c_bus.write(state_.shifted)) {
            take_nack();
        } else if (!state_.to_send) {
            reg(sr1) |= btf;
        }
    }

    void take_nack() {
        reg(sr1) |= af;
        state_.next = phase::waiting;
    }

    // If POS is set, the ACK bit applies to the next byte instead of the current byte.
    void received() {
        const bool ends_dma = has(cr2, dmaen) && has(cr2, last) && state_.dma_wants_one_more;
        const bool earlier_ack = std::exchange(state_.earlier_ack, has(cr1, ack));
        const std::uint8_t byte =
            mcu_.i2c_bus.read(!ends_dma && (has(cr1, pos) ? earlier_ack : has(cr1, ack)));
        state_.owes_a_byte = false;
        state_.next = ends_dma ? phase::waiting : phase::receiving;
        if (has(sr1, rxne)) {
            state_.held = byte;
            reg(sr1) |= btf;
        } else {
            reg(dr) = byte;
            reg(sr1) |= rxne;
        }
    }

    void update() override {
        advance();
        const bool wants_data = has(cr2, itbufen) && has(sr1, txe | rxne);
        set_irq(has(cr2, itevten) && (has(sr1, sb | addr | btf) || wants_data), 0);
        set_irq(has(cr2, iterren) && has(sr1, af), 1);
        update_dma_requests();
    }

    // To clear SB or ADDR, the firmware first reads SR1. It then writes DR to clear SB, or reads
    // SR2 to clear ADDR.
    std::uint32_t on_read(std::uint32_t offset, std::uint32_t /*mask*/) override {
        const std::uint32_t value = reg(offset);
        if (offset == sr1) {
            state_.seen = value;
        } else if (offset == sr2) {
            reg(sr1) &= ~(std::exchange(state_.seen, state_.seen & ~addr) & addr);
            update();
        } else if (offset == dr) {
            reg(sr1) &= ~(btf | (state_.held ? 0U : rxne));
            reg(dr) = std::exchange(state_.held, std::nullopt).value_or(value);
            update();
        }
        return value;
    }

    void write_data(std::uint8_t byte) {
        if (has(sr1, sb) && (std::exchange(state_.seen, 0) & sb) == 0) {
            note_ignored(dr, "SB is cleared only by a read of SR1 before the address is written");
            return;
        }
        state_.next = has(sr1, sb) ? phase::addressing : state_.next;
        state_.held.reset();
        reg(dr) = state_.to_send.emplace(byte);
        reg(sr1) &= ~(sb | btf | rxne | txe);
    }

    void write_control(std::uint32_t value) {
        if ((value & swrst) != 0) {
            reset();
            reg(cr1) = swrst;
        } else if ((value & pe) == 0) {
            reg(cr1) = value & ~(start | stop | ack | pos);
            reg(sr1) = reg(sr2) = 0;
            cancel_step();
            state_ = {};
        } else {
            const bool has_bus = has(sr2, msl) || (value & start) != 0;
            reg(cr1) = value & ~(has_bus ? 0U : stop);
        }
    }

    void on_write(const store& written) override {
        if (written.offset == dr) {
            write_data(static_cast<std::uint8_t>(written.bits));
        } else if (written.offset == cr1) {
            write_control(written.merged);
        } else if (written.offset == sr1) {
            reg(sr1) &= written.merged | ~af;
        } else {
            reg(written.offset) = written.merged;
        }
        update();
    }

    void on_reset() override { state_ = {}; }

    transfer state_;
};

} // namespace

std::unique_ptr<peripheral> i2c_f1(const block& place, fabric& mcu) {
    return std::make_unique<f1_i2c>(place, mcu);
}

} // namespace tm16sim::stm32
