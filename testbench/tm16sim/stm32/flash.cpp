// The flash's wait states, and programming and erasing, which take no time here. Left out: option
// bytes, protection and mass erase.

#include "tm16sim/stm32/peripheral.hpp"

#include <utility>

namespace tm16sim::stm32 {

namespace {

class flash_interface : public peripheral {
public:
    flash_interface(const block& place, fabric& mcu, std::uint32_t lock, std::uint32_t start)
        : peripheral{place, mcu}, lock_{lock}, start_{start} {
        mcu.cpu.on_flash_store = [this](std::uint32_t address, unsigned size, std::uint64_t value) {
            return program(address % flash_base, size, value);
        };
    }

protected:
    enum : std::uint32_t { acr = 0x00, keyr = 0x04, sr = 0x0C, cr = 0x10, ar = 0x14 };

private:
    virtual cortex_m::fetch_timing fetch_timing() = 0;
    /// The page or sector that is chosen, from the start of flash.
    virtual series::region chosen_for_erasing() = 0;
    virtual void report_done() {}

    bool program(std::uint32_t offset, unsigned size, std::uint64_t value) {
        if (!has(cr, bit(0)) || offset + size > mcu_.chosen.family->flash_size) {
            return false;
        }
        for (unsigned byte = 0; byte < size; ++byte) {
            mcu_.flash[offset + byte] &= static_cast<std::uint8_t>(value >> 8 * byte);
        }
        report_done();
        return true;
    }

    void erase() {
        const series::region erased = chosen_for_erasing();
        if (erased.base < mcu_.chosen.family->flash_size) {
            mcu_.flash.load(erased.base, std::vector<std::uint8_t>(erased.size, 0xFF));
        }
        report_done();
    }

    void on_write(const store& written) override {
        if (written.offset == sr) {
            reg(sr) &= ~written.bits;
        } else if (written.offset == keyr) {
            if (std::exchange(last_key_, written.bits) == 0x4567'0123 &&
                written.bits == 0xCDEF'89AB) {
                reg(cr) &= ~lock_;
            }
        } else if (written.offset != cr) {
            reg(written.offset) = written.merged;
        } else if (!has(cr, lock_)) {
            reg(cr) = written.merged & ~start_;
            if ((written.bits & start_) != 0) {
                has(cr, bit(1)) ? erase() : note_unmodelled("an erase other than of one page");
            }
        }
        if (written.offset == acr) {
            mcu_.cpu.set_fetch_timing(fetch_timing());
        }
    }

    void on_reset() override { mcu_.cpu.set_fetch_timing(fetch_timing()); }

    std::uint32_t lock_;
    std::uint32_t start_;
    std::uint32_t last_key_ = 0;
};

class paged_flash final : public flash_interface {
public:
    paged_flash(const block& place, fabric& mcu) : flash_interface{place, mcu, bit(7), bit(6)} {}

private:
    cortex_m::fetch_timing fetch_timing() override {
        reg(acr) = (reg(acr) & ~bit(5)) | (reg(acr) & bit(4)) << 1U; // PRFTBS follows PRFTBE.
        return {field(reg(acr), 2, 0), mcu_.chosen.family->flash_line_bytes, has(acr, bit(4))};
    }

    series::region chosen_for_erasing() override {
        const std::uint32_t page = mcu_.chosen.flash_page_bytes();
        return {reg(ar) % flash_base / page * page, page};
    }

    void report_done() override { reg(sr) |= bit(5); }
};

class sectored_flash final : public flash_interface {
public:
    sectored_flash(const block& place, fabric& mcu)
        : flash_interface{place, mcu, bit(31), bit(16)} {}

private:
    cortex_m::fetch_timing fetch_timing() override {
        return {field(reg(acr), 3, 0), mcu_.chosen.family->flash_line_bytes, has(acr, bit(8)),
                has(acr, bit(9)), has(acr, bit(10))};
    }

    // Each bank of 1 MiB has four sectors of 16 KiB, one of 64 KiB, and then those of 128 KiB.
    series::region chosen_for_erasing() override {
        const std::uint32_t bank = field(reg(cr), 7, 7) << 20U;
        const std::uint32_t sector = field(reg(cr), 6, 3);
        return sector <= 4
                   ? series::region{bank + (sector << 14U), sector < 4 ? 0x4000U : 0x1'0000U}
                   : series::region{bank + ((sector - 4) << 17U), 0x2'0000};
    }
};

} // namespace

std::unique_ptr<peripheral> flash_f1(const block& place, fabric& mcu) {
    return std::make_unique<paged_flash>(place, mcu);
}

std::unique_ptr<peripheral> flash_f4(const block& place, fabric& mcu) {
    return std::make_unique<sectored_flash>(place, mcu);
}

} // namespace tm16sim::stm32
