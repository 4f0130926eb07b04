// This file declares the registers of the two kinds of DMA controller. The STM32F0 and F1 have one
// kind, and the F4 has the other.

#include "tm16sim/stm32/dma.hpp"

#include <fmt/format.h>

#include <string>
#include <string_view>

namespace tm16sim::stm32 {

namespace {

/// Declares a channel's count or address register, which cannot be written while the channel is
/// enabled.
register_spec dma_setting(std::uint32_t control, std::uint32_t offset, const std::string& name) {
    return register_spec{control + offset, name, all_bits}.locks({all_bits, control, bit(0), "EN"});
}

/// The DMA controller of the F0 and the F1.
class channel_dma final : public dma_controller {
public:
    channel_dma(const block& place, fabric& mcu)
        : dma_controller{place, mcu, registers(place.irqs.size()), places} {}

private:
    static constexpr layout places{0x08, 0x14, 0x04, bit(1), bit(2), bit(3), "channel", 1};

    static register_map registers(std::size_t channels) {
        register_map map{
            register_spec{0x00, "ISR", 0}.read_only(),
            {0x04, "IFCR", all_bits},
            register_spec{0xA8, "CSELR", 0}.lacks(bits(27, 0), "",
                                                  "choosing each channel's request"),
        };
        for (std::uint32_t n = 1; n <= channels; ++n) {
            const std::uint32_t at = places.first_channel + (n - 1) * places.stride;
            map.insert(map.end(), {{at, fmt::format("CCR{}", n), bits(14, 0)},
                                   dma_setting(at, 4, fmt::format("CNDTR{}", n)),
                                   dma_setting(at, 8, fmt::format("CPAR{}", n)),
                                   dma_setting(at, 12, fmt::format("CMAR{}", n))});
        }
        return map;
    }

    mode mode_of(std::size_t n) const override {
        const std::uint32_t ccr = control_offset(n);
        return {has(ccr, bit(4)),
                has(ccr, bit(14)),
                has(ccr, bit(5)),
                has(ccr, bit(6)),
                has(ccr, bit(7)),
                item_size(field(reg(ccr), 9, 8)),
                item_size(field(reg(ccr), 11, 10)),
                reg(ccr) & bits(3, 1),
                0};
    }

    unsigned flag_shift(std::size_t n) const override { return 4 * static_cast<unsigned>(n); }

    // Bit 0 is the channel's global flag, GIF. It is set whenever any other flag of the channel is
    // set.
    std::uint32_t shown_flags(std::size_t n) const override {
        return channels_[n].flags | (channels_[n].flags != 0 ? 1 : 0);
    }

    void clear_flags(std::size_t n, std::uint32_t mask) override {
        channels_[n].flags &= (mask & 1U) != 0 ? 0 : ~mask;
    }
};

/// The DMA controller of the F4.
class stream_dma final : public dma_controller {
public:
    stream_dma(const block& place, fabric& mcu) : dma_controller{place, mcu, registers(), places} {}

private:
    static constexpr layout places{0x10, 0x18, 0x08, bit(5), bit(4), bit(3), "stream", 0};

    static register_map registers() {
        register_map map{
            register_spec{0x00, "LISR", 0}.read_only(),
            register_spec{0x04, "HISR", 0}.read_only(),
            {0x08, "LIFCR", all_bits},
            {0x0C, "HIFCR", all_bits},
        };
        for (std::uint32_t n = 0; n < 8; ++n) {
            const std::uint32_t at = places.first_channel + n * places.stride;
            map.insert(
                map.end(),
                {register_spec{at, fmt::format("S{}CR", n), bits(28, 0)}
                     .lacks(bit(5), "PFCTRL", "letting the peripheral end a transfer")
                     .lacks(bit(15), "PINCOS", "a fixed address increment of four bytes")
                     .lacks(bit(18), "DBM", "the double buffer")
                     .locks({bits(28, 5), at, enable, "EN"}),
                 dma_setting(at, 4, fmt::format("S{}NDTR", n)),
                 dma_setting(at, 8, fmt::format("S{}PAR", n)),
                 dma_setting(at, 12, fmt::format("S{}M0AR", n)),
                 {at + 16, fmt::format("S{}M1AR", n), all_bits},
                 register_spec{at + 20, fmt::format("S{}FCR", n), bits(7, 0)}.resets_to(0x21)});
        }
        return map;
    }

    // MSIZE is ignored, and PSIZE is used as the item size on both sides. The bytes in memory are
    // the same whether or not the real FIFO packs several items into one memory access.
    mode mode_of(std::size_t n) const override {
        const std::uint32_t cr = control_offset(n);
        const unsigned size = item_size(field(reg(cr), 12, 11));
        return {field(reg(cr), 7, 6) == 1,
                field(reg(cr), 7, 6) == 2,
                has(cr, bit(8)),
                has(cr, bit(9)),
                has(cr, bit(10)),
                size,
                size,
                (reg(cr) & bits(4, 2)) << 1U,
                field(reg(cr), 28, 25)};
    }

    unsigned flag_shift(std::size_t n) const override {
        return static_cast<unsigned>(n / 2 * 16 + n % 2 * 6);
    }

    // If a stream is enabled again after it has moved all of its items, it reloads the previous
    // count.
    void on_start(std::size_t n) override {
        count(n) = count(n) != 0 ? count(n) : channels_[n].programmed;
        if ((channels_[n].flags & (layout_.complete | layout_.error)) != 0) {
            mcu_.note(fmt::format(
                "The firmware turns on {} stream {} at {{}} without clearing the stream's flags "
                "first. The stream runs in the model, but may not start on a real MCU.",
                place().name, n));
        }
        const std::uint32_t cr = control_offset(n);
        const bool uses_fifo = has(cr + 20, bit(2)) || mode_of(n).between_memories;
        if (uses_fifo && !mode_of(n).memory_steps &&
            field(reg(cr), 14, 13) != field(reg(cr), 12, 11)) {
            note_gap(cr, {bits(14, 13), "MSIZE",
                          "packing items for a memory address that is not incremented"});
        }
        if (mode_of(n).between_memories && std::string_view{place().name} == "DMA1") {
            mcu_.note("The firmware copies memory with DMA1 at {}. That works in the model, but on "
                      "a real MCU only DMA2 can do it.");
        }
    }

    void on_stop(std::size_t n) override {
        control(n) &= ~enable;
        channels_[n].flags |= layout_.complete;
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
