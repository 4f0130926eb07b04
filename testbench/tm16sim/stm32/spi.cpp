// The SPI as a master, edge by edge, on two data wires or on one. Left out: slave mode, CRC, the TI
// and NSS pulse modes, and I2S.

#include "tm16sim/stm32/peripheral.hpp"

#include <deque>
#include <utility>

namespace tm16sim::stm32 {

namespace {

class spi final : public peripheral {
public:
    /// The F0 has FIFOs of four bytes, where the others hold one frame.
    spi(const block& place, fabric& mcu, bool has_fifo)
        : peripheral{place, mcu}, has_fifo_{has_fifo} {
        mcu.pads.add_routes(*mcu.chosen.family, place.name, signals_, true);
    }

    bool requests_dma(bool write) const override {
        return has(cr2, write ? bit(1) : bit(0)) && (status() & (write ? txe : rxne)) != 0;
    }

private:
    enum : std::uint32_t { cr1 = 0x00, cr2 = 0x04, sr = 0x08, dr = 0x0C, i2scfgr = 0x1C };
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
    enum : std::uint32_t { ssoe = bit(2) };
    enum : std::uint32_t { rxne = bit(0), txe = bit(1), modf = bit(5), ovr = bit(6), bsy = bit(7) };
    enum : std::size_t { nss, sck, miso, mosi };

    bool is_on() { return has(cr1, spe) && has(cr1, mstr); }
    bool only_receives() { return has(cr1, bidi) ? !has(cr1, bidi_out) : has(cr1, rx_only); }
    cycles half_period() { return bus_period() << field(reg(cr1), 5, 3); }

    unsigned frame_bits() {
        const unsigned size = field(reg(cr2), 11, 8) + 1;
        return has_fifo_ ? (size < 4 ? 8 : size) : has(cr1, bit(11)) ? 16 : 8;
    }
    std::size_t frame_bytes() { return (frame_bits() + 7) / 8; }
    std::size_t room() { return has_fifo_ ? 4 : frame_bytes(); }
    /// On the F0, an access of 16 bits moves two short frames.
    std::size_t bytes_moved(std::uint32_t mask) {
        return has_fifo_ ? (mask > 0xFF ? 2 : 1) : frame_bytes();
    }

    std::uint32_t status() const {
        const std::size_t threshold = has_fifo_ && !has(cr2, bit(12)) ? 2 : 1;
        const auto level = [this](const std::deque<std::uint8_t>& fifo) {
            return has_fifo_ ? static_cast<std::uint32_t>(std::min<std::size_t>(fifo.size(), 3))
                             : 0;
        };
        return reg(sr) | (received_.size() >= threshold ? rxne : 0U) |
               (to_send_.size() <= (has_fifo_ ? 2U : 0U) ? txe : 0U) |
               (edges_left_ > 0 ? bsy : 0U) | level(received_) << 9U | level(to_send_) << 11U;
    }

    static std::uint32_t take(std::deque<std::uint8_t>& fifo, std::size_t count) {
        std::uint32_t value = 0;
        for (std::size_t n = 0; n < count && !fifo.empty(); ++n) {
            value |= std::uint32_t{fifo.front()} << 8 * n;
            fifo.pop_front();
        }
        return value;
    }

    static void put(std::deque<std::uint8_t>& fifo, std::size_t count, std::uint32_t value) {
        for (std::size_t n = 0; n < count; ++n) {
            fifo.push_back(static_cast<std::uint8_t>(value >> 8 * n));
        }
    }

    /// The bit of the frame whose turn it is.
    std::uint32_t current_bit() {
        const unsigned left = std::min((edges_left_ + 1) / 2, frame_bits());
        return bit(has(cr1, lsb_first) ? frame_bits() - left : left - 1);
    }

    void start_frame() {
        if (edges_left_ == 0 && is_on() && (only_receives() || to_send_.size() >= frame_bytes())) {
            out_ = only_receives() ? 0 : take(to_send_, frame_bytes());
            in_ = 0;
            edges_left_ = 2 * frame_bits();
            data_level_ = has(cr1, cpha) ? data_level_ : (out_ & current_bit()) != 0;
            next_edge_.set_in(half_period());
        }
    }

    // The edges of a burst keep their times however slow the CPU is, so its slack is dropped.
    void edge() {
        const bool trailing = edges_left_ % 2 != 0;
        const bool samples = trailing == has(cr1, cpha);
        if (samples && mcu_.pads.read(signals_[has(cr1, bidi) ? mosi : miso])) {
            in_ |= current_bit();
        }
        if (std::exchange(in_burst_, true)) {
            mcu_.clock.take_slack();
        }
        if (--edges_left_ > 0) {
            data_level_ = samples ? data_level_ : (out_ & current_bit()) != 0;
            next_edge_.set_in(half_period());
        } else {
            end_frame();
        }
        update();
        in_burst_ = edges_left_ > 0;
    }

    void end_frame() {
        if (has(cr1, bidi) && has(cr1, bidi_out)) {
            return;
        }
        if (has(sr, ovr) || received_.size() + frame_bytes() > room()) {
            reg(sr) |= ovr;
        } else {
            put(received_, frame_bytes(), in_);
        }
    }

    void update() {
        start_frame();
        // The manuals leave open what a master's pins do while it is off. The HAL turns it off and
        // on within a frame, which works on real boards, so they are taken to keep their levels.
        const bool drives = has(cr1, mstr);
        const auto level_if = [](bool driven, bool level) {
            return !driven ? pins::signal::released
                   : level ? pins::signal::high
                           : pins::signal::low;
        };
        signals_ = {level_if(has(cr1, mstr) && !has(cr1, ssm) && has(cr2, ssoe),
                             !is_on() && edges_left_ == 0),
                    level_if(drives, has(cr1, cpol) != (edges_left_ % 2 != 0)),
                    pins::signal::released, level_if(drives && !only_receives(), data_level_)};
        mcu_.pads.refresh();

        const std::uint32_t flags = status();
        set_irq((has(cr2, bit(7)) && (flags & txe) != 0) ||
                (has(cr2, bit(6)) && (flags & rxne) != 0) ||
                (has(cr2, bit(5)) && has(sr, modf | ovr)));
        if (requests_dma(true) || requests_dma(false)) {
            call_dma();
        }
    }

    // OVR is cleared by reading DR and then SR.
    std::uint32_t on_read(std::uint32_t offset, std::uint32_t mask) override {
        const std::uint32_t flags = status();
        if (offset == dr) {
            reg(dr) = received_.empty() ? reg(dr) : take(received_, bytes_moved(mask));
            clears_overrun_ = has(sr, ovr);
            update();
        } else if (offset == sr && std::exchange(clears_overrun_, false)) {
            reg(sr) &= ~ovr;
            update();
        }
        return offset == sr ? flags : reg(offset);
    }

    void on_write(const store& written) override {
        if (written.offset == dr) {
            to_send_.resize(std::min(to_send_.size(), room() - bytes_moved(written.mask)));
            put(to_send_, bytes_moved(written.mask), written.bits);
        } else if (written.offset != sr) {
            reg(written.offset) = written.merged;
            check_mode();
        }
        update();
    }

    void check_mode() {
        if (has(cr1, mstr) && has(cr1, spe) && has(cr1, ssm) && !has(cr1, ssi)) {
            reg(cr1) &= ~(mstr | spe);
            reg(sr) |= modf;
            mcu_.note(
                std::string{place().name} +
                " turned itself off at {}, with a mode fault: a master with SSM needs SSI too.");
        } else if (has(cr1, spe) && !has(cr1, mstr) && !has(sr, modf)) {
            note_unmodelled("slave mode");
        } else if (is_on()) {
            reg(sr) &= ~modf;
            const bool pulses_nss =
                has_fifo_ && has(cr2, bit(3)) && has(cr2, ssoe) && !has(cr1, cpha | ssm);
            if (pulses_nss || has(cr1, bit(13)) || has(cr2, bit(4))) {
                note_unmodelled("NSS pulses, CRC or the TI mode");
            }
        } else if (has(i2scfgr, bit(11))) {
            note_unmodelled("I2S");
        }
    }

    void on_reset() override {
        reg(cr2) = has_fifo_ ? 0x0700 : 0;
        to_send_.clear();
        received_.clear();
        edges_left_ = 0;
        next_edge_.cancel();
        update();
    }

    bool has_fifo_;
    std::array<pins::signal, 4> signals_{};
    std::deque<std::uint8_t> to_send_;
    std::deque<std::uint8_t> received_;
    std::uint32_t out_ = 0;
    std::uint32_t in_ = 0;
    unsigned edges_left_ = 0;
    bool data_level_ = true;
    bool in_burst_ = false;
    bool clears_overrun_ = false;
    cortex_m::cycle_clock::alarm next_edge_{mcu_.clock, [this] { edge(); }};
};

} // namespace

std::unique_ptr<peripheral> spi_f0(const block& place, fabric& mcu) {
    return std::make_unique<spi>(place, mcu, true);
}

std::unique_ptr<peripheral> spi_f1(const block& place, fabric& mcu) {
    return std::make_unique<spi>(place, mcu, false);
}

} // namespace tm16sim::stm32
