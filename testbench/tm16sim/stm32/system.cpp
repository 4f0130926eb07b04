// This file models the small system blocks of the MCU: SYSCFG, PWR, DBGMCU, and the data that ST
// programs into the system memory.

#include "tm16sim/stm32/peripheral.hpp"

#include <array>
#include <string_view>

#include <optional>

namespace tm16sim::stm32 {

namespace {

/// The SYSCFG block of the F0. The Cortex-M0 has no VTOR, and always reads its vector table at
/// address 0. A program that is started by a boot loader therefore copies its own table to RAM, and
/// uses SYSCFG to map that RAM to address 0.
class f0_syscfg final : public peripheral {
public:
    f0_syscfg(const block& place, fabric& mcu) : peripheral{place, mcu, registers()} {}

private:
    static constexpr std::uint32_t cfgr1 = 0x00;

    static register_map registers() {
        return {
            register_spec{cfgr1, "CFGR1", bits(30, 0)}.lacks(bit(4), "PA11_PA12_RMP",
                                                             "exchanging two pairs of pins"),
            register_spec{0x08, "EXTICR", bits(15, 0)}.spans(16),
            {0x18, "CFGR2", bit(8) | bits(2, 0)},
        };
    }

    void on_write(const store& written) override {
        reg(written.offset) = written.merged;
        if (written.offset == cfgr1) {
            map_address_zero(field(written.merged, 1, 0));
        }
    }

    void map_address_zero(std::uint32_t mem_mode) {
        std::uint32_t& table = mcu_.cpu.control.vector_table;
        const std::uint32_t ram = mcu_.chosen.family->rams.front().base;
        if (table != ram) {
            table_in_flash_ = table;
        }
        if (mem_mode == 1) {
            note_gap(cfgr1, {bits(1, 0), "MEM_MODE", "mapping ST's boot loader to address 0"});
        } else {
            table = mem_mode == 3 ? ram : table_in_flash_.value_or(table);
        }
    }

    std::optional<std::uint32_t> table_in_flash_;
};

class f4_syscfg final : public peripheral {
public:
    f4_syscfg(const block& place, fabric& mcu) : peripheral{place, mcu, registers()} {}

private:
    static constexpr std::uint32_t cmpcr = 0x20;

    static register_map registers() {
        return {
            register_spec{0x00, "MEMRMP", 0}.lacks(bits(11, 0), "", "remapping the memories"),
            {0x04, "PMC", bit(23) | bits(18, 16)},
            register_spec{0x08, "EXTICR", bits(15, 0)}.spans(16),
            {cmpcr, "CMPCR", bit(8) | bit(0)},
        };
    }

    // The I/O compensation cell is ready as soon as it is enabled.
    std::uint32_t value_of(std::uint32_t offset) const override {
        return offset == cmpcr ? (has(cmpcr, bit(0)) ? bit(8) | bit(0) : 0) : reg(offset);
    }
};

/// The PWR block. The supply is a steady 3.3 V, so the voltage detector never trips, and the
/// regulators are ready immediately. The Stop and Standby modes are not modelled, and the class
/// `mcu` tells the user if the firmware enters one of them.
class power_control final : public peripheral {
public:
    power_control(const block& place, fabric& mcu)
        : peripheral{place, mcu, registers(mcu.is(series_f4()))} {}

private:
    enum : std::uint32_t { cr = 0x00, csr = 0x04 };
    enum : std::uint32_t { clear_flags = bits(3, 2), over_drive = bits(17, 16) };
    enum : std::uint32_t { brr = bit(3), bre = bit(9), vos_ready = bit(14) };

    static register_map registers(bool is_f4) {
        return {
            register_spec{cr, "CR", is_f4 ? bits(21, 0) : bits(8, 0)}.resets_to(is_f4 ? bit(14)
                                                                                      : 0),
            register_spec{csr, "CSR", bits(19, 0)}.lacks(is_f4 ? bits(8, 6) : bits(15, 8), "EWUP",
                                                         "the pins that end Standby"),
        };
    }

    std::uint32_t value_of(std::uint32_t offset) const override {
        if (offset == cr) {
            return reg(cr) & ~clear_flags;
        }
        if (!mcu_.is(series_f4())) {
            return reg(offset) & bits(15, 8);
        }
        return (reg(offset) & bits(9, 6)) | (has(csr, bre) ? brr : 0U) | vos_ready |
               (reg(cr) & over_drive);
    }
};

/// The system memory, which holds ST's factory data. Only the flash size and the values in
/// `series::presets`, such as the ADC's calibration, are modelled. The unique device ID reads as
/// zeros.
class factory_data final : public peripheral {
public:
    factory_data(const block& place, fabric& mcu)
        : peripheral{place, mcu, registers(place, mcu.chosen)} {}

private:
    static constexpr std::uint32_t unique_id_bytes = 12;

    std::uint32_t on_read(std::uint32_t offset, std::uint32_t /*mask*/) override {
        if (place().base + offset - mcu_.chosen.family->unique_id_register < unique_id_bytes) {
            mcu_.note("The firmware reads the unique device ID at {}. That is not modelled, and "
                      "reads as zeros.");
        }
        return reg(offset);
    }

    static register_map registers(const block& place, const part& chosen) {
        const std::uint32_t size_at = chosen.family->flash_size_register - place.base;
        register_map map{register_spec{size_at & ~3U, "", 0}.read_only().resets_to(
            chosen.flash_kib << 8 * (size_at % 4))};
        map.push_back(register_spec{chosen.family->unique_id_register - place.base, "", 0}
                          .spans(unique_id_bytes)
                          .read_only());
        for (const series::preset& preset : chosen.family->presets) {
            if (preset.address - place.base < place.size) {
                map.push_back(register_spec{preset.address - place.base, "", 0}.read_only());
            }
        }
        return map;
    }
};

/// Returns the value of DBGMCU_IDCODE, with an assumed revision number. Returns 0 for an F1,
/// because on a real F1 that register reads as 0 unless a debugger is attached.
std::uint32_t id_code_of(const part& chosen) {
    struct device {
        std::string_view lines;
        std::uint32_t most_flash_kib;
        std::uint32_t id;
    };
    constexpr std::array<device, 18> devices{{
        {"030", 32, 0x444},
        {"031 038", all_bits, 0x444},
        {"030", 64, 0x440},
        {"051 058", all_bits, 0x440},
        {"070", 32, 0x445},
        {"042 048", all_bits, 0x445},
        {"070 071 072 078", all_bits, 0x448},
        {"030 091 098", all_bits, 0x442},
        {"401", 256, 0x423},
        {"401", all_bits, 0x433},
        {"405 407 415 417", all_bits, 0x413},
        {"410", all_bits, 0x458},
        {"411", all_bits, 0x431},
        {"412", all_bits, 0x441},
        {"413 423", all_bits, 0x463},
        {"427 429 437 439", all_bits, 0x419},
        {"446", all_bits, 0x421},
        {"469 479", all_bits, 0x434},
    }};
    constexpr std::uint32_t revision = 0x1001;
    for (const device& each : devices) {
        if (each.lines.find(chosen.line) != std::string_view::npos &&
            chosen.flash_kib <= each.most_flash_kib) {
            return revision << 16U | each.id;
        }
    }
    return 0;
}

} // namespace

std::unique_ptr<peripheral> syscfg_f0(const block& place, fabric& mcu) {
    return std::make_unique<f0_syscfg>(place, mcu);
}

std::unique_ptr<peripheral> syscfg_f4(const block& place, fabric& mcu) {
    return std::make_unique<f4_syscfg>(place, mcu);
}

std::unique_ptr<peripheral> pwr(const block& place, fabric& mcu) {
    return std::make_unique<power_control>(place, mcu);
}

std::unique_ptr<peripheral> system_memory(const block& place, fabric& mcu) {
    return std::make_unique<factory_data>(place, mcu);
}

// CR, APB1FZ and APB2FZ select what keeps running while a debugger halts the core. They have no
// effect here, because the whole simulation halts with the core.
std::unique_ptr<peripheral> dbgmcu(const block& place, fabric& mcu) {
    return std::make_unique<peripheral>(
        place, mcu,
        register_map{register_spec{0x00, "IDCODE", 0}.read_only().resets_to(id_code_of(mcu.chosen)),
                     {0x04, "CR", all_bits},
                     {0x08, "APB1FZ", all_bits},
                     {0x0C, "APB2FZ", all_bits}});
}

} // namespace tm16sim::stm32
