#pragma once

#include "tm16sim/stm32/peripheral.hpp"

#include <tlm_utils/simple_initiator_socket.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace tm16sim::stm32 {

/// The base class of the DMA controllers of all series. The F4's manual says "stream" where this
/// code says "channel".
///
/// In the model, a channel serves the peripheral that its peripheral address register points to. If
/// the real MCU does not connect that peripheral to that channel, the user gets a note. Transfers
/// never stall the CPU. Channel priorities, bursts and the F4's FIFO have no effect.
class dma_controller : public peripheral {
public:
    /// The register offsets and flag bits that differ between the series.
    struct layout {
        /// The offset of the first channel's registers: control, count, peripheral address and
        /// memory address.
        std::uint32_t first_channel;
        /// The distance in bytes between the registers of two channels.
        std::uint32_t stride;
        /// The offset of the first register for clearing flags. It lies directly after the last
        /// status register.
        std::uint32_t first_clear;
        std::uint32_t complete;
        std::uint32_t half;
        std::uint32_t error;
        const char* channel_word; ///< The manual's word for a channel: "channel" or "stream".
        unsigned first_number;    ///< The manual's number for the first channel.
    };

    dma_controller(const block& place, fabric& mcu, register_map registers, const layout& chosen);

protected:
    static constexpr std::uint32_t enable = bit(0);

    /// The settings in a channel's control register.
    struct mode {
        bool to_peripheral;
        bool between_memories;
        bool circular;
        bool peripheral_steps;
        bool memory_steps;
        unsigned peripheral_size;
        unsigned memory_size;
        std::uint32_t interrupts; ///< The flags whose interrupts are enabled.
        unsigned selector;        ///< The F4's CHSEL field.
    };

    struct channel {
        std::uint32_t flags = 0;
        std::uint32_t programmed = 0; ///< The count that the firmware wrote last.
        std::uint32_t done = 0; ///< The number of items moved since the addresses were loaded.
        /// Whether check_wiring() has run since the channel was enabled.
        bool is_checked = false;
        /// The call stack of the register write that enabled the channel.
        const debug::code_path* starter = nullptr;
    };

    /// Returns the size of an item in bytes, given the value of the PSIZE or MSIZE field.
    static unsigned item_size(std::uint32_t code) { return code < 2 ? 1U << code : 4; }

    std::uint32_t control_offset(std::size_t n) const {
        return layout_.first_channel + static_cast<std::uint32_t>(n) * layout_.stride;
    }
    std::uint32_t& control(std::size_t n) { return reg(control_offset(n)); }
    std::uint32_t& count(std::size_t n) { return reg(control_offset(n) + 4); }

    const layout layout_;
    std::vector<channel> channels_;

private:
    virtual mode mode_of(std::size_t n) const = 0;
    /// Returns the bit position of a channel's flags. Positions from 32 up are in the second status
    /// register.
    virtual unsigned flag_shift(std::size_t n) const = 0;
    virtual std::uint32_t shown_flags(std::size_t n) const { return channels_[n].flags; }
    virtual void clear_flags(std::size_t n, std::uint32_t mask) { channels_[n].flags &= ~mask; }
    /// Called when the firmware has enabled a channel.
    virtual void on_start(std::size_t /*n*/) {}
    /// Called when a channel has moved its last item, or when the firmware has disabled it.
    virtual void on_stop(std::size_t /*n*/) {}

    std::uint32_t value_of(std::uint32_t offset) const final;
    void on_write(const store& written) final;
    void on_reset() final;

    void write_channel(std::size_t n, const store& written);
    void serve();
    void check_wiring(std::size_t n, const mode& chosen, const peripheral& served);
    void move_one(std::size_t n, const mode& chosen, peripheral* served);
    bool transport(tlm::tlm_command command, std::uint32_t address, unsigned size,
                   std::uint32_t& value);

    tlm_utils::simple_initiator_socket<dma_controller> master_{
        (std::string{basename()} + "_master").c_str()};
    tlm::tlm_generic_payload payload_;
    alarm wanted_{clock_, [this] { serve(); }};
};

} // namespace tm16sim::stm32
