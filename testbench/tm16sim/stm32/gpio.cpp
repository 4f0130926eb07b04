// This file models the GPIO ports. It also models the AFIO block of the STM32F1, which remaps the
// alternate functions of the pins.

#include "tm16sim/stm32/peripheral.hpp"

#include <utility>

namespace tm16sim::stm32 {

namespace {

/// The base class of the GPIO ports of all series. It passes the register settings to the class
/// `pins`, which calculates each pin's logic level.
class gpio_port : public peripheral {
public:
    /// `idr` and `brr` are the offsets of IDR and BRR. ODR and BSRR are the two registers after
    /// IDR.
    gpio_port(const block& place, fabric& mcu, register_map registers, std::uint32_t idr,
              std::uint32_t brr)
        : peripheral{place, mcu, std::move(registers)}, idr_{idr}, brr_{brr} {}

protected:
    void apply() {
        setup_ = {};
        for (unsigned pin = 0; pin < 16; ++pin) {
            decode(pin);
        }
        update_pins();
    }

    pins::setup setup_;
    /// The pins whose ODR bit selects between pull-up and pull-down.
    unsigned pulled_as_data_ = 0;

private:
    /// Decodes one pin's configuration from the registers, and adds it to `setup_`.
    virtual void decode(unsigned pin) = 0;

    char letter() const { return place().name[4]; }

    void update_pins() {
        pins::setup now = setup_;
        now.data = reg(idr_ + 4);
        now.pull_up |= now.data & pulled_as_data_;
        now.pull_down |= ~now.data & pulled_as_data_;
        mcu_.pads.configure(letter(), now);
    }

    std::uint32_t value_of(std::uint32_t offset) const override {
        return offset == idr_ ? mcu_.pads.peek(letter()) : reg(offset);
    }

    std::uint32_t on_read(std::uint32_t offset, std::uint32_t /*mask*/) override {
        return offset == idr_ ? mcu_.pads.read(letter()) : reg(offset);
    }

    void on_write(const store& written) override {
        std::uint32_t& odr = reg(idr_ + 4);
        if (written.offset == idr_ + 4) {
            odr = written.merged & 0xFFFFU;
        } else if (written.offset == idr_ + 8) {
            odr = (odr & ~(written.bits >> 16U)) | (written.bits & 0xFFFFU);
        } else if (written.offset == brr_) {
            odr &= ~written.bits;
        } else {
            reg(written.offset) = written.merged;
            apply();
            return;
        }
        update_pins();
    }

    void on_reset() override { apply(); }

    std::uint32_t idr_;
    std::uint32_t brr_;
};

/// A GPIO port of the F1, which is configured through CRL and CRH.
class f1_port final : public gpio_port {
public:
    f1_port(const block& place, fabric& mcu) : gpio_port{place, mcu, registers(), idr, brr} {}

private:
    enum : std::uint32_t { idr = 0x08, brr = 0x14 };

    static register_map registers() {
        constexpr std::uint32_t floating_inputs = 0x4444'4444;
        return {
            register_spec{0x00, "CRL", all_bits}.resets_to(floating_inputs),
            register_spec{0x04, "CRH", all_bits}.resets_to(floating_inputs),
            register_spec{idr, "IDR", all_bits}.read_only(),
            {0x0C, "ODR", all_bits},
            {0x10, "BSRR", all_bits},
            {brr, "BRR", all_bits},
            register_spec{0x18, "LCKR", bits(15, 0)}.lacks(bit(16), "LCKK", "locking the pins"),
        };
    }

    void decode(unsigned pin) override {
        const unsigned mode = field(reg(pin / 8 * 4) >> 4 * (pin % 8), 1, 0);
        const unsigned cnf = field(reg(pin / 8 * 4) >> 4 * (pin % 8), 3, 2);
        pulled_as_data_ =
            mode == 0 && cnf >= 2 ? pulled_as_data_ | bit(pin) : pulled_as_data_ & ~bit(pin);
        if (mode != 0) {
            (cnf >= 2 ? setup_.alternate : setup_.output) |= bit(pin);
            setup_.open_drain |= (cnf & 1U) << pin;
        } else if (cnf == 0) {
            setup_.analog |= bit(pin);
        }
    }
};

/// A GPIO port of the F0 or the F4, which is configured through MODER, OTYPER, PUPDR and AFR.
class f4_port final : public gpio_port {
public:
    f4_port(const block& place, fabric& mcu, bool has_brr)
        : gpio_port{place, mcu, registers(has_brr), idr, brr} {}

private:
    enum : std::uint32_t { moder = 0x00, otyper = 0x04, pupdr = 0x0C, afrl = 0x20, afrh = 0x24 };
    enum : std::uint32_t { idr = 0x10, brr = 0x28 };

    static register_map registers(bool has_brr) {
        register_map map{
            {moder, "MODER", all_bits},
            {otyper, "OTYPER", all_bits},
            {0x08, "OSPEEDR", all_bits},
            {pupdr, "PUPDR", all_bits},
            register_spec{idr, "IDR", all_bits}.read_only(),
            {0x14, "ODR", all_bits},
            {0x18, "BSRR", all_bits},
            register_spec{0x1C, "LCKR", bits(15, 0)}.lacks(bit(16), "LCKK", "locking the pins"),
            {afrl, "AFRL", all_bits},
            {afrh, "AFRH", all_bits},
        };
        if (has_brr) {
            map.emplace_back(brr, "BRR", all_bits);
        }
        return map;
    }

    void decode(unsigned pin) override {
        const unsigned mode = field(reg(moder), 2 * pin + 1, 2 * pin);
        if (mode != 0) {
            (mode == 1 ? setup_.output : mode == 2 ? setup_.alternate : setup_.analog) |= bit(pin);
        }
        if (const unsigned pull = field(reg(pupdr), 2 * pin + 1, 2 * pin); mode != 3 && pull != 0) {
            (pull == 1 ? setup_.pull_up : setup_.pull_down) |= bit(pin);
        }
        setup_.open_drain = reg(otyper);
        setup_.functions = std::uint64_t{reg(afrh)} << 32U | reg(afrl);
    }
};

class f1_afio final : public peripheral {
public:
    f1_afio(const block& place, fabric& mcu) : peripheral{place, mcu, registers()} {}

private:
    static constexpr std::uint32_t mapr = 0x04;

    // In this model, remapping affects only the SPI pins and the timer inputs.
    static register_map registers() {
        return {
            register_spec{0x00, "EVCR", bits(6, 0)}.lacks(bit(7), "EVOE", "the event output"),
            register_spec{mapr, "MAPR", bits(30, 0)}.lacks(bit(16), "TIM5CH4_IREMAP",
                                                           "measuring the LSI with TIM5"),
            register_spec{0x08, "EXTICR", bits(15, 0)}.spans(16),
            {0x1C, "MAPR2", bits(13, 0)},
        };
    }

    void on_write(const store& written) override {
        reg(written.offset) = written.merged;
        mcu_.pads.remap(reg(mapr));
    }

    void on_reset() override { mcu_.pads.remap(0); }
};

} // namespace

std::unique_ptr<peripheral> gpio_f0(const block& place, fabric& mcu) {
    return std::make_unique<f4_port>(place, mcu, true);
}

std::unique_ptr<peripheral> gpio_f1(const block& place, fabric& mcu) {
    return std::make_unique<f1_port>(place, mcu);
}

std::unique_ptr<peripheral> gpio_f4(const block& place, fabric& mcu) {
    return std::make_unique<f4_port>(place, mcu, false);
}

std::unique_ptr<peripheral> afio_f1(const block& place, fabric& mcu) {
    return std::make_unique<f1_afio>(place, mcu);
}

} // namespace tm16sim::stm32
