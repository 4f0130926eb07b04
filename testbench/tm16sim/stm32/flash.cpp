// This file models the flash interface, which sets the wait states and programs and erases the
// flash. Programming and erasing take no simulated time.

#include "tm16sim/stm32/peripheral.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

namespace tm16sim::stm32 {

namespace {

/// The base class of the flash interfaces of all series.
class flash_interface : public peripheral {
public:
    /// The masks of the bits in CR whose positions differ between the series.
    struct layout {
        std::uint32_t lock;
        std::uint32_t start;
    };

    flash_interface(const block& place, fabric& mcu, register_map registers, layout chosen)
        : peripheral{place, mcu, std::move(registers)}, layout_{chosen} {
        mcu.cpu.on_flash_store = [this](std::uint32_t address, unsigned size, std::uint64_t value) {
            const bool is_taken = handle_store(address % flash_base, size, value);
            set_irq(wants_interrupt());
            return is_taken;
        };
    }

protected:
    enum : std::uint32_t { acr = 0x00, keyr = 0x04, optkeyr = 0x08, sr = 0x0C, cr = 0x10 };
    enum : std::uint32_t { pg = bit(0), erase_one = bit(1), erase_all = bit(2) };

    /// Programs `size` bytes. As in real flash, programming can only clear bits.
    void program(std::uint32_t offset, unsigned size, std::uint64_t value) {
        for (unsigned byte = 0; byte < size; ++byte) {
            mcu_.flash[offset + byte] &= static_cast<std::uint8_t>(value >> 8 * byte);
        }
        report_done();
    }

    /// Sets an error flag in SR, and tells the user why the store had no effect.
    void refuse(std::uint32_t flag, const char* flag_name, const char* reason) {
        reg(sr) |= flag;
        mcu_.note(fmt::format("A write to flash at {{}} was refused with {} in FLASH_SR: {}.",
                              flag_name, reason));
    }

private:
    /// Handles a store to flash by the CPU. Returns false if the store causes a bus fault.
    virtual bool handle_store(std::uint32_t offset, unsigned size, std::uint64_t value) = 0;
    virtual cortex_m::fetch_timing fetch_timing() = 0;
    /// Returns the page or sector that is selected for erasing. Its base is an offset from the
    /// start of flash.
    virtual series::region chosen_for_erasing() const = 0;
    virtual void report_done() = 0;
    virtual bool wants_interrupt() const = 0;

    void erase() {
        const std::uint32_t size = mcu_.chosen.family->flash_size;
        const series::region erased =
            has(cr, erase_all) ? series::region{0, size} : chosen_for_erasing();
        if (erased.base < size) {
            mcu_.flash.load(erased.base, std::vector<std::uint8_t>(erased.size, 0xFF));
            mcu_.cpu.memory_changed(flash_base + erased.base, erased.size);
        }
        report_done();
    }

    void take_key(std::uint32_t key) {
        if (key != (has_first_key_ ? 0xCDEF'89AB : 0x4567'0123)) {
            is_locked_for_good_ = true;
            mcu_.note("The firmware writes a wrong key to FLASH_KEYR at {}. FLASH_CR stays locked "
                      "until the next reset, and a real MCU also takes a bus fault.");
        } else if (has_first_key_ && !is_locked_for_good_) {
            reg(cr) &= ~layout_.lock;
        }
        has_first_key_ = !has_first_key_;
    }

    void write_control(std::uint32_t value) {
        if (!has(cr, layout_.lock)) {
            reg(cr) = value & ~layout_.start;
            if ((value & layout_.start) != 0 && has(cr, erase_one | erase_all)) {
                erase();
            }
        } else if ((value & ~reg(cr) & (pg | erase_one | erase_all)) != 0) {
            note_ignored(cr, "the register is locked until the two keys are written to FLASH_KEYR");
        }
    }

    void on_write(const store& written) final {
        if (written.offset == sr) {
            reg(sr) &= ~written.bits;
        } else if (written.offset == keyr) {
            take_key(written.bits);
        } else if (written.offset == cr) {
            write_control(written.merged);
        } else {
            reg(written.offset) = written.merged;
        }
        if (written.offset == acr) {
            mcu_.cpu.set_fetch_timing(fetch_timing());
        }
        set_irq(wants_interrupt());
    }

    void on_reset() final {
        has_first_key_ = is_locked_for_good_ = false;
        mcu_.cpu.set_fetch_timing(fetch_timing());
    }

    layout layout_;
    bool has_first_key_ = false;
    bool is_locked_for_good_ = false;
};

/// The flash of the F0 and the F1, which is programmed in halfwords and erased in pages.
class paged_flash final : public flash_interface {
public:
    paged_flash(const block& place, fabric& mcu)
        : flash_interface{place, mcu, registers(), {lock, bit(6)}} {}

private:
    static constexpr std::uint32_t ar = 0x14;
    enum : std::uint32_t { lock = bit(7), errie = bit(10), eopie = bit(12) };
    enum : std::uint32_t { pgerr = bit(2), eop = bit(5) };

    static register_map registers() {
        return {
            {acr, "ACR", bits(5, 0)},
            {keyr, "KEYR", all_bits},
            register_spec{optkeyr, "OPTKEYR", 0}.lacks(all_bits, "", "changing the option bytes"),
            {sr, "SR", all_bits},
            register_spec{cr, "CR", eopie | errie | bit(9) | bits(7, 0)}.resets_to(lock).lacks(
                bit(13) | bits(5, 4), "", "changing the option bytes"),
            {ar, "AR", all_bits},
            register_spec{0x1C, "OBR", 0}.read_only(),
            register_spec{0x20, "WRPR", 0}.read_only().resets_to(all_bits),
        };
    }

    bool handle_store(std::uint32_t offset, unsigned size, std::uint64_t value) override {
        if (!has(cr, pg)) {
            return false;
        }
        if (size != 2 || offset % 2 != 0) {
            mcu_.note("The firmware programs flash at {} with a store that is not an aligned "
                      "halfword. On this series, such a store causes a bus fault.");
            return false;
        }
        if ((mcu_.flash[offset] & mcu_.flash[offset + 1]) != 0xFF && (value & 0xFFFFU) != 0) {
            refuse(pgerr, "PGERR", "that halfword had not been erased");
        } else {
            program(offset, size, value);
        }
        return true;
    }

    cortex_m::fetch_timing fetch_timing() override {
        reg(acr) = (reg(acr) & ~bit(5)) | (reg(acr) & bit(4)) << 1U; // PRFTBS follows PRFTBE.
        return {field(reg(acr), 2, 0), mcu_.chosen.family->flash_line_bytes, has(acr, bit(4))};
    }

    series::region chosen_for_erasing() const override {
        const std::uint32_t page = mcu_.chosen.flash_page_bytes();
        return {reg(ar) % flash_base / page * page, page};
    }

    void report_done() override { reg(sr) |= eop; }

    bool wants_interrupt() const override {
        return (has(cr, eopie) && has(sr, eop)) || (has(cr, errie) && has(sr, pgerr));
    }
};

/// The flash of the F4, which is erased in sectors. An invalid store sets an error flag, and does
/// not cause a fault.
class sectored_flash final : public flash_interface {
public:
    sectored_flash(const block& place, fabric& mcu)
        : flash_interface{place, mcu, registers(), {lock, bit(16)}} {}

private:
    enum : std::uint32_t { eopie = bit(24), errie = bit(25), lock = bit(31) };
    enum : std::uint32_t {
        eop = bit(0),
        operr = bit(1),
        pgaerr = bit(5),
        pgperr = bit(6),
        pgserr = bit(7)
    };

    static register_map registers() {
        return {
            {acr, "ACR", bits(12, 8) | bits(3, 0)},
            {keyr, "KEYR", all_bits},
            register_spec{optkeyr, "OPTKEYR", 0}.lacks(all_bits, "", "changing the option bytes"),
            {sr, "SR", all_bits},
            register_spec{cr, "CR", lock | errie | eopie | bit(16) | bits(9, 0)}
                .resets_to(lock)
                .lacks(bit(15), "MER1", "erasing the whole second bank"),
            register_spec{0x14, "OPTCR", 0}
                .read_only()
                .resets_to(0x0FFF'AAED)
                .lacks(all_bits, "", "changing the option bytes"),
            register_spec{0x18, "OPTCR1", 0}
                .read_only()
                .resets_to(0x0FFF'0000)
                .lacks(all_bits, "", "changing the option bytes"),
        };
    }

    // A 64-bit store arrives here as two 32-bit stores.
    bool handle_store(std::uint32_t offset, unsigned size, std::uint64_t value) override {
        const std::uint32_t raises = has(cr, errie) ? operr : 0U;
        if (!has(cr, pg)) {
            refuse(pgserr | raises, "PGSERR",
                   "PG in FLASH_CR is clear. If the firmware did not mean to program flash, it "
                   "has a null or damaged pointer");
        } else if (size != std::min(1U << field(reg(cr), 9, 8), 4U)) {
            refuse(pgperr | raises, "PGPERR", "the size of the write does not match PSIZE");
        } else if (offset % 16 + size > 16) {
            refuse(pgaerr | raises, "PGAERR",
                   "the write crosses the boundary of a 128-bit flash row");
        } else {
            program(offset, size, value);
        }
        return true;
    }

    cortex_m::fetch_timing fetch_timing() override {
        return {field(reg(acr), 3, 0), mcu_.chosen.family->flash_line_bytes, has(acr, bit(8)),
                has(acr, bit(9)), has(acr, bit(10))};
    }

    // Each 1 MiB bank has four sectors of 16 KiB, then one of 64 KiB, and then seven of 128 KiB.
    series::region chosen_for_erasing() const override {
        const std::uint32_t bank = field(reg(cr), 7, 7) << 20U;
        const std::uint32_t sector = field(reg(cr), 6, 3);
        return sector <= 4
                   ? series::region{bank + (sector << 14U), sector < 4 ? 0x4000U : 0x1'0000U}
                   : series::region{bank + ((sector - 4) << 17U), 0x2'0000};
    }

    // The F4 sets EOP and OPERR only if their interrupts are enabled.
    void report_done() override { reg(sr) |= has(cr, eopie) ? eop : 0U; }

    bool wants_interrupt() const override {
        return (has(cr, eopie) && has(sr, eop)) || (has(cr, errie) && has(sr, operr));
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
