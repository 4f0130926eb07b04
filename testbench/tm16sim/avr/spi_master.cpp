#include "tm16sim/avr/spi_master.hpp"

#include <array>

namespace tm16sim::avr {
namespace {

// The bits of SPCR.
constexpr unsigned spe = 0x40;
constexpr unsigned dord = 0x20; // The least significant bit is sent first.
constexpr unsigned mstr = 0x10;
constexpr unsigned cpol = 0x08; // SCK idles high.
constexpr unsigned cpha = 0x04; // MISO is sampled on the trailing edge of SCK.
constexpr unsigned spr = 0x03;

constexpr std::array<unsigned, 4> dividers{4, 16, 64, 128};
constexpr unsigned edges_per_byte = 16;

} // namespace

void spi_master::set_control(std::uint8_t spcr) {
    control_ = spcr;
    if (!enabled()) {
        edges_left_ = 0;
    }
}

bool spi_master::enabled() const {
    return has(spe) && has(mstr);
}

void spi_master::start(std::uint8_t byte, bool double_speed, std::uint64_t cycle) {
    shift_ = byte;
    edges_left_ = edges_per_byte;
    half_period_ = dividers[control_ & spr] / (double_speed ? 4 : 2);
    last_edge_ = cycle + edges_per_byte * half_period_;
    if (!has(cpha)) {
        put_out_bit();
    }
}

bool spi_master::samples_at_next_edge() const {
    const bool trailing = edges_left_ % 2 != 0;
    return trailing == has(cpha);
}

void spi_master::step(bool miso) {
    const bool samples = samples_at_next_edge();
    --edges_left_;
    if (samples) {
        const unsigned in = miso ? 1 : 0;
        const unsigned old = shift_;
        shift_ = static_cast<std::uint8_t>(has(dord) ? old >> 1U | in << 7U : old << 1U | in);
    } else if (busy()) {
        put_out_bit();
    }
    if (!busy()) {
        received_ = shift_;
    }
}

bool spi_master::sck() const {
    return has(cpol) != (edges_left_ % 2 != 0);
}

void spi_master::put_out_bit() {
    mosi_ = (shift_ & (has(dord) ? 0x01U : 0x80U)) != 0;
}

} // namespace tm16sim::avr
