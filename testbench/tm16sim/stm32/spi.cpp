// This file models the SPI's registers and status flags. spi_frames.cpp models its pins.

#include "tm16sim/stm32/spi.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace tm16sim::stm32 {

spi::spi(const block& place, fabric& mcu, bool has_fifo)
    : peripheral{place, mcu, registers(has_fifo)}, has_fifo_{has_fifo} {
    mcu.pads.add_routes(*mcu.chosen.family, place.name, signals_, true);
}

register_map spi::registers(bool has_fifo) {
    return {
        register_spec{cr1, "CR1", bits(15, 0)}
            .lacks(bit(12), "CRCNEXT", "the hardware CRC")
            .lacks(bit(13), "CRCEN", "the hardware CRC"),
        register_spec{cr2, "CR2", has_fifo ? bits(12, 0) : bits(7, 5) | bits(2, 0)}
            .resets_to(has_fifo ? 0x0700 : 0)
            .lacks(bit(4), "FRF", "the TI frame format")
            .lacks(bits(14, 13), "LDMA", "packing an odd number of SPI frames for DMA"),
        {sr, "SR", all_bits},
        {dr, "DR", all_bits},
        register_spec{0x10, "CRCPR", bits(15, 0)}.resets_to(7),
        register_spec{0x1C, "I2SCFGR", bits(12, 0)}.lacks(bit(11), "I2SMOD", "I2S"),
        register_spec{0x20, "I2SPR", bits(9, 0)}.resets_to(2),
    };
}

bool spi::requests_dma(bool write) const {
    return has(cr2, write ? bit(1) : bit(0)) && (status() & (write ? txe : rxne)) != 0;
}

unsigned spi::frame_bits() const {
    const unsigned size = field(reg(cr2), 11, 8) + 1;
    return has_fifo_ ? (size < 4 ? 8 : size) : has(cr1, bit(11)) ? 16 : 8;
}

// Returns how many bytes an access to DR reads or writes. On the F0, a 16-bit access moves two
// bytes, even if the SPI frames have 8 bits or fewer.
std::size_t spi::bytes_moved(std::uint32_t mask) const {
    return has_fifo_ ? (mask > 0xFF ? 2 : 1) : frame_bytes();
}

std::uint32_t spi::take(std::deque<std::uint8_t>& fifo, std::size_t count) {
    std::uint32_t value = 0;
    for (std::size_t n = 0; n < count && !fifo.empty(); ++n) {
        value |= std::uint32_t{fifo.front()} << 8 * n;
        fifo.pop_front();
    }
    return value;
}

void spi::put(std::deque<std::uint8_t>& fifo, std::size_t count, std::uint32_t value) {
    for (std::size_t n = 0; n < count; ++n) {
        fifo.push_back(static_cast<std::uint8_t>(value >> 8 * n));
    }
}

std::uint32_t spi::status() const {
    const std::size_t threshold = has_fifo_ && !has(cr2, bit(12)) ? 2 : 1;
    const auto level = [this](const std::deque<std::uint8_t>& fifo) {
        return has_fifo_ ? static_cast<std::uint32_t>(std::min<std::size_t>(fifo.size(), 3)) : 0;
    };
    // The F1 and the F4 keep BSY low while a master receives in bidirectional (one-wire) mode.
    const bool is_busy = is_shifting() && (has_fifo_ || !has(cr1, bidi) || has(cr1, bidi_out));
    return reg(sr) | (received_.size() >= threshold ? rxne : 0U) |
           (to_send_.size() <= (has_fifo_ ? 2U : 0U) ? txe : 0U) | (is_busy ? bsy : 0U) |
           level(received_) << 9U | level(to_send_) << 11U;
}

std::uint32_t spi::value_of(std::uint32_t offset) const {
    if (offset == dr && !received_.empty()) {
        std::deque<std::uint8_t> copy = received_;
        return take(copy, bytes_moved(all_bits));
    }
    return offset == sr ? status() : reg(offset);
}

// OVR is cleared by a read of DR followed by a read of SR. MODF is cleared by an access to SR
// followed by a write to CR1.
std::uint32_t spi::on_read(std::uint32_t offset, std::uint32_t mask) {
    if (offset == dr) {
        reg(dr) = received_.empty() ? reg(dr) : take(received_, bytes_moved(mask));
        clears_overrun_ = has(sr, ovr);
        update();
        return reg(dr);
    }
    if (offset != sr) {
        return reg(offset);
    }
    check_mode_fault();
    count_poll();
    const std::uint32_t flags = status();
    clears_mode_fault_ = has(sr, modf);
    if (std::exchange(clears_overrun_, false)) {
        reg(sr) &= ~ovr;
        update();
    }
    return flags;
}

void spi::on_write(const store& written) {
    if (written.offset == dr) {
        to_send_.resize(std::min(to_send_.size(), room() - bytes_moved(written.mask)));
        senders_.resize(to_send_.size());
        put(to_send_, bytes_moved(written.mask), written.bits);
        senders_.resize(to_send_.size(), mcu_.cpu.path_of_cause());
    } else if (written.offset == sr) {
        clears_mode_fault_ = has(sr, modf);
    } else if (written.offset == cr1) {
        controller_ = mcu_.cpu.path_of_cause();
        write_control(written.merged);
    } else {
        reg(written.offset) = written.merged;
    }
    check_mode_fault();
    check_setup();
    update();
}

void spi::write_control(std::uint32_t value) {
    if (std::exchange(clears_mode_fault_, false)) {
        reg(sr) &= ~modf;
    }
    if (polls_while_withheld_) {
        drop_frame();
    } else if (is_on() && only_receives() && (value & spe) == 0) {
        withhold_frame();
    }
    clock_is_parked_ = clock_is_parked_ && ((value ^ reg(cr1)) & (cpol | cpha)) == 0;
    reg(cr1) = value & ~(has(sr, modf) ? mstr | spe : 0U);
}

// If a master's NSS input is low, the SPI assumes that another master is using the bus, and
// disables itself.
void spi::check_mode_fault() {
    if (!is_on() || (has(cr1, ssm) ? has(cr1, ssi) : has(cr2, ssoe))) {
        return;
    }
    if (!has(cr1, ssm) && mcu_.pads.floats(signals_[nss])) {
        mcu_.note(fmt::format("{} is a master with neither SSM nor SSOE at {{}}, and its NSS pin "
                              "floats. The SPI runs in the model, but on a real MCU it stops with "
                              "a mode fault whenever that pin drifts low.",
                              place().name));
    } else if (has(cr1, ssm) || !mcu_.pads.read(signals_[nss])) {
        mcu_.note(fmt::format("{0} turned itself off at {{}}, with a mode fault (MODF): {1}.",
                              place().name,
                              has(cr1, ssm) ? "a master that has SSM set must also have SSI set"
                                            : "its NSS input is low. If NSS is not used, set SSM "
                                              "and SSI in CR1"));
        reg(cr1) &= ~(mstr | spe);
        reg(sr) |= modf;
        drop_frame();
        update();
    }
}

void spi::check_setup() {
    if (has(cr1, spe) && !has(cr1, mstr)) {
        note_gap(cr1, {spe, "SPE", "the slave mode (MSTR is clear)"});
    } else if (is_on() && has_fifo_ && has(cr2, bit(3)) && has(cr2, ssoe) &&
               !has(cr1, cpha | ssm)) {
        note_gap(cr2, {bit(3), "NSSP", "a pulse on NSS between SPI frames"});
    }
}

void spi::update() {
    start_frame();
    drive_pins();
    const std::uint32_t flags = status();
    set_irq((has(cr2, txeie) && (flags & txe) != 0) || (has(cr2, rxneie) && (flags & rxne) != 0) ||
            (has(cr2, errie) && has(sr, modf | ovr)));
    update_dma_requests();
}

void spi::on_reset() {
    to_send_.clear();
    senders_.clear();
    received_.clear();
    drop_frame();
    data_level_.reset();
    clock_is_parked_ = clears_overrun_ = clears_mode_fault_ = false;
    update();
}

std::unique_ptr<peripheral> spi_f0(const block& place, fabric& mcu) {
    return std::make_unique<spi>(place, mcu, true);
}

std::unique_ptr<peripheral> spi_f1(const block& place, fabric& mcu) {
    return std::make_unique<spi>(place, mcu, false);
}

} // namespace tm16sim::stm32
