// Implements the panel that `tm16sim pipe` and `tm16sim qemu` drive for an external program. There
// is one implementation for the chips that take commands, and one for the TC8168.

#include "tm16sim/pipe/remote_panel.hpp"

#include "harness/io/error.hpp"

#include <fmt/format.h>
#include <tm16xx/kernel.hpp>
#include <tm16xx/tc8168_panel.hpp>

#include <algorithm>
#include <deque>
#include <vector>

namespace tm16sim {
namespace {

/// One or more display modules that share CLK and DIO. Each has one chip, of any type except the
/// TC8168. A serial_device queues its input, so a pin change does not have to wait for the kernel.
class serial_modules final : public remote_panel {
public:
    serial_modules(const tm16xx::chip_descriptor& chip, const tm16xx::config& settings,
                   std::size_t count)
        : remote_panel{settings.pacing} {
        if (count > 1 && chip.link.two_wire) {
            throw user_error{fmt::format(
                "the {} has no STB, so several modules cannot share its wires", chip.name)};
        }
        row_ = module_row::make("panel", count, [&](const char* name, std::size_t) {
            auto module = std::make_unique<tm16xx::serial_device>(name, chip, settings);
            modules_.push_back(module.get());
            return module;
        });
    }

    tm16xx::device& device() override { return *row_; }

    // The loop must read every module, even after one has pulled DIO low, because each module
    // checks the time at which the host samples DIO.
    bool read_data() override {
        catch_up();
        bool high = true;
        for (tm16xx::serial_device* module : modules_) {
            high = module->read_dio(sc_core::SC_ZERO_TIME) && high;
        }
        return high;
    }

    void set_clock_period(std::chrono::nanoseconds period) override {
        for (tm16xx::serial_device* module : modules_) {
            module->set_clock_period(period);
        }
    }

    void select(std::size_t module) override {
        catch_up();
        sc_core::sc_time delay;
        modules_.at(module)->select(delay);
        advance_by(delay);
        selected_.at(module) = true;
    }

    void deselect() override {
        catch_up();
        for (tm16xx::serial_device* module : modules_) {
            sc_core::sc_time delay;
            module->deselect(delay);
            advance_by(delay);
        }
        selected_.fill(false);
    }

    std::uint8_t exchange(std::uint8_t byte) override {
        catch_up();
        // A module that is not selected returns the host's own byte. During a read the host
        // releases DIO, so that byte must not be mixed into the selected module's answer.
        unsigned from_all = 0xFF;
        unsigned from_selected = 0xFF;
        bool any_selected = false;
        for (std::size_t n = 0; n < modules_.size(); ++n) {
            sc_core::sc_time delay;
            const unsigned heard = modules_[n]->exchange(byte, delay);
            advance_by(delay);
            from_all &= heard;
            from_selected &= selected_[n] ? heard : 0xFF;
            any_selected = any_selected || selected_[n];
        }
        return static_cast<std::uint8_t>(any_selected ? from_selected : from_all);
    }

    void start() override {
        catch_up();
        sc_core::sc_time delay;
        modules_.front()->start(delay);
        advance_by(delay);
    }

    bool write(std::uint8_t byte) override {
        catch_up();
        sc_core::sc_time delay;
        const bool acknowledged = modules_.front()->write(highest_bit_first(byte), delay);
        advance_by(delay);
        return acknowledged;
    }

    std::uint8_t read(bool acknowledge) override {
        catch_up();
        sc_core::sc_time delay;
        const std::uint8_t byte = modules_.front()->read(acknowledge, delay);
        advance_by(delay);
        return highest_bit_first(byte);
    }

private:
    void advance_by(const sc_core::sc_time& delay) {
        advance_to(tm16xx::now() + tm16xx::from_sc_time(delay));
    }

    /// Converts a byte between an I2C controller's bit order and the chip's. This works both ways.
    std::uint8_t highest_bit_first(std::uint8_t byte) const {
        unsigned reversed = 0;
        for (unsigned bit = 0; bit < 8; ++bit) {
            reversed = reversed << 1U | (unsigned{byte} >> bit & 1U);
        }
        return modules_.front()->descriptor().link.msb_first ? byte
                                                             : static_cast<std::uint8_t>(reversed);
    }

    void drive(const pin_drives& pins) override {
        const sc_core::sc_time delay = tm16xx::to_sc_time(time() - tm16xx::now());
        for (std::size_t n = 0; n < modules_.size(); ++n) {
            modules_[n]->set_pins(pins.strobes[n], pins.clock, pins.data, delay);
            selected_[n] = pins.strobes[n] == tm16xx::drive::low;
        }
    }

    std::unique_ptr<tm16xx::device> row_;
    std::vector<tm16xx::serial_device*> modules_;
    std::array<bool, module_row::max_modules> selected_{};
};

/// A chain of TC8168 shift registers. They are driven through signals, so each pin change has to
/// wait for the kernel.
class shift_registers final : public remote_panel {
public:
    shift_registers(const tm16xx::tc8168_descriptor& chip, const tm16xx::config& settings,
                    std::size_t count)
        : remote_panel{settings.pacing}, panel_{"panel", chip, settings} {
        if (count > 1) {
            throw user_error{fmt::format("the {} has no STB, so it cannot be one of several "
                                         "modules; set `chain` in the board file",
                                         chip.name)};
        }
        panel_.en.bind(enable_);
        panel_.clk.bind(clock_);
        panel_.data.bind(data_);
        for (tm16xx::output_pin& line : panel_.k) {
            line.bind(key_lines_.emplace_back(sc_core::sc_gen_unique_name("k")));
        }
    }

    tm16xx::device& device() override { return panel_; }

    bool read_data() override {
        catch_up();
        return data_.read() == sc_dt::SC_LOGIC_1;
    }

    unsigned read_key_lines() override {
        settle();
        unsigned levels = no_key;
        for (std::size_t n = 0; n < key_lines_.size(); ++n) {
            levels &= key_lines_[n].read() == sc_dt::SC_LOGIC_0 ? ~(1U << n) : ~0U;
        }
        return levels;
    }

    void set_clock_period(std::chrono::nanoseconds period) override { period_ = period; }
    void select(std::size_t /*module*/) override { set_enable(tm16xx::drive::low); }
    void deselect() override { set_enable(tm16xx::drive::high); }

    std::uint8_t exchange(std::uint8_t byte) override {
        const tm16xx::picoseconds half = untimed() ? tm16xx::picoseconds{} : period_ / 2;
        pin_drives pins = pins_;
        for (unsigned bit = 0; bit < 8; ++bit) {
            pins.data = (byte >> bit & 1) != 0 ? tm16xx::drive::high : tm16xx::drive::low;
            for (const tm16xx::drive level : {tm16xx::drive::low, tm16xx::drive::high}) {
                pins.clock = level;
                set_pins(pins);
                advance_to(time() + half);
            }
        }
        return byte;
    }

private:
    using wire = sc_core::sc_signal<sc_dt::sc_logic>;

    static sc_dt::sc_logic level_of(tm16xx::drive how) {
        return how == tm16xx::drive::low        ? sc_dt::SC_LOGIC_0
               : how == tm16xx::drive::released ? sc_dt::SC_LOGIC_Z
                                                : sc_dt::SC_LOGIC_1;
    }

    void set_enable(tm16xx::drive level) {
        pin_drives pins = pins_;
        pins.strobes.front() = level;
        set_pins(pins);
    }

    void drive(const pin_drives& pins) override {
        catch_up();
        pins_ = pins;
        enable_.write(level_of(pins.strobes.front()));
        clock_.write(level_of(pins.clock));
        data_.write(level_of(pins.data));
        // The next change may have the same time, and would overwrite this one in the signals.
        settle();
    }

    tm16xx::tc8168_panel panel_;
    wire enable_{"en", sc_dt::SC_LOGIC_Z};
    wire clock_{"clk", sc_dt::SC_LOGIC_Z};
    wire data_{"data", sc_dt::SC_LOGIC_Z};
    std::deque<wire> key_lines_;
    pin_drives pins_;
    tm16xx::picoseconds period_ = std::chrono::microseconds{2};
};

std::unique_ptr<remote_panel> panel_for(const tm16xx::chip_descriptor& chip,
                                        const tm16xx::config& settings, std::size_t modules) {
    return std::make_unique<serial_modules>(chip, settings, modules);
}

std::unique_ptr<remote_panel> panel_for(const tm16xx::tc8168_descriptor& chip,
                                        const tm16xx::config& settings, std::size_t modules) {
    return std::make_unique<shift_registers>(chip, settings, modules);
}

} // namespace

std::unique_ptr<remote_panel>
remote_panel::make(const chip_type& chip, const tm16xx::config& settings, std::size_t modules) {
    return chip.visit([&](const auto& type) { return panel_for(type, settings, modules); });
}

void remote_panel::catch_up() {
    if (const tm16xx::picoseconds lead = time_ - tm16xx::now(); lead.count() > 0) {
        sc_core::wait(tm16xx::to_sc_time(lead));
    }
}

void remote_panel::settle() {
    catch_up();
    do {
        sc_core::wait(sc_core::SC_ZERO_TIME);
    } while (sc_core::sc_pending_activity_at_current_time());
}

void remote_panel::set_pins(const pin_drives& pins) {
    if (untimed_) {
        advance_to(last_change_ + std::chrono::nanoseconds{1});
        last_change_ = time_;
    }
    drive(pins);
}

} // namespace tm16sim
