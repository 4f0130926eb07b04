#pragma once

#include <cstdint>

namespace tm16sim::avr {

/// Models the AVR's SPI in master mode, one clock edge at a time. It is needed because simavr's SPI
/// does not drive any pin. All times are in CPU cycles.
class spi_master {
public:
    /// Applies a new value of the SPCR register. Leaving master mode aborts the byte that is being
    /// sent.
    void set_control(std::uint8_t spcr);
    bool enabled() const;

    /// Starts sending a byte at `cycle`. `double_speed` is the value of the SPI2X bit.
    void start(std::uint8_t byte, bool double_speed, std::uint64_t cycle);
    bool busy() const { return edges_left_ > 0; }

    /// Returns the cycle of the next SCK edge. The result is valid only while busy() is true.
    std::uint64_t next_edge() const { return last_edge_ - (edges_left_ - 1) * half_period_; }
    std::uint64_t last_edge() const { return last_edge_; }
    bool samples_at_next_edge() const;

    /// Makes the next SCK edge. `miso` is the logic level of MISO just before the edge.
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
