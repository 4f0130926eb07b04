// The sequences are those of the reference manuals' chapters on the I2C master.

#include "tests/tm16sim/stm32/register_script.hpp"

using namespace test;

namespace {

constexpr std::uint32_t i2c1 = 0x4000'5400;
constexpr std::uint32_t clock_address = 0xD0;
constexpr std::uint32_t eeprom_address = 0xA0;

/// Sets up I2C1 at 100 kHz on PB6 and PB7.
struct i2c_script : register_script {
    // The F1 and the F4.
    enum : word {
        cr1 = i2c1,
        cr2 = i2c1 + 4,
        dr = i2c1 + 0x10,
        sr1 = i2c1 + 0x14,
        sr2 = i2c1 + 0x18
    };
    enum : word { start = 1 << 8, stop = 1 << 9, ack = 1 << 10, pos = 1 << 11 };
    enum : word { sb = 1, addr = 2, btf = 4, rxne = 0x40, txe = 0x80, af = 0x400 };
    // The F0.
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

    /// Reading SR2 is the second half of clearing ADDR.
    register_script& release() { return until_set(sr2, 1); }

    /// Sends bytes to a part, and keeps the bus.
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

} // namespace

BOOST_AUTO_TEST_SUITE(i2c_master)

BOOST_AUTO_TEST_CASE(an_empty_bus_answers_with_a_nack_and_its_interrupt) {
    for_each_series([](const std::string& series) {
        using s = i2c_script;
        i2c_script script{series};
        if (script.at.is_f0) {
            script.set(s::cr1, s::nackf).irq_pending(23).write(s::cr2, clock_address | s::begins);
            script.until_set(s::isr, s::stopf).read(s::isr).irq_pending(23);
        } else {
            script.set(s::cr2, 1 << 8).irq_pending(32);
            script.address(clock_address).read(s::sr1).irq_pending(32);
        }
        check_noted(script.run(), script.at.is_f0 ? "0 31 1 ." : "0 400 1 .",
                    "Nothing answers at the I2C address 0x68. For a clock chip, use --i2c");
    });
}

BOOST_AUTO_TEST_CASE(a_transfer_with_no_pins_set_up_gets_a_note) {
    i2c_script script{"F1"};
    script.write(script.at.port_b, 0x4444'4444);
    script.send(clock_address, {0});
    check_noted(script.run_with_parts(), ".", "while no pin has an open-drain alternate function");
}

BOOST_AUTO_TEST_CASE(a_clock_rate_that_the_manual_forbids_gets_a_note) {
    for_each_series([](const std::string& series) {
        i2c_script script{series};
        script.write(i2c1 + (script.at.is_f0 ? 0x10 : 0x1C), 0);
        script.send(clock_address, {0});
        const auto run = script.run_with_parts();
        check_noted(run, ".", "while PE is set, which the manual forbids");
        BOOST_TEST(
            run.says(script.at.is_f0 ? "TIMINGR gives SCL no period" : "below the manual's"));
    });
}

BOOST_AUTO_TEST_CASE(it_reads_a_clock_and_writes_an_eeprom_by_polling) {
    for_each_series([](const std::string& series) {
        i2c_script script{series};
        script.send(clock_address, {1});
        script.receive_three(clock_address);
        script.send(eeprom_address, {8, 0x11, 0x22});
        script.finish().delay_us(5000);
        script.send(eeprom_address, {8});
        script.receive_three(eeprom_address);
        check_quiet(script.run_with_parts(), "6 14 6 11 22 ff .");
    });
}

BOOST_AUTO_TEST_CASE(a_byte_takes_nine_clocks) {
    for_each_series([](const std::string& series) {
        i2c_script script{series};
        script.mark('a').delay_us(200);
        script.send(clock_address, {7});
        script.finish().mark('b').delay_us(200);
        script.send(clock_address, {7, 0, 0, 0});
        script.finish().mark('c');
        const auto run = script.run_with_parts("expect uart \"a\" within 1s\n"
                                               "expect uart \"b\" within 1s\n"
                                               "expect uart \"c\" within 1s\n");
        // The F0 holds SCL low while the script writes each byte.
        const double three_bytes = run.time_of(2) - 2 * run.time_of(1) + run.time_of(0);
        BOOST_TEST((three_bytes > 265e3 && three_bytes < (series == "F0" ? 330e3 : 275e3)),
                   three_bytes);
    });
}

// A part that got a NACK sends no more, so the last read shows where its pointer has stopped.
BOOST_AUTO_TEST_CASE(the_f1_receives_one_byte_and_two_bytes_as_the_manual_says) {
    using s = i2c_script;
    i2c_script script{"F1"};
    script.send(clock_address, {1});
    script.address(clock_address | 1).clear(s::cr1, s::ack);
    script.release()
        .set(s::cr1, s::stop)
        .until_set(s::sr1, s::rxne)
        .read(s::dr)
        .until_clear(s::sr2, 2);
    script.address(clock_address | 1).clear(s::cr1, s::ack).set(s::cr1, s::pos);
    script.release().until_set(s::sr1, s::btf).set(s::cr1, s::stop).read(s::dr).read(s::dr);
    script.until_clear(s::sr2, 2).clear(s::cr1, s::pos);
    script.receive_three(clock_address);
    check_quiet(script.run_with_parts(), "6 14 6 30 1 26 .");
}

BOOST_AUTO_TEST_CASE(the_f1_interrupts_for_events_and_for_data_only_if_asked) {
    using s = i2c_script;
    i2c_script script{"F1"};
    script.set(s::cr2, 1 << 9).irq_pending(31);
    script.address(clock_address).read(s::sr1).read(s::sr2).irq_pending(31).irq_pending(31);
    script.set(s::cr2, 1 << 10).irq_pending(31);
    check_quiet(script.run_with_parts(), "0 82 7 1 0 1 .");
}

BOOST_AUTO_TEST_CASE(the_f0_continues_a_transfer_with_a_new_count) {
    using s = i2c_script;
    i2c_script script{"F0"};
    script.send(clock_address, {1});
    script.set(s::cr1, s::tc)
        .write(s::cr2, clock_address | s::reads | 1 << 16 | s::reload | s::begins);
    script.irq_pending(23).until_set(s::isr, s::tcr).irq_pending(23).read(s::rxdr);
    script.write(s::cr2, 1 << 16 | s::autoend).until_set(s::isr, s::stopf).read(s::rxdr);
    check_quiet(script.run_with_parts(), "1 1 6 14 .");
}

BOOST_AUTO_TEST_CASE(dma_receives_and_the_last_byte_gets_a_nack) {
    for_each_series([](const std::string& series) {
        using s = i2c_script;
        i2c_script script{series};
        const stm32_map& at = script.at;
        const std::uint32_t channel = at.is_f4 ? 0x4002'6010 : at.is_f1 ? 0x4002'0080 : 0x4002'0030;
        script.send(clock_address, {0});
        script.set(at.ahbenr, at.is_f4 ? 1 << 21 : 1)
            .write(channel + 4, 4)
            .write(channel + 12, spare_ram);
        script.write(channel + 8, at.is_f0 ? s::word{s::rxdr} : s::word{s::dr})
            .write(channel, at.is_f4 ? 1 << 25 | 0x401 : 0x81);
        if (at.is_f0) {
            script.set(s::cr1, 1 << 15)
                .write(s::cr2, clock_address | s::reads | 4 << 16 | s::begins);
        } else {
            script.set(s::cr2, 3 << 11);
            script.address(clock_address | 1);
            script.release();
        }
        script.until_clear(channel + 4, 0xFFFF).delay_us(500);
        script.finish().read(spare_ram);
        script.receive_three(clock_address);
        check_quiet(script.run_with_parts(), "6140600 30 1 26 .");
    });
}

BOOST_AUTO_TEST_SUITE_END()
