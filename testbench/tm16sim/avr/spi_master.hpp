#pragma once

#include <cstdint>

namespace tm16sim::avr {

/// The shift register of the AVR's SPI in master mode, edge by edge. simavr's own moves no pin.
/// Times are CPU cycles.
class spi_master {
public:
    /// Takes a value of SPCR. Leaving master mode drops the byte that is under way.
    void set_control(std::uint8_t spcr);
    bool enabled() const;

    /// `double_speed` is SPI2X.
    void start(std::uint8_t byte, bool double_speed, std::uint64_t cycle);
    bool busy() const { return edges_left_ > 0; }

    /// While it is busy.
    std::uint64_t next_edge() const { return last_edge_ - (edges_left_ - 1) * half_period_; }
    std::uint64_t last_edge() const { return last_edge_; }
    bool samples_at_next_edge() const;

    /// Makes the next edge of SCK. `miso` is the level just before it.
    void step(bool miso);

    bool sck() const;
    bool mosi() const { return mosi_; }
    std::uint8_t received() const { return received_; }

private:
    bool has(unsigned spcr_bit) const { return (control_ & spcr_bit) != 0; }
    void put_out_bit();

    std::uint8_t control_ = 0;
    std::uint8_t shift_ = 0;
    std::uint8_t received_ = 0;
    bool mosi_ = true;
    unsigned edges_left_ = 0;
    std::uint64_t half_period_ = 0;
    std::uint64_t last_edge_ = 0;
};

} // namespace tm16sim::avr
