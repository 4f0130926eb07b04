#pragma once

#include "tm16sim/stm32/peripheral.hpp"

#include <tlm_utils/simple_initiator_socket.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace tm16sim::stm32 {

/// What the DMA controllers of all series share. The F4's streams are called channels here too.
///
/// A channel serves the peripheral that its address is in, and the user gets a note if the part
/// does not wire the two together. A transfer takes no cycles from the CPU, so priorities, bursts
/// and the F4's FIFO make no difference.
class dma_controller : public peripheral {
public:
    /// Where the registers and the flags are.
    struct layout {
        std::uint32_t first_channel; ///< Its control, count, peripheral address and memory address.
        std::uint32_t stride;
        std::uint32_t first_clear; ///< The status registers end here, and as many follow to clear.
        std::uint32_t complete;
        std::uint32_t half;
        std::uint32_t error;
        const char* channel_word; ///< The manual's word for a channel.
        unsigned first_number;    ///< The manual's number for the first channel.
    };

    dma_controller(const block& place, fabric& mcu, register_map registers, const layout& chosen);

protected:
    static constexpr std::uint32_t enable = bit(0);

    /// What a channel's control register says.
    struct mode {
        bool to_peripheral;
        bool between_memories;
        bool circular;
        bool peripheral_steps;
        bool memory_steps;
        unsigned peripheral_size;
        unsigned memory_size;
        std::uint32_t interrupts; ///< The flags that interrupt.
        unsigned selector;        ///< The F4's CHSEL.
    };

    struct channel {
        std::uint32_t flags = 0;
        std::uint32_t programmed = 0; ///< The count that the firmware wrote last.
        std::uint32_t done = 0;       ///< The items moved since the addresses were loaded.
        bool is_checked = false;      ///< Whether its wiring has been checked since it was started.
        const debug::code_path* starter = nullptr; ///< The access that turned it on.
    };

    /// Returns the bytes of an item for the code in PSIZE or MSIZE.
    static unsigned item_size(std::uint32_t code) { return code < 2 ? 1U << code : 4; }

    std::uint32_t control_offset(std::size_t n) const {
        return at_.first_channel + static_cast<std::uint32_t>(n) * at_.stride;
    }
    std::uint32_t& control(std::size_t n) { return reg(control_offset(n)); }
    std::uint32_t& count(std::size_t n) { return reg(control_offset(n) + 4); }

    const layout at_;
    std::vector<channel> channels_;

private:
    virtual mode mode_of(std::size_t n) const = 0;
    /// Returns the place of a channel's flags, counting on through the status registers.
    virtual unsigned flag_shift(std::size_t n) const = 0;
    virtual std::uint32_t shown_flags(std::size_t n) const { return channels_[n].flags; }
    virtual void clear_flags(std::size_t n, std::uint32_t mask) { channels_[n].flags &= ~mask; }
    /// The firmware has turned a channel on.
    virtual void on_start(std::size_t /*n*/) {}
    /// A channel has moved its last item, or has been turned off.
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
