#include "tests/differential/sequence.hpp"

#include "tests/differential/reference_host.hpp"
#include "tests/differential/scan_timeline.hpp"

#include <sstream>

namespace differential {
namespace {

struct frame_plan {
    bytes written;
    unsigned reads = 0;
};

// The command can be any byte, but commands that light the display or read the keys are favoured.
frame_plan random_frame(dice& random) {
    const unsigned any = random.below(256);
    const unsigned read = 0x42U | (any & (random.one_in(4) ? 0x3CU : 0U));
    const unsigned address = 0xC0U | any;
    const unsigned command = random.pick({any & 0x3FU, 0x40U | (any & 0x3FU), 0x80U | (any & 0x3FU),
                                          0x88U | (any & 0x37U), address, address, read, read});

    const unsigned data = command == address ? random.pick({1U, 2U, 3U, 6U, 17U})
                                             : random.pick({0U, 0U, 0U, 0U, 0U, 2U});
    frame_plan plan{random_bytes(random, 1 + data)};
    plan.written.front() = static_cast<std::uint8_t>(command);
    plan.reads = command == read || random.one_in(16) ? random.pick({0U, 2U, 4U, 5U, 5U, 6U}) : 0;
    return plan;
}

/// Generates transactions like those of careless bit-banging firmware. They have arbitrary speeds,
/// simultaneous edges, incomplete bytes, and clock pulses while STB is high.
class pin_traffic {
public:
    explicit pin_traffic(scan_timeline& line) : line_{line}, random_{line.random()} {}

    void frame() {
        const auto any_time = [&] {
            return ns{random_.pick({1, 50, 99, 100, 150, 200, 299, 300, 500, 500, 500, 9'000})};
        };
        low_ = any_time();
        high_ = any_time();
        line_.pause(ns{});
        if (!random_.one_in(16)) {
            pins_.stb = false;
            hold_or_join();
        }

        const frame_plan plan = random_frame(random_);
        bytes all = plan.written;
        all.resize(all.size() + plan.reads, 0xFF);
        const std::size_t bits = random_.one_in(6) ? random_.below(8 * all.size()) : 8 * all.size();
        for (std::size_t bit = 0; bit < bits; ++bit) {
            if (bit % 8 == 0 && (bit == 0 || random_.one_in(4))) {
                flush();
                line_.pause(7 * (low_ + high_) + low_);
            }
            if (random_.one_in(500)) {
                flush();
                line_.add({line_.now(), power_cycle{}});
            }
            clock((all[bit / 8] >> bit % 8 & 1) != 0, bit + 1 == bits);
        }

        if (random_.one_in(4)) { // CLK idles low.
            flush();
            pins_.clk = false;
            hold_or_join();
        }
        pins_.stb = true;
        hold(high_);
    }

    void rest() {
        pins_ = {};
        hold(ns{1});
    }

private:
    void clock(bool level, bool last) {
        pins_.clk = false;
        if (!random_.one_in(8)) { // Else DIO changes with the rising edge.
            pins_.dio = level;
        }
        hold(low_);
        pins_.clk = true;
        pins_.dio = level;
        if (last) {
            hold_or_join();
        } else {
            hold(high_);
        }
    }

    /// Usually applies the pending pin change now. Sometimes it defers the change, so that it
    /// happens at the same instant as the next change.
    void hold_or_join() {
        joined_ = true;
        if (!random_.one_in(4) || (pins_.stb == line_.pins().stb && !pins_.clk)) {
            hold(high_);
        }
    }

    void flush() {
        if (joined_ && random_.one_in(2)) {
            hold(high_);
        }
    }

    void hold(ns time) {
        const ns start = line_.now();
        line_.add({start, pins_});
        joined_ = false;
        const ns sample{random_.pick({0, 99, 100, 299, 300})};
        if (sample < time && random_.one_in(2)) {
            line_.add({start + sample, dio_sample{}});
        }
        line_.wait(start + time - line_.now());
    }

    scan_timeline& line_;
    dice& random_;
    host_pins pins_;
    bool joined_ = false;
    ns low_{};
    ns high_{};
};

/// Generates accesses to the registers of `peripheral`. Each transaction is either one access or a
/// series of single bytes.
class bus_traffic {
public:
    explicit bus_traffic(scan_timeline& line)
        : line_{line}, random_{line.random()}, host_{line.variant()} {
        change_period();
    }

    void frame() {
        if (random_.one_in(8)) {
            change_period();
        }
        const unsigned ram_size = line_.variant().ram_size;
        const unsigned address = random_.one_in(2) ? 0 : random_.below(ram_size);
        const frame_plan plan = random_frame(random_);
        switch (random_.below(8)) {
        case 0:
            access(kind::ram, address, random_bytes(random_, 1 + random_.below(16 - address)));
            break;
        case 1:
            if (line_.variant().key_bytes() > 0) {
                access(kind::keys, line_.variant().key_bytes());
            }
            break;
        case 2:
        case 3:
            access(kind::command, plan.written.front());
            break;
        default:
            byte_by_byte(random_.one_in(16) ? frame_plan{} : plan);
        }
    }

    void rest() {}

private:
    using kind = bus_access::kind;

    void byte_by_byte(const frame_plan& plan) {
        access(kind::select);
        for (std::size_t n = 0; n < plan.written.size() + plan.reads; ++n) {
            if (random_.one_in(64)) {
                line_.add({line_.now(), power_cycle{}});
                host_.lose_frame();
            }
            if (random_.one_in(32)) {
                change_period();
            }
            const bool writes = n < plan.written.size();
            // During a key read, a write to the DATA register drives its byte on DIO, but
            // exchange() does not. Sending 0xFF gives the same levels in both cases.
            const unsigned byte = writes && !host_.reading() ? plan.written[n] : 0xFF;
            access(writes ? kind::write : kind::read, byte);
        }
        // A long pause here checks that a mode or display control command takes effect before STB
        // rises.
        const bool moves_scan = !plan.written.empty() && (plan.written.front() & 0x40U) == 0;
        if (moves_scan && random_.one_in(2)) {
            line_.wait(ns{random_.below(20'000'000)});
        }
        access(kind::deselect);
    }

    void change_period() {
        access(kind::period, random_.pick({1000U, 1000U, 1000U, 1000U, 2U, 101U, 150U, 200U, 300U,
                                           598U, 600U, 799U, 800U, 999U, 2001U, 40'000U}));
    }

    void access(kind what, unsigned value = 0, const bytes& data = {}) {
        const bus_access wanted{what, value, data};
        if (what != kind::period && (what != kind::read || random_.one_in(4))) {
            line_.pause(lead_of(wanted));
        }
        const ns start = line_.now();
        const std::vector<step> steps = host_.plan(wanted, start);
        for (const step& next : steps) {
            line_.add(next);
        }
        line_.wait(start + std::get<bus_access>(steps.front().action).duration - line_.now());
    }

    /// Returns the time from the start of an access to the edge on which the chip acts.
    ns lead_of(bus_access wanted) {
        if (wanted.what == kind::keys) {
            wanted.value = 0;
        }
        const ns start = line_.now() + std::chrono::seconds{1};
        reference_host trial = host_;
        trial.plan(wanted, start);
        return std::max(trial.last_rise() - start, ns{});
    }

    scan_timeline& line_;
    dice& random_;
    reference_host host_;
};

template <typename Traffic>
void add_traffic(scan_timeline& line) {
    line.wait(ns{1000}); // At time zero, serial_device first leaves STB high for a legal pulse.
    Traffic host{line};
    for (unsigned frames = 1 + line.random().below(24); frames > 0; --frames) {
        host.frame();
        if (line.random().one_in(40)) {
            line.pause(ns{});
            line.add({line.now(), power_cycle{}});
        }
    }
    host.rest();
}

struct step_printer {
    std::ostream& out;

    void operator()(const host_pins& p) const {
        const auto symbol = [](bool high, reference::high_by how) {
            return high ? std::string_view{"zu1"}.at(static_cast<std::size_t>(how)) : '0';
        };
        out << "STB " << p.stb << " CLK " << symbol(p.clk, p.clk_by) << " DIO "
            << symbol(p.dio, p.dio_by);
    }
    void operator()(const bus_access& access) const {
        constexpr std::array names{"period", "select",  "deselect", "write",
                                   "read",   "command", "ram",      "keys"};
        out << names.at(static_cast<std::size_t>(access.what)) << " 0x" << std::hex << access.value
            << std::dec;
    }
    void operator()(const key_change& key) const {
        out << (key.closed ? "press K line " : "release K line ") << key.k + 1 << "/KS"
            << key.ks + 1;
    }
    void operator()(dio_sample /*sample*/) const { out << "sample DIO"; }
    void operator()(power_cycle /*cycle*/) const { out << "power cycle"; }
    void operator()(look /*look*/) const { out << "look"; }
};

} // namespace

sequence random_sequence(const reference::setup& setup, std::uint32_t seed) {
    scan_timeline line{setup, seed};
    const bool on_bus = line.random().one_in(2);
    if (on_bus) {
        add_traffic<bus_traffic>(line);
    } else {
        add_traffic<pin_traffic>(line);
    }
    return line.finish(seed, on_bus ? traffic::registers : traffic::edges);
}

std::string to_string(const sequence& run) {
    std::ostringstream out;
    for (const step& s : run.steps) {
        out << s.at.count() << " ns (issued at " << s.issued.count() << "): ";
        std::visit(step_printer{out}, s.action);
        out << '\n';
    }
    return out.str();
}

} // namespace differential
