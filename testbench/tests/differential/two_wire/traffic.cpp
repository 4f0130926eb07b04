#include "tests/differential/two_wire/reference_host.hpp"
#include "tests/differential/two_wire/timeline.hpp"

namespace differential::two_wire {
namespace {

using reference::high_by;

/// The bytes that a host means to write in one transaction, and how many it then reads.
struct intent {
    bytes written;
    unsigned reads = 0;
};

// Most control bytes turn the display on, because some chips scan their keys only while it is on.
unsigned control_byte(const variant& chip, dice& random) {
    const unsigned any = random.below(256);
    if (!chip.like_tm1650()) {
        return 0x80U | (any & 0x3FU) | random.pick({0U, 8U, 8U});
    }
    return random.pick({any, any | 1U, (any | 1U) & ~4U, (any | 1U) & ~4U});
}

intent random_intent(const variant& chip, dice& random) {
    const unsigned any = random.below(256);
    const unsigned extra = random.pick({0U, 0U, 0U, 0U, 0U, 1U, 2U});
    const auto write = [&](unsigned first, unsigned count, unsigned reads = 0) {
        intent plan{random_bytes(random, 1 + count), reads};
        plan.written.front() = static_cast<std::uint8_t>(first);
        return plan;
    };
    switch (random.below(10)) {
    case 0: // For a TM1650 or a relative, this is usually the address of another device.
        return write(any, random.below(3), random.pick({0U, 0U, 1U}));
    case 1: // These bytes lie in and around the ranges that a chip knows.
        return write(chip.like_tm1650() ? random.pick({0x46U, 0x64U}) + any % 14 : 0x40 + any % 16,
                     random.below(3));
    case 2:
    case 3:
    case 4:
        if (chip.like_tm1650()) {
            return write(chip.digit_command(any % chip.grids), random.pick({1U, 1U, 1U, 2U, 6U}));
        }
        return write(0xC0 + any % random.pick({1U, chip.grids, 64U}), random.pick({1U, 2U, 7U}));
    case 5:
    case 6:
        if (chip.like_tm1650()) {
            intent plan = write(0x48 + (any & 6U), 1 + extra);
            plan.written.at(1) = static_cast<std::uint8_t>(control_byte(chip, random));
            return plan;
        }
        return write(control_byte(chip, random), extra);
    default:
        return write(chip.like_tm1650() ? random.pick({0x4FU, 0x49U | (any & 6U)}) : 0x42, 0,
                     random.pick({1U, 1U, 1U, 1U, 1U, 0U, 2U}));
    }
}

void cycle_power_now_and_then(bus_timeline& line, unsigned one_in) {
    if (line.random().one_in(one_in)) {
        line.avoid_delayed_change();
        line.add({line.now(), power_cycle{}});
    }
}

/// A host that bit-bangs, with push-pull or open-drain outputs. Half of its transactions may have
/// misplaced starts and stops, missing clock pulses, or a clock that is too fast.
class bit_banging {
public:
    explicit bit_banging(bus_timeline& line) : line_{line}, random_{line.random()} {
        pins_.clk_by = random_.pick({high_by::release, high_by::drive});
        dio_by_ = random_.pick({high_by::release, high_by::pull_up, high_by::drive});
    }

    void transaction() {
        careless_ = random_.one_in(2);
        const auto any_time = [&] {
            return ns{careless_ ? random_.pick({1, 20, 35, 99, 101, 200, 301, 700, 2'000, 9'000})
                                : random_.pick({2'000, 5'000})};
        };
        low_ = any_time();
        high_ = any_time();
        fights_ = random_.one_in(3);
        line_.pause(ns{});

        if (!slips(12)) {
            start();
        }
        const intent plan = random_intent(line_.chip(), random_);
        for (std::size_t n = 0; n < plan.written.size() + plan.reads; ++n) {
            if (n == 0 || random_.one_in(3)) { // The byte then acts on a boundary of the scan.
                line_.pause(7 * (low_ + high_) + low_ + line_.clk_rise(pins_.clk_by));
            }
            const bool writes = n < plan.written.size();
            if (!byte(writes ? plan.written[n] : 0xFF, writes)) {
                break;
            }
        }
        if (!slips(6)) {
            stop();
        }
    }

    void rest() {
        pins_.clk_by = high_by::release;
        hold(true, true, ns{20'000}, high_by::release);
    }

private:
    bool slips(unsigned one_in) { return careless_ && random_.one_in(one_in); }

    void start() {
        if (!pins_.clk || !pins_.dio) {
            clock(true, dio_by_);
        }
        hold(true, false, high_, dio_by_);
    }

    void stop() {
        if (!slips(4)) { // Else the stop comes within the last clock pulse.
            clock(false, dio_by_);
        }
        hold(true, true, high_, dio_by_);
    }

    /// Returns false if the byte was cut short.
    bool byte(unsigned value, bool writes) {
        const high_by listening =
            dio_by_ == high_by::drive && !fights_ ? high_by::release : dio_by_;
        for (unsigned bit = 0; bit < 8; ++bit) {
            if (slips(60)) {
                return false;
            }
            cycle_power_now_and_then(line_, 1000);
            const unsigned place = line_.chip().like_tm1650() ? 7 - bit : bit;
            clock((value >> place & 1U) != 0, writes ? dio_by_ : listening);
            while (slips(60)) { // This makes a start or a stop.
                hold(true, !pins_.dio, high_, dio_by_);
            }
        }
        if (line_.chip().bus.acknowledges != slips(10)) {
            clock(!random_.one_in(6), listening);
        }
        return true;
    }

    // DIO changes with the falling edge, in the middle of the low time or with the rising edge.
    void clock(bool level, high_by how) {
        const ns wait = slips(10) ? low_ : random_.one_in(4) ? low_ / 2 : ns{};
        if (wait > ns{}) {
            hold(false, pins_.dio, wait, pins_.dio_by);
        }
        if (wait < low_) {
            hold(false, level, low_ - wait, how);
        }
        hold(true, level, high_, how);
    }

    void hold(bool clk, bool dio, ns time, high_by how) {
        pins_.clk = clk;
        pins_.dio = dio;
        pins_.dio_by = how;
        line_.avoid_delayed_change();
        const ns start = line_.now();
        line_.add({start, pins_});
        const ns sample{random_.pick({0, 29, 30, 40, 99, 100, 299, 300, 1'900, 1'900})};
        if (sample < time && (clk || random_.one_in(2))) {
            line_.add({start + sample, dio_sample{}});
        }
        line_.wait(start + time - line_.now());
    }

    bus_timeline& line_;
    dice& random_;
    host_pins pins_;
    high_by dio_by_{};
    bool careless_ = false;
    bool fights_ = false; ///< If true, a push-pull host drives DIO high while the chip answers.
    ns low_{};
    ns high_{};
};

/// A host that makes byte calls. If `fits_registers` is true, it does only what the registers of
/// `peripheral` can do. Otherwise it may also omit starts and stops, and acknowledge key bytes.
class byte_calling {
public:
    byte_calling(bus_timeline& line, bool fits_registers)
        : line_{line}, random_{line.random()}, host_{line.chip()}, free_{!fits_registers} {
        change_period();
    }

    void transaction() {
        if (random_.one_in(4)) {
            change_period();
        }
        const variant& chip = line_.chip();
        const unsigned choice = free_ ? 8 : random_.below(8);
        if (choice == 0) {
            const unsigned address = random_.below(chip.grids);
            access({kind::ram, address,
                    random_bytes(random_, 1 + random_.below(chip.grids - address))});
        } else if (choice == 1) {
            access({kind::command, control_byte(chip, random_), {}});
        } else if (choice < 4 && chip.k_lines > 0) {
            access({kind::keys, 1, {}});
        } else {
            byte_by_byte(random_.one_in(16) ? intent{} : random_intent(chip, random_));
        }
    }

    void rest() {
        if (free_) {
            access({kind::select, 0, {}});
            access({kind::deselect, 0, {}});
        }
        line_.wait(ns{20'000});
    }

private:
    using kind = bus_access::kind;

    void byte_by_byte(const intent& plan) {
        if (!free_ || !random_.one_in(10)) {
            access({kind::select, 0, {}});
        }
        for (const std::uint8_t byte : plan.written) {
            cycle_power_now_and_then(line_, 100);
            access({kind::write, byte, {}});
        }
        for (unsigned n = 0; n < plan.reads; ++n) {
            access({kind::read, free_ && random_.one_in(3) ? 1U : 0U, {}});
        }
        if (!free_ || !random_.one_in(4)) {
            access({kind::deselect, 0, {}});
        }
    }

    // The periods are chosen so that no clock edge coincides with the end of a chip's output delay.
    void change_period() {
        const unsigned period = random_.one_in(3)
                                    ? random_.pick({14U, 66U, 180U, 248U, 440U, 620U, 1000U, 1998U})
                                    : random_.pick({2000U, 4000U, 4000U, 10'000U});
        access({kind::period, period, {}});
    }

    void access(const bus_access& wanted) {
        if (wanted.what != kind::period && random_.one_in(2)) {
            reference_host trial = host_;
            trial.plan(wanted, line_.now());
            line_.pause(std::max(trial.last_byte_at() - line_.now(), ns{}) +
                        line_.clk_rise(high_by::release));
        }
        const std::vector<step> steps = host_.plan(wanted, line_.now());
        const ns end = line_.now() + std::get<bus_access>(steps.front().action).duration;
        for (const step& next : steps) {
            line_.add(next);
        }
        line_.wait(end - line_.now());
    }

    bus_timeline& line_;
    dice& random_;
    reference_host host_;
    bool free_;
};

template <typename Host>
void play_host(bus_timeline& line, Host host) {
    for (unsigned count = 1 + line.random().below(12); count > 0; --count) {
        host.transaction();
        if (line.chip().k_lines > 0 && line.random().one_in(3)) {
            line.wait_for_keys();
        }
        cycle_power_now_and_then(line, 50);
    }
    host.rest();
}

} // namespace

sequence random_traffic(const reference::two_wire::setup& setup, std::uint32_t seed) {
    for (std::uint32_t attempt = 0;; ++attempt) {
        bus_timeline line{
            setup, dice{{seed, attempt, setup.key_diodes, setup.cycles_per_slot}, setup.chip.name}};
        line.wait(ns{1000});
        const traffic kind = line.random().pick(
            {traffic::edges, traffic::edges, traffic::byte_calls, traffic::registers});
        if (kind == traffic::edges) {
            play_host(line, bit_banging{line});
        } else {
            play_host(line, byte_calling{line, kind == traffic::registers});
        }
        if (sequence run = line.finish(seed, kind); !line.has_race(run)) {
            return run;
        }
    }
}

} // namespace differential::two_wire
