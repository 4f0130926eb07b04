// These tests cover the I2C controllers. The register sequences follow the sections on master mode
// in ST's reference manuals.

#include "tests/tm16sim/stm32/i2c_script.hpp"

using namespace test;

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
        BOOST_TEST(run.says(script.at.is_f0 ? "in TIMINGR are both 0" : "below the manual's"));
    });
}

BOOST_AUTO_TEST_CASE(the_controller_reads_a_clock_and_writes_an_eeprom_by_polling) {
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

// A device stops sending after a NACK. The last read therefore shows how far its register pointer
// had advanced.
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
