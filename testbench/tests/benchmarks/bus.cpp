// These benchmarks drive a `peripheral` through its TLM socket, with no pins bound or traced.

#include "tests/benchmarks/bench.hpp"
#include "tests/benchmarks/scanners.hpp"

#include <tm16xx/front_panel.hpp>
#include <tm16xx/peripheral.hpp>

#include <tlm_utils/simple_initiator_socket.h>

#include <malloc.h>

namespace bench {
namespace {

using tm16xx::abstraction;

tm16xx::config at_level(abstraction level) {
    tm16xx::config settings;
    settings.level = level;
    return settings;
}

/// A peripheral with an initiator, which sc_main drives.
class bus_panel : public sc_core::sc_module {
public:
    bus_panel(const sc_core::sc_module_name& name, abstraction level)
        : sc_module{name}, panel{"panel", tm16xx::chips::tm1628, at_level(level)} {
        socket_.bind(panel.socket);
    }

    tm16xx::peripheral<32> panel;

    void light(sc_core::sc_time& delay) {
        refresh(delay);
        std::uint8_t display_on = 0x8F;
        transport(tlm::TLM_WRITE_COMMAND, tm16xx::registers::command, &display_on, 1, delay);
    }

    /// Rewrites the whole display RAM, with the digits shifted by one position.
    void refresh(sc_core::sc_time& delay) {
        std::rotate(digits_.begin(), digits_.begin() + 2, digits_.end());
        transport(tlm::TLM_WRITE_COMMAND, tm16xx::registers::ram, digits_.data(), 14, delay);
    }

    std::uint8_t first_key_byte(sc_core::sc_time& delay) {
        std::array<std::uint8_t, 8> keys{};
        transport(tlm::TLM_READ_COMMAND, tm16xx::registers::keys, keys.data(), 8, delay);
        return keys[0];
    }

    bool shows_digits() {
        return std::equal(digits_.begin(), digits_.end(), panel.save().ram.bytes.data()) &&
               panel.picture().text.find('1') != std::string::npos;
    }

private:
    void transport(tlm::tlm_command command, unsigned offset, std::uint8_t* data, unsigned length,
                   sc_core::sc_time& delay) {
        payload_.set_command(command);
        payload_.set_address(offset);
        payload_.set_data_ptr(data);
        payload_.set_data_length(length);
        socket_->b_transport(payload_, delay);
    }

    tlm_utils::simple_initiator_socket<bus_panel> socket_{"socket"};
    tlm::tlm_generic_payload payload_;
    std::array<std::uint8_t, 14> digits_ = seven_digits;
};

std::deque<bus_panel> lit_panels(unsigned count, abstraction level = abstraction::frames) {
    std::deque<bus_panel> panels;
    while (panels.size() < count) {
        panels.emplace_back(sc_core::sc_gen_unique_name("board"), level);
    }
    sc_core::sc_start(sc_core::SC_ZERO_TIME);
    for (bus_panel& board : panels) {
        sc_core::sc_time delay;
        board.light(delay);
    }
    sc_core::sc_start(100, sc_core::SC_MS);
    return panels;
}

// A key changes before each idle period and is read afterwards, which forces the model to account
// for the scans in between. All periods together have to stay under 106 days, the limit of a count
// of picoseconds.
template <int Seconds>
seconds idle() {
    constexpr unsigned spells = 100;
    auto panels = lit_panels(1);
    bus_panel& board = panels.front();
    const seconds cost = cpu_time([&] {
        for (unsigned n = 0; n < spells; ++n) {
            board.panel.set_key("K1/KS1", n % 2 != 0);
            sc_core::sc_start(Seconds, sc_core::SC_SEC);
            sc_core::sc_time delay;
            require(board.first_key_byte(delay) == n % 2, "the key is read");
            sc_core::sc_start(delay);
        }
    });
    require(board.shows_digits(), "the display is lit");
    return cost / spells;
}

double delta_cycles_in_a_day() {
    const auto panels = lit_panels(1);
    const auto before = sc_core::sc_delta_count();
    sc_core::sc_start(24 * 3600, sc_core::SC_SEC);
    return static_cast<double>(sc_core::sc_delta_count() - before);
}

// One thread refreshes each panel in turn, and waits for each access to finish. The result is the
// cost of 1,000 refreshes.
template <abstraction Level, unsigned Panels, unsigned Thousands, bool ReadsKeys = false>
seconds refreshes() {
    auto panels = lit_panels(Panels, Level);
    sc_core::sc_spawn([&] {
        for (unsigned n = 0; n < 1000 * Thousands; ++n) {
            sc_core::sc_time delay;
            panels[n % Panels].refresh(delay);
            if (ReadsKeys) {
                panels[n % Panels].first_key_byte(delay);
            }
            sc_core::wait(delay);
        }
    });
    const seconds cost = cpu_time([] { sc_core::sc_start(); });
    require(panels.back().shows_digits() && panels.back().panel.findings().empty(),
            "the digits arrive");
    return cost / Thousands;
}

/// Measures the heap memory for each chip. `build` has to return 64 elaborated chips.
template <typename Build>
double kibibytes_each(const Build& build) {
    const auto allocated = [] { return mallinfo2().uordblks + mallinfo2().hblkhd; };
    const std::size_t before = allocated();
    const auto chips = build();
    return static_cast<double>(allocated() - before) / 64 / 1024;
}

template <abstraction Level>
double kibibytes_per_chip() {
    return kibibytes_each([] { return lit_panels(64, Level); });
}

double kibibytes_per_front_panel() {
    return kibibytes_each([] {
        std::deque<tm16xx::front_panel> panels;
        while (panels.size() < 64) {
            panels.emplace_back(sc_core::sc_gen_unique_name("panel"), tm16xx::chips::tm1628);
        }
        sc_core::sc_start(sc_core::SC_ZERO_TIME);
        return panels;
    });
}

const workload frame_refresh{"refresh/frames", refreshes<abstraction::frames, 1, 200>};

const ratio idle_day{
    "Idle display: 24 h / 1 s", {"idle/24h", idle<24 * 3600>}, {"idle/1s", idle<1>}, at_most(1.1)};
const ratio frames_against_pins{"14-byte refresh: pin level / transaction level",
                                {"refresh/pins", refreshes<abstraction::pins, 1, 5>},
                                frame_refresh,
                                at_least(20)};
const ratio refreshed_chips{"14-byte refresh: 64 chips / 1 chip",
                            {"refresh/64_chips", refreshes<abstraction::frames, 64, 200>},
                            frame_refresh,
                            at_most(1.5)};
const plain_cost refresh_cost{"1,000 refreshes, each with a key read",
                              {"refresh/with_keys", refreshes<abstraction::frames, 1, 100, true>}};
const figure idle_events{"Delta cycles of an idle display in 24 h", "idle/events",
                         delta_cycles_in_a_day, at_most(0)};
const figure panel_memory{"KiB per front_panel", "memory/front_panel", kibibytes_per_front_panel,
                          at_most(64)};
const figure frame_memory{"KiB per peripheral, transaction level", "memory/frames",
                          kibibytes_per_chip<abstraction::frames>, at_most(64)};
const figure pin_memory{"KiB per peripheral, pin level", "memory/pins",
                        kibibytes_per_chip<abstraction::pins>, at_most(64)};

} // namespace
} // namespace bench
