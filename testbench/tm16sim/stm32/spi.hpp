#pragma once

#include "tm16sim/stm32/peripheral.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>

namespace tm16sim::stm32 {

/// An SPI controller in master mode, with two data wires or one. It drives every edge of SCK and of
/// the data onto the MCU's pins. In this class, a "frame" is an SPI data frame of 4 to 16 bits.
///
/// spi.cpp implements the registers, and spi_frames.cpp implements the shift register and the pins.
class spi final : public peripheral {
public:
    /// `has_fifo` is true for the F0, which has 4-byte FIFOs. The other series buffer one frame.
    spi(const block& place, fabric& mcu, bool has_fifo);

    bool requests_dma(bool write) const override;

private:
    enum : std::uint32_t { cr1 = 0x00, cr2 = 0x04, sr = 0x08, dr = 0x0C };
    enum : std::uint32_t {
        cpha = bit(0),
        cpol = bit(1),
        mstr = bit(2),
        spe = bit(6),
        lsb_first = bit(7),
        ssi = bit(8),
        ssm = bit(9),
        rx_only = bit(10),
        bidi_out = bit(14),
        bidi = bit(15),
    };
    enum : std::uint32_t { ssoe = bit(2), errie = bit(5), rxneie = bit(6), txeie = bit(7) };
    enum : std::uint32_t { rxne = bit(0), txe = bit(1), modf = bit(5), ovr = bit(6), bsy = bit(7) };
    enum : std::size_t { nss, sck, miso, mosi };

    /// The frame in the shift register.
    struct frame {
        std::uint32_t out = 0;
        std::uint32_t in = 0;
        unsigned edges_left = 0;
        /// Whether this frame began at the last edge of the previous frame.
        bool follows_another = false;
        /// The call stack of the register access that started this frame.
        const debug::code_path* starter = nullptr;
    };

    static register_map registers(bool has_fifo);
    static std::uint32_t take(std::deque<std::uint8_t>& fifo, std::size_t count);
    static void put(std::deque<std::uint8_t>& fifo, std::size_t count, std::uint32_t value);

    bool is_on() const { return has(cr1, spe) && has(cr1, mstr); }
    bool only_receives() const { return has(cr1, bidi) ? !has(cr1, bidi_out) : has(cr1, rx_only); }
    bool is_shifting() const {
        return !polls_while_withheld_ && (frame_.edges_left > 0 || last_bit_.is_set());
    }
    cycles half_period() const { return cycles{1} << field(reg(cr1), 5, 3); }
    unsigned frame_bits() const;
    std::size_t frame_bytes() const { return (frame_bits() + 7) / 8; }
    std::size_t room() const { return has_fifo_ ? 4 : frame_bytes(); }
    std::size_t bytes_moved(std::uint32_t mask) const;
    std::uint32_t status() const;

    std::uint32_t value_of(std::uint32_t offset) const override;
    std::uint32_t on_read(std::uint32_t offset, std::uint32_t mask) override;
    void on_write(const store& written) override;
    void on_reset() override;
    void write_control(std::uint32_t value);
    void check_mode_fault();
    void check_setup();
    void update();

    // These functions are defined in spi_frames.cpp.
    std::uint32_t current_bit() const;
    void start_frame();
    void edge();
    void deliver_frame();
    /// Called when the firmware disables a receive-only SPI. If the current frame has barely begun,
    /// this function suspends ("withholds") the frame, which is later either dropped or resumed.
    void withhold_frame();
    void drop_frame();
    void count_poll();
    void drive_pins();

    bool has_fifo_;
    std::array<pins::signal, 4> signals_{};
    std::deque<std::uint8_t> to_send_;
    /// For each byte in `to_send_`, the call stack of the access that wrote it.
    std::deque<const debug::code_path*> senders_;
    const debug::code_path* controller_ = nullptr; ///< The call stack of the last write to CR1.
    std::deque<std::uint8_t> received_;
    frame frame_;
    std::optional<bool> data_level_; ///< The level of MOSI, which is unknown before the first bit.
    bool in_burst_ = false;
    /// Whether a withheld frame has left SCK at its active level.
    bool clock_is_parked_ = false;
    bool clears_overrun_ = false;
    bool clears_mode_fault_ = false;
    /// The number of reads of SR since a frame was withheld. It is empty if no frame is withheld.
    std::optional<unsigned> polls_while_withheld_;
    alarm next_edge_{clock_, [this] { edge(); }};
    alarm last_bit_{clock_, [this] { update(); }};
};

} // namespace tm16sim::stm32
