// The timers' counting, update and compare flags. The count is worked out when it is asked for.
// Left out: the pins, input capture, slave modes, triggers and DMA.

#include "tm16sim/stm32/peripheral.hpp"

namespace tm16sim::stm32 {

namespace {

class general_timer final : public peripheral {
public:
    general_timer(const block& place, fabric& mcu, std::uint32_t max_count)
        : peripheral{place, mcu}, max_{max_count} {}

private:
    enum : std::uint32_t {
        cr1 = 0x00,
        smcr = 0x08,
        dier = 0x0C,
        sr = 0x10,
        egr = 0x14,
        ccmr1 = 0x18,
        cnt = 0x24,
        psc = 0x28,
        arr = 0x2C,
        rcr = 0x30,
        ccr1 = 0x34,
    };
    enum : std::uint32_t {
        cen = bit(0),
        udis = bit(1),
        urs = bit(2),
        opm = bit(3),
        down = bit(4),
        centred = bit(5) | bit(6),
        arpe = bit(7),
    };
    enum : std::uint32_t { update_flag = 0x01, compare_flags = 0x1E };

    bool counts() { return has(cr1, cen) && top_ != 0; }

    // A timer gets twice the clock of an APB that is divided.
    cycles tick() const { return std::max<cycles>(bus_period() / 2, 1) * (prescaler_ + 1); }

    cycles ticks_to_turn() {
        const cycles count = reg(cnt);
        const cycles to_end = has(cr1, down) ? count : (count <= top_ ? top_ : max_) - count;
        return has(cr1, centred) ? std::max<cycles>(to_end, 1) : to_end + 1;
    }

    /// The value that would set a channel's flag, if it is clear.
    std::optional<std::uint32_t> compare_value(unsigned channel) {
        const bool captures = has(ccmr1 + channel / 2 * 4, 3U << 8 * (channel % 2));
        return captures || has(sr, bit(channel + 1))
                   ? std::nullopt
                   : std::optional{reg(ccr1 + 4 * channel) & max_};
    }

    cycles ticks_to_event() {
        cycles ticks = ticks_to_turn();
        for (unsigned channel = 0; channel < 4; ++channel) {
            if (const auto value = compare_value(channel); value && *value != reg(cnt)) {
                ticks = std::min(ticks, has(cr1, down) ? cycles{reg(cnt)} - *value
                                                       : cycles{*value} - reg(cnt));
            }
        }
        return ticks;
    }

    void turn() {
        if (repeats_ > 0) {
            --repeats_;
        } else if (!has(cr1, udis)) {
            reload();
            reg(sr) |= update_flag;
            reg(cr1) &= has(cr1, opm) ? ~cen : ~0U;
        }
        reg(cr1) ^= has(cr1, centred) ? std::uint32_t{down} : 0;
        reg(cnt) = has(cr1, down) ? top_ : 0;
    }

    void reload() {
        prescaler_ = field(reg(psc), 15, 0);
        top_ = reg(arr) & max_;
        repeats_ = field(reg(rcr), 7, 0);
    }

    void catch_up() {
        while (counts() && mcu_.clock.now() - since_ >= tick()) {
            const cycles ticks = std::min((mcu_.clock.now() - since_) / tick(), ticks_to_event());
            since_ += ticks * tick();
            if (ticks == ticks_to_turn()) {
                turn();
            } else {
                reg(cnt) = static_cast<std::uint32_t>(has(cr1, down) ? reg(cnt) - ticks
                                                                     : reg(cnt) + ticks);
            }
            for (unsigned channel = 0; channel < 4; ++channel) {
                reg(sr) |= compare_value(channel) == reg(cnt) ? bit(channel + 1) : 0;
            }
        }
        if (!counts()) {
            since_ = mcu_.clock.now();
        }
    }

    void update() {
        const std::uint32_t wanted = reg(sr) & reg(dier);
        if (place().irqs.size() == 1) {
            set_irq((wanted & (update_flag | compare_flags)) != 0);
        } else {
            set_irq((wanted & update_flag) != 0, 0);
            set_irq((wanted & compare_flags) != 0, 1);
        }
        if (counts() && has(dier, ~reg(sr) & (update_flag | compare_flags))) {
            next_event_.set(since_ + ticks_to_event() * tick());
        } else {
            next_event_.cancel();
        }
    }

    std::uint32_t on_read(std::uint32_t offset, std::uint32_t /*mask*/) override {
        catch_up();
        return reg(offset);
    }

    void on_write(const store& written) override {
        catch_up();
        if (written.offset == sr) {
            reg(sr) &= written.merged;
        } else if (written.offset == egr) {
            generate(written.bits);
        } else {
            reg(written.offset) = written.merged & max_;
        }
        if (written.offset == arr && !has(cr1, arpe)) {
            top_ = reg(arr);
        } else if (written.offset == smcr && has(smcr, 7U | bit(14))) {
            note_unmodelled("a slave or encoder mode");
        } else if (written.offset == dier && has(dier, 0x7F00)) {
            note_unmodelled("a DMA request");
        } else if ((written.offset == ccmr1 || written.offset == ccmr1 + 4) &&
                   has(written.offset, 0x0303)) {
            note_unmodelled("input capture");
        }
        update();
    }

    void generate(std::uint32_t events) {
        reg(sr) |= events & compare_flags;
        if ((events & update_flag) != 0) {
            if (!has(cr1, udis)) {
                reload();
                reg(sr) |= has(cr1, urs) ? 0 : std::uint32_t{update_flag};
            }
            reg(cr1) &= has(cr1, centred) ? ~down : ~0U;
            reg(cnt) = has(cr1, down) ? top_ : 0;
            since_ = mcu_.clock.now();
        }
    }

    void on_reset() override {
        reg(arr) = max_;
        reload();
        next_event_.cancel();
    }

    std::uint32_t max_;
    // What counts until the next update, when the registers replace it.
    std::uint32_t prescaler_ = 0;
    std::uint32_t top_ = 0;
    std::uint32_t repeats_ = 0;
    cycles since_ = 0; ///< The tick that CNT is as of.
    cortex_m::cycle_clock::alarm next_event_{mcu_.clock, [this] {
                                                 catch_up();
                                                 update();
                                             }};
};

} // namespace

std::unique_ptr<peripheral> timer(const block& place, fabric& mcu) {
    const std::string_view name = place.name;
    const bool is_wide = (name == "TIM2" || name == "TIM5") && !mcu.is(series_f1());
    return std::make_unique<general_timer>(place, mcu, is_wide ? all_bits : 0xFFFF);
}

} // namespace tm16sim::stm32
