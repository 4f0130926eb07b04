#pragma once

#include "tests/tm16sim/stm32/register_script.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace test {

inline constexpr std::uint32_t i2c1 = 0x4000'5400;
inline constexpr std::uint32_t clock_address = 0xD0;
inline constexpr std::uint32_t eeprom_address = 0xA0;

/// A register script that first sets up I2C1 at 100 kHz on PB6 and PB7, and has helpers for I2C
/// transactions.
struct i2c_script : register_script {
    // These are the registers and bits of the F1 and the F4.
    enum : word {
        cr1 = i2c1,
        cr2 = i2c1 + 4,
        dr = i2c1 + 0x10,
        sr1 = i2c1 + 0x14,
        sr2 = i2c1 + 0x18
    };
    enum : word { start = 1 << 8, stop = 1 << 9, ack = 1 << 10, pos = 1 << 11 };
    enum : word { sb = 1, addr = 2, btf = 4, rxne = 0x40, txe = 0x80, af = 0x400 };
    // These are the registers and bits of the F0.
    enum : word { isr = i2c1 + 0x18, icr = i2c1 + 0x1C, rxdr = i2c1 + 0x24, txdr = i2c1 + 0x28 };
    enum : word { reads = 1 << 10, begins = 1 << 13, reload = 1 << 24, autoend = 1 << 25 };
    enum : word { txis = 2, received = 4, nackf = 0x10, stopf = 0x20, tc = 0x40, tcr = 0x80 };

    explicit i2c_script(const std::string& series) : register_script{series}, at{series} {
        set(at.apb1enr, 1 << 21);
        at.is_f1 ? write(at.port_b, 0xFF44'4444)
                 : write(at.port_b + 4, 0xC0).set(at.port_b, 0xA000);
        at.is_f0 ? write(i2c1 + 0x10, 0x1042'0F15)
                 : write(cr2, at.mhz).write(i2c1 + 0x1C, 5 * at.mhz);
        write(cr1, 1);
    }

    register_script& address(word byte) {
        return set(cr1, start | ack).until_set(sr1, sb).write(dr, byte).until_set(sr1, addr | af);
    }

    /// Reads SR2, which completes the clearing of ADDR and so lets the transaction continue.
    register_script& release() { return until_set(sr2, 1); }

    /// Sends bytes to the device at the address byte `to`, without sending a stop.
    void send(word to, const std::vector<word>& bytes) {
        if (at.is_f0) {
            write(cr2, to | static_cast<word>(bytes.size()) << 16 | begins);
        } else {
            address(to);
            release();
        }
        for (const word byte : bytes) {
            at.is_f0 ? until_set(isr, txis).write(txdr, byte) : until_set(sr1, txe).write(dr, byte);
        }
        at.is_f0 ? until_set(isr, tc) : until_set(sr1, btf);
    }

    register_script& finish() {
        return at.is_f0 ? set(cr2, 1 << 14).until_set(isr, stopf).write(icr, stopf)
                        : set(cr1, stop).until_clear(sr2, 2);
    }

    void receive_three(word from) {
        if (at.is_f0) {
            write(cr2, from | reads | 3 << 16 | autoend | begins).delay_us(1000);
            for (int n = 0; n < 3; ++n) {
                until_set(isr, received).read(rxdr);
            }
            until_set(isr, stopf).write(icr, stopf);
        } else {
            address(from | 1);
            release().until_set(sr1, btf).clear(cr1, ack).read(dr).until_set(sr1, btf);
            set(cr1, stop).read(dr).read(dr).until_clear(sr2, 2);
        }
    }

    firmware_run run_with_parts(const std::string& meanwhile = "") const {
        return run(meanwhile, {"--i2c", "ds3231=2026-01-30T14:06:00,24c02"});
    }

    stm32_map at;
};

} // namespace test
