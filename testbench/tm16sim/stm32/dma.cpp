// DMA for the SPI, the USART and the ADC, and between memories. A channel serves the peripheral
// that its address is in. Left out: whether the part wires that pair, priorities, the F4's FIFO and
// double buffer, and the cycles that it takes from the CPU.

#include "tm16sim/stm32/peripheral.hpp"

#include <fmt/format.h>

namespace tm16sim::stm32 {

namespace {

/// What a channel's control register says.
struct dma_mode {
    bool to_peripheral;
    bool between_memories;
    bool circular;
    bool peripheral_steps;
    bool memory_steps;
    unsigned peripheral_size;
    unsigned memory_size;
    std::uint32_t interrupts; ///< As flags.
};

/// Where the registers and flags are.
struct dma_layout {
    std::uint32_t first_channel; ///< Its control, count, peripheral address and memory address.
    std::uint32_t stride;
    std::uint32_t first_clear; ///< The status registers end here, and as many follow to clear them.
    std::uint32_t complete;
    std::uint32_t half;
    std::uint32_t error;
};

class dma : public peripheral {
public:
    dma(const block& place, fabric& mcu, const dma_layout& layout)
        : peripheral{place, mcu}, at_{layout}, channels_(place.irqs.size()) {
        master_.bind(mcu.system_bus.in);
        mcu.dma_alarms.push_back(&wanted_);
    }

protected:
    std::uint32_t& control(std::size_t n) { return channel_register(n, 0); }
    std::uint32_t& flags(std::size_t n) { return channels_[n].flags; }

    const dma_layout at_;

private:
    struct channel {
        std::uint32_t flags = 0;
        std::uint32_t total = 0;
    };

    virtual dma_mode mode_of(std::size_t n) = 0;
    /// The place of a channel's flags, counting on through the status registers.
    virtual unsigned flag_shift(std::size_t n) const = 0;
    virtual std::uint32_t shown_flags(std::size_t n) { return flags(n); }
    virtual void clear_flags(std::size_t n, std::uint32_t bits) { flags(n) &= ~bits; }
    /// It has moved all, or has been turned off.
    virtual void stop(std::size_t /*n*/) {}

    std::uint32_t& channel_register(std::size_t n, std::uint32_t index) {
        return reg(at_.first_channel + static_cast<std::uint32_t>(n) * at_.stride + 4 * index);
    }

    bool transport(tlm::tlm_command command, std::uint32_t address, unsigned size,
                   std::uint32_t& value) {
        payload_.set_command(command);
        payload_.set_address(address - address % size);
        payload_.set_data_ptr(reinterpret_cast<unsigned char*>(&value));
        payload_.set_data_length(size);
        payload_.set_streaming_width(size);
        sc_core::sc_time delay;
        master_->b_transport(payload_, delay);
        return payload_.is_response_ok();
    }

    void move_one(std::size_t n, const dma_mode& mode) {
        std::uint32_t& left = channel_register(n, 1);
        const std::uint32_t done = channels_[n].total - left;
        std::pair from{channel_register(n, 2) +
                           (mode.peripheral_steps ? done * mode.peripheral_size : 0),
                       mode.peripheral_size};
        std::pair to{channel_register(n, 3) + (mode.memory_steps ? done * mode.memory_size : 0),
                     mode.memory_size};
        if (mode.to_peripheral) {
            std::swap(from, to);
        }
        std::uint32_t value = 0;
        if (to.first < mcu_.chosen.family->rams.front().base ||
            !transport(tlm::TLM_READ_COMMAND, from.first, from.second, value) ||
            !transport(tlm::TLM_WRITE_COMMAND, to.first, to.second, value)) {
            flags(n) |= at_.error;
            control(n) &= ~bit(0);
            mcu_.note(fmt::format("{} could not move data from {:#010x} to {:#010x}.", place().name,
                                  from.first, to.first));
            return;
        }
        flags(n) |= --left == channels_[n].total / 2 ? at_.half : 0;
        if (left == 0) {
            flags(n) |= at_.complete;
            if (mode.circular) {
                left = channels_[n].total;
            } else {
                stop(n);
            }
        }
    }

    void serve() {
        for (std::size_t n = 0; n < channels_.size(); ++n) {
            if ((control(n) & bit(0)) == 0 || channel_register(n, 1) == 0) {
                continue;
            }
            const dma_mode mode = mode_of(n);
            peripheral* served = mcu_.at(channel_register(n, 2));
            if (mode.between_memories ||
                (served != nullptr && served->requests_dma(mode.to_peripheral))) {
                move_one(n, mode);
                set_irq((flags(n) & mode.interrupts) != 0, n);
                call_dma();
            }
        }
    }

    std::uint32_t on_read(std::uint32_t offset, std::uint32_t /*mask*/) override {
        std::uint32_t value = reg(offset);
        for (std::size_t n = 0; n < channels_.size(); ++n) {
            value |= flag_shift(n) / 32 == offset / 4 ? shown_flags(n) << flag_shift(n) % 32 : 0;
        }
        return value;
    }

    void on_write(const store& written) override {
        const std::size_t chosen = (written.offset - at_.first_channel) / at_.stride;
        if (chosen < channels_.size()) {
            const bool was_on = (control(chosen) & bit(0)) != 0;
            // Only the control register can be written while the channel is on.
            if (!was_on || &reg(written.offset) == &control(chosen)) {
                reg(written.offset) = written.merged;
            }
            if (!was_on) {
                channels_[chosen].total = channel_register(chosen, 1) &= 0xFFFFU;
            } else if ((control(chosen) & bit(0)) == 0) {
                stop(chosen);
            }
            call_dma();
        }
        for (std::size_t n = 0; n < channels_.size(); ++n) {
            if (written.offset == at_.first_clear + flag_shift(n) / 32 * 4) {
                clear_flags(n, written.bits >> flag_shift(n) % 32);
            }
            set_irq((flags(n) & mode_of(n).interrupts) != 0, n);
        }
    }

    void on_reset() override { std::fill(channels_.begin(), channels_.end(), channel{}); }

    tlm_utils::simple_initiator_socket<dma> master_{(std::string{basename()} + "_master").c_str()};
    tlm::tlm_generic_payload payload_;
    std::vector<channel> channels_;
    alarm wanted_{clock_, [this] { serve(); }};
};

unsigned transfer_size(std::uint32_t code) {
    return 1U << std::min(code, 2U);
}

class channel_dma final : public dma {
public:
    channel_dma(const block& place, fabric& mcu)
        : dma{place, mcu, {0x08, 0x14, 0x04, bit(1), bit(2), bit(3)}} {}

private:
    dma_mode mode_of(std::size_t n) override {
        const std::uint32_t ccr = control(n);
        return {(ccr & bit(4)) != 0,
                (ccr & bit(14)) != 0,
                (ccr & bit(5)) != 0,
                (ccr & bit(6)) != 0,
                (ccr & bit(7)) != 0,
                transfer_size(field(ccr, 9, 8)),
                transfer_size(field(ccr, 11, 10)),
                ccr & 0xEU};
    }

    unsigned flag_shift(std::size_t n) const override { return 4 * static_cast<unsigned>(n); }

    // Bit 0 stands for all of the others.
    std::uint32_t shown_flags(std::size_t n) override { return flags(n) | (flags(n) != 0 ? 1 : 0); }
    void clear_flags(std::size_t n, std::uint32_t bits) override {
        flags(n) &= (bits & 1U) != 0 ? 0 : ~bits;
    }
};

class stream_dma final : public dma {
public:
    stream_dma(const block& place, fabric& mcu)
        : dma{place, mcu, {0x10, 0x18, 0x08, bit(5), bit(4), bit(3)}} {}

private:
    // Packed through the FIFO or not, memory holds the items at the peripheral's size.
    dma_mode mode_of(std::size_t n) override {
        const std::uint32_t cr = control(n);
        const unsigned size = transfer_size(field(cr, 12, 11));
        if ((cr & bit(18)) != 0) {
            note_unmodelled("the double buffer");
        }
        return {field(cr, 7, 6) == 1,
                field(cr, 7, 6) == 2,
                (cr & bit(8)) != 0,
                (cr & bit(9)) != 0,
                (cr & bit(10)) != 0,
                size,
                size,
                (cr & 0x1CU) << 1U};
    }

    unsigned flag_shift(std::size_t n) const override {
        return static_cast<unsigned>(n / 2 * 16 + n % 2 * 6);
    }

    void stop(std::size_t n) override {
        control(n) &= ~bit(0);
        flags(n) |= at_.complete;
    }
};

} // namespace

std::unique_ptr<peripheral> dma_f1(const block& place, fabric& mcu) {
    return std::make_unique<channel_dma>(place, mcu);
}

std::unique_ptr<peripheral> dma_f4(const block& place, fabric& mcu) {
    return std::make_unique<stream_dma>(place, mcu);
}

} // namespace tm16sim::stm32
