// Compares the edges on SEG and GRID with the scan that the datasheets' timing figures show.

#include "tests/differential/variants.hpp"
#include "tests/models/pin_host.hpp"

#include <cmath>
#include <list>

BOOST_AUTO_TEST_SUITE(scan)

using namespace test;
namespace chips = tm16xx::chips;

constexpr std::array<unsigned, 8> datasheet_duty{1, 2, 4, 10, 11, 12, 13, 14};

/// The outputs after one change. Each mask has a bit set for each pin that is on.
struct pin_change {
    double ns;
    unsigned segments, grids;
};

/// A chip that shares its CLK and DIO with other chips, and records all changes of its outputs.
struct scanned_chip : sc_core::sc_module {
    const tm16xx::chip_descriptor& type;
    tm16xx::chip chip;
    sc_core::sc_vector<sc_core::sc_signal<sc_dt::sc_logic>> seg, grid;
    std::vector<pin_change> changes;
    sc_core::sc_event resume;
    bool recording = true;

    scanned_chip(pin_host& host, const tm16xx::chip_descriptor& descriptor,
                 const tm16xx::config& settings = {},
                 const sc_core::sc_module_name& name = sc_core::sc_gen_unique_name("scanned"))
        : sc_module{name}, type{descriptor}, chip{"chip", descriptor, settings},
          seg{"seg", chip.seg.size()}, grid{"grid", chip.grid.size()} {
        host.attach(chip);
        TM16XX_HAS_PROCESS(scanned_chip);
        SC_METHOD(record);
        for (std::size_t pin = 0; pin < seg.size(); ++pin) {
            chip.seg[pin](seg[pin]);
            sensitive << seg[pin];
        }
        for (std::size_t pin = 0; pin < grid.size(); ++pin) {
            chip.grid[pin](grid[pin]);
            sensitive << grid[pin];
        }
        dont_initialize();
    }

    void record() {
        if (!recording) {
            next_trigger(resume);
            return;
        }
        const auto driven = [](const auto& lines, char on) {
            unsigned bits = 0;
            for (std::size_t pin = 0; pin < lines.size(); ++pin) {
                const char level = lines[pin].read().to_char();
                if (level != on && level != 'Z') {
                    BOOST_ERROR("an open drain is at " << level);
                }
                bits |= level == on ? 1U << pin : 0;
            }
            return bits;
        };
        changes.push_back(
            {sc_core::sc_time_stamp().to_seconds() * 1e9, driven(seg, '1'), driven(grid, '0')});
    }

    /// Checks two whole scans from `from_ns` on against the datasheet's figure, for a scan that
    /// began at `start_ns` with `word(grid)` in the RAM.
    void check(double start_ns, double from_ns, unsigned mode, unsigned duty,
               double slot_ns = 0) const {
        const reference::variant sheet = reference::variant_named(type.name);
        const auto [grids, pins] = sheet.modes.at(mode);
        slot_ns = slot_ns > 0 ? slot_ns : 256e9 / sheet.oscillator_hz;
        const double frame_ns = slot_ns * (grids + 1);
        const double first = 2 * std::ceil((from_ns - start_ns) / frame_ns / 2);

        std::vector<pin_change> expected;
        for (unsigned frame = 0; frame < 4; ++frame) {
            const double begins = start_ns + (first + frame) * frame_ns;
            for (unsigned line = 0; line < grids; ++line) {
                const double slot = begins + line * slot_ns;
                expected.push_back({slot, word(line) & pins, 0});
                if (line < sheet.grid_pins) {
                    expected.push_back({slot + slot_ns / 16, word(line) & pins, 1U << line});
                    expected.push_back({slot + slot_ns * (1 + duty) / 16, word(line) & pins, 0});
                }
            }
            const unsigned first_ks = sheet.ks_lines() > 8 && frame % 2 == 1 ? 8 : 0;
            for (unsigned pulse = 0; pulse < 8; ++pulse) {
                const unsigned ks = first_ks + pulse;
                expected.push_back(
                    {begins + (grids + pulse / 8.0) * slot_ns, sheet.has_ks(ks) ? 1U << ks : 0, 0});
            }
        }
        const auto no_edge = [](const pin_change& before, const pin_change& after) {
            return before.segments == after.segments && before.grids == after.grids;
        };
        expected.erase(std::unique(expected.begin(), expected.end(), no_edge), expected.end());

        auto seen = std::find_if(changes.begin(), changes.end(), [&](const pin_change& change) {
            return change.ns > expected.front().ns - 1;
        });
        BOOST_TEST_CONTEXT(type.name << ", mode " << mode << ", duty " << duty) {
            for (const pin_change& edge : expected) {
                BOOST_TEST_REQUIRE((seen != changes.end()));
                BOOST_TEST_REQUIRE(std::abs(seen->ns - edge.ns) <= 1,
                                   seen->ns << " is not " << edge.ns);
                BOOST_TEST_REQUIRE(seen->segments == edge.segments);
                BOOST_TEST_REQUIRE(seen->grids == edge.grids);
                ++seen;
            }
        }
    }

    /// Returns a test pattern that differs for each grid. It also sets the bits of pins that are
    /// shared with grids or do not exist.
    static unsigned word(unsigned line) { return 0xFD03 + 4 * line; }
};

double now_ns() {
    return sc_core::sc_time_stamp().to_seconds() * 1e9;
}

/// Turns the display on, and returns the time at which the mode command restarted the scan.
double light_up(pin_host& host, unsigned mode, unsigned brightness) {
    host.send({static_cast<std::uint8_t>(mode == 0 ? 3 : 0)});
    host.select();
    host.write(mode);
    const double start = now_ns();
    host.deselect();
    bytes ram;
    for (unsigned grid = 0; grid < 8; ++grid) {
        ram.push_back(static_cast<std::uint8_t>(scanned_chip::word(grid)));
        ram.push_back(static_cast<std::uint8_t>(scanned_chip::word(grid) >> 8U));
    }
    host.fill(ram, 16);
    host.send({static_cast<std::uint8_t>(0x88 + brightness)});
    return start;
}

struct family : pin_host {
    std::list<scanned_chip> members;

    family() {
        for (const tm16xx::chip_descriptor* chip : chips::all) {
            members.emplace_back(*this, *chip);
        }
    }

    void check(double start, unsigned mode, unsigned brightness) {
        const double from = now_ns() + 1e6;
        run_for(40ms);
        for (scanned_chip& member : members) {
            const reference::variant sheet = reference::variant_named(member.type.name);
            // A mode with an unchanged number of grids does not restart the scan, so skip that
            // case.
            if (!sheet.has_modes() || mode == 0 ||
                sheet.modes.at(mode).grids != sheet.modes[0].grids) {
                member.check(sheet.has_modes() ? start : 0, from, mode, datasheet_duty[brightness]);
            }
            member.changes.clear();
        }
    }

    void record(bool on) {
        for (scanned_chip& member : members) {
            member.recording = on;
            member.resume.notify(sc_core::SC_ZERO_TIME);
        }
    }
};

BOOST_FIXTURE_TEST_CASE(every_chip_mode_and_duty_is_within_a_nanosecond, family) {
    BOOST_TEST(members.size() == reference::variants.size());
    for (unsigned mode = 0; mode < 4; ++mode) {
        for (unsigned brightness = 0; brightness < 8; ++brightness) {
            check(light_up(*this, mode, brightness), mode, brightness);
        }
    }
}

BOOST_FIXTURE_TEST_CASE(nothing_drifts_in_a_minute, family) {
    for (unsigned mode = 0; mode < 4; ++mode) {
        const double start = light_up(*this, mode, 2 * mode);
        record(false);
        run_for(60s);
        record(true);
        for (unsigned brightness = 0; brightness < 8; ++brightness) {
            send({static_cast<std::uint8_t>(0x88 + brightness)});
            check(start, mode, brightness);
        }
    }
}

BOOST_FIXTURE_TEST_CASE(oscillator_and_slot_length_can_be_set, pin_host) {
    tm16xx::config settings;
    settings.oscillator_hz = 350'000;
    settings.cycles_per_slot = 224;
    scanned_chip slow{*this, chips::tt1628, settings};
    const double start = light_up(*this, 3, 7);
    run_for(40ms);
    slow.check(start, 2e6, 3, 14, 640'000);
}

BOOST_FIXTURE_TEST_CASE(a_dark_display_still_pulses_ks_unless_the_scan_is_stopped, pin_host) {
    scanned_chip running{*this, chips::tm1628};
    scanned_chip stopped{*this, chips::tc1628s};
    fill({0xFF, 0xFF});
    run_until(9100us);
    // The 13 states are: all off at power-on, KS1 to KS8, all off, KS9, KS10, and all off.
    BOOST_TEST_REQUIRE(running.changes.size() == 13U);
    BOOST_TEST(running.changes[1].segments == 1U);
    BOOST_TEST(running.changes[1].ns == 3'982'222, boost::test_tools::tolerance(1e-9));
    BOOST_TEST(stopped.changes.size() == 1U);
}

BOOST_FIXTURE_TEST_CASE(ram_shows_from_the_next_slot_and_a_mode_acts_at_once, pin_host) {
    scanned_chip shown{*this, chips::tm1668}; // A slot is 512 µs.
    fill({0, 0, 0x01, 0, 0x01});
    send({0x8F});
    run_until(600us);
    send({0xC2, 0x02, 0, 0x04});
    run_until(900us);
    BOOST_TEST(shown.changes.back().segments == 0x01U);
    run_until(1100us);
    BOOST_TEST(shown.changes.back().segments == 0x04U);
    BOOST_TEST(shown.changes.back().grids == 0x04U);
    select();
    write(0x00);
    BOOST_TEST(shown.changes.back().ns == now_ns());
    BOOST_TEST((shown.changes.back().segments | shown.changes.back().grids) == 0U);
}

BOOST_FIXTURE_TEST_CASE(bool_outputs_rest_at_the_level_of_a_loaded_pin, pin_host) {
    tm16xx::chip chip{"chip", chips::tm1668};
    attach(chip);
    sc_core::sc_signal<bool> seg1{"seg1", true};
    sc_core::sc_signal<bool> grid2{"grid2", false};
    chip.seg[0](seg1);
    chip.grid[1](grid2);
    send({0xC2, 0x01});
    send({0x8F});
    BOOST_TEST((!seg1 && grid2));
    run_until(700us);
    BOOST_TEST((seg1 && !grid2));
}

BOOST_FIXTURE_TEST_CASE(an_unobserved_display_schedules_nothing, panel_bench) {
    fill({0x06});
    send({0x8F});
    panel.press("K1/KS1");
    run_for({});
    BOOST_TEST(!sc_core::sc_pending_activity());
    run_for(24h);
    BOOST_TEST(read_keys()[0] == 1);
}

BOOST_AUTO_TEST_SUITE_END()
