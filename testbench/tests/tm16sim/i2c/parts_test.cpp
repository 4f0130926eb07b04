// These tests cover the clock chips and EEPROMs that --i2c provides, and the parsing of that
// option.

#include "harness/io/error.hpp"
#include "tm16sim/i2c/parts.hpp"

#include <boost/test/unit_test.hpp>

namespace {

using bytes = std::vector<unsigned>;

/// An I2C master on a bus. The constructor takes the list of devices in the syntax of --i2c.
struct i2c_bench {
    explicit i2c_bench(const std::string& parts) {
        tm16sim::i2c::attach_parts(wires, parts, [this] { return seconds; });
    }

    /// Starts a write and sends `data`, without a stop. Returns true if every byte was
    /// acknowledged.
    bool begin(unsigned address, const bytes& data) {
        bool acknowledged = wires.start(static_cast<std::uint8_t>(address << 1U));
        for (const unsigned byte : data) {
            acknowledged = wires.write(static_cast<std::uint8_t>(byte)) && acknowledged;
        }
        return acknowledged;
    }

    bool write(unsigned address, const bytes& data) {
        const bool acknowledged = begin(address, data);
        wires.stop();
        return acknowledged;
    }

    bytes read(unsigned address, const bytes& pointer, std::size_t count) {
        begin(address, pointer);
        wires.start(static_cast<std::uint8_t>(address << 1U | 1U));
        bytes data;
        while (data.size() < count) {
            data.push_back(wires.read(data.size() + 1 < count));
        }
        wires.stop();
        return data;
    }

    double seconds = 0;
    tm16sim::i2c::bus wires;
};

std::string refusal_of(const std::string& parts) {
    try {
        const i2c_bench bench{parts};
    } catch (const tm16sim::user_error& error) {
        return error.what();
    }
    return "";
}

} // namespace

BOOST_AUTO_TEST_SUITE(i2c_parts)

BOOST_AUTO_TEST_CASE(a_clock_keeps_the_twelve_hour_mode_and_leap_days) {
    i2c_bench bench{"ds3231=2028-02-28T00:59:59"};
    bench.write(0x68, {2, 0x71}); // 11 PM
    bench.seconds = 1;
    // One second later it is 12 AM on Tuesday, 29 February.
    BOOST_TEST(bench.read(0x68, {0}, 7) == (bytes{0, 0, 0x52, 3, 0x29, 0x02, 0x28}));
    BOOST_TEST(bench.read(0x68, {0x11}, 1) == bytes{25});
    BOOST_TEST(bench.wires.notes().empty());
}

BOOST_AUTO_TEST_CASE(the_ds1307_can_be_halted_and_has_ram) {
    i2c_bench bench{"DS1307"};
    bench.write(0x68, {0, 0x85});
    bench.write(0x68, {0x3F, 0xAB});
    bench.seconds = 10;
    BOOST_TEST(bench.read(0x68, {0x3F}, 2) == (bytes{0xAB, 0x85})); // The pointer wraps.
}

BOOST_AUTO_TEST_CASE(an_alarm_of_the_ds3231_gets_a_note) {
    i2c_bench bench{"ds3231"};
    bench.write(0x68, {0x0E, 0x05, 0xFF});
    BOOST_TEST(bench.read(0x68, {0x0F}, 1) == bytes{0x08});
    BOOST_TEST(bench.wires.notes().at(0).find("alarm") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(an_eeprom_starts_erased_and_does_not_answer_during_its_write_cycle) {
    i2c_bench bench{"24c02"};
    BOOST_TEST(bench.read(0x50, {0x10}, 2) == (bytes{0xFF, 0xFF}));
    BOOST_TEST(bench.write(0x50, {0x10, 1, 2}));
    bench.seconds = 4.9e-3;
    BOOST_TEST(!bench.write(0x50, {}));
    bench.seconds = 5.1e-3;
    BOOST_TEST(bench.write(0x50, {0x10})); // An address alone starts no write cycle.
    BOOST_TEST(bench.read(0x50, {}, 3) == (bytes{1, 2, 0xFF}));
    BOOST_TEST(bench.wires.notes().empty());
}

BOOST_AUTO_TEST_CASE(an_eeprom_stores_nothing_without_a_stop) {
    i2c_bench bench{"24c02"};
    bench.begin(0x50, {0, 42});
    BOOST_TEST(bench.read(0x50, {0}, 1) == bytes{0xFF});
    BOOST_TEST(bench.write(0x50, {}));
}

BOOST_AUTO_TEST_CASE(a_write_wraps_in_its_page_and_a_read_at_the_end_of_the_memory) {
    for (const auto& [kbit, page] : std::vector<std::pair<unsigned, unsigned>>{{1, 8},
                                                                               {2, 8},
                                                                               {4, 16},
                                                                               {8, 16},
                                                                               {16, 16},
                                                                               {32, 32},
                                                                               {64, 32},
                                                                               {128, 64},
                                                                               {256, 64},
                                                                               {512, 128}}) {
        i2c_bench bench{(kbit < 10 ? "24c0" : "24c") + std::to_string(kbit)};
        const bool is_small = kbit <= 16;
        const auto address_of = [&](unsigned cell) { return 0x50 + (is_small ? cell / 256 : 0); };
        const auto pointer_to = [&](unsigned cell, bytes data = {}) {
            data.insert(data.begin(), cell % 256);
            data.insert(data.begin(), is_small ? 0 : 1, cell / 256);
            return data;
        };
        const unsigned last = kbit * 128 - 1;
        bench.write(0x50, pointer_to(0, {7}));
        bench.seconds = 1;
        bench.write(address_of(last), pointer_to(last, {8, 9}));
        bench.seconds = 2;
        BOOST_TEST(bench.read(address_of(last), pointer_to(last), 2) == (bytes{8, 7}), kbit);
        const unsigned wrapped = last + 1 - page;
        BOOST_TEST(bench.read(address_of(wrapped), pointer_to(wrapped), 1) == bytes{9}, kbit);
    }
}

BOOST_AUTO_TEST_CASE(parts_share_a_bus_and_a_missing_one_is_named) {
    i2c_bench bench{"ds3231=2026-01-30 14:06, AT24C32@0x57"};
    BOOST_TEST(bench.read(0x68, {1}, 2) == (bytes{0x06, 0x14}));
    BOOST_TEST(bench.write(0x57, {0, 0}));
    BOOST_TEST(!bench.write(0x51, {0}));
    BOOST_TEST(bench.wires.notes() ==
               std::vector<std::string>{"Nothing answers at the I2C address 0x51. For an EEPROM, "
                                        "name its type, as in --i2c 24c02@0x51 or --i2c "
                                        "24c32@0x51."});
}

BOOST_AUTO_TEST_CASE(a_scan_of_the_bus_gets_one_note) {
    i2c_bench bench{"24c04"};
    for (unsigned address = 1; address < 128; ++address) {
        BOOST_TEST(bench.write(address, {}) == (address == 0x50 || address == 0x51));
    }
    BOOST_TEST(bench.wires.notes().size() == 1U);
    BOOST_TEST(bench.wires.notes().at(0).find("125 of the 127") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(an_invalid_list_is_refused_with_its_cause) {
    for (const auto& [parts, cause] : {std::pair{"pcf8563", "unknown device"},
                                       {"24c02,", "unknown device"},
                                       {"24c2", "did you mean"},
                                       {"ds1307=2026-02-30T00:00:00", "is not a time"},
                                       {"ds1307=1999-01-01", "is not a time"},
                                       {"ds3231=", "is not a time"},
                                       {"ds3231@0x69", "always at the address 0x68"},
                                       {"ds1307,ds3231", "both answer at 0x68"},
                                       {"24c16,24c02@0x57", "both answer at 0x57"},
                                       {"24c08@0xA0", "can be at 0x50, 0x54"},
                                       {"24c02@", "is not a 7-bit address"},
                                       {"24c02=0x51", "takes no value"}}) {
        BOOST_TEST(refusal_of(parts).find(cause) != std::string::npos, refusal_of(parts));
    }
}

BOOST_AUTO_TEST_SUITE_END()
