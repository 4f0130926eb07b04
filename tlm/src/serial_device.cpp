#include <tm16xx/serial_device.hpp>

#include "queued_link.hpp"
#include "serial_master.hpp"
#include "wire_link.hpp"

#include <tm16xx/kernel.hpp>

#include <limits>
#include <stdexcept>

namespace tm16xx {

namespace {

std::unique_ptr<detail::chip_link> make_link(detail::board_monitor& monitor) {
    if (monitor.settings().level == abstraction::wires) {
        return std::make_unique<detail::wire_link>("link", monitor);
    }
    return std::make_unique<detail::queued_link>("link", monitor);
}

} // namespace

serial_device::serial_device(const sc_core::sc_module_name& name, const chip_descriptor& descriptor,
                             const config& settings)
    : chip_device{name, descriptor, settings}, link_{make_link(monitor())},
      master_{std::make_unique<detail::serial_master>(*link_, monitor().chip())} {}

serial_device::~serial_device() {
    announce_destruction();
}

void serial_device::set_clock_period(std::chrono::nanoseconds period) {
    if (period.count() < 0 || period.count() > std::numeric_limits<std::uint32_t>::max()) {
        throw std::invalid_argument{"the serial clock period must be between 0 and 4.29 s"};
    }
    master_->period_ns = static_cast<std::uint32_t>(period.count());
}

void serial_device::select(sc_core::sc_time& delay) {
    const auto claimed = link_->claim(delay);
    if (!follow_reset()) {
        master_->select(monitor().settings().pacing, delay);
    }
}

void serial_device::deselect(sc_core::sc_time& delay) {
    const auto claimed = link_->claim(delay);
    if (!follow_reset()) {
        master_->deselect(monitor().settings().pacing, delay);
    }
}

std::uint8_t serial_device::exchange(std::uint8_t byte, sc_core::sc_time& delay) {
    const auto claimed = link_->claim(delay);
    if (follow_reset()) {
        return byte;
    }
    const pacing pace = monitor().settings().pacing;
    return in_chip_order(master_->reading() ? master_->read(pace, delay)
                                            : master_->write(in_chip_order(byte), pace, delay));
}

std::uint8_t serial_device::in_chip_order(std::uint8_t byte) const {
    const bool reversed =
        monitor().settings().bit_order == bit_order::msb_first && !descriptor().link.msb_first;
    return reversed ? detail::bits_reversed(byte) : byte;
}

void serial_device::require_two_wires(const char* call) const {
    if (!descriptor().link.two_wire) {
        throw std::logic_error{std::string{name()} + ": " + call +
                               " works only with a two-wire chip. For this chip, use select(), "
                               "exchange() and deselect()."};
    }
}

void serial_device::start(sc_core::sc_time& delay) {
    require_two_wires("start()");
    const auto claimed = link_->claim(delay);
    if (!follow_reset()) {
        master_->start(monitor().settings().pacing, delay);
    }
}

bool serial_device::write(std::uint8_t byte, sc_core::sc_time& delay) {
    require_two_wires("write()");
    const auto claimed = link_->claim(delay);
    if (follow_reset()) {
        return false;
    }
    master_->write(in_chip_order(byte), monitor().settings().pacing, delay);
    return master_->acknowledged();
}

std::uint8_t serial_device::read(bool acknowledge, sc_core::sc_time& delay) {
    require_two_wires("read()");
    const auto claimed = link_->claim(delay);
    return follow_reset()
               ? 0xFF
               : in_chip_order(master_->read(monitor().settings().pacing, delay, acknowledge));
}

void serial_device::stop(sc_core::sc_time& delay) {
    require_two_wires("stop()");
    deselect(delay);
}

void serial_device::set_pins(drive stb, drive clk, drive dio, annotated_delay delay) {
    const auto claimed = link_->claim(delay.get());
    using detail::dio_level;
    const detail::serial_levels levels{stb != drive::low || descriptor().link.two_wire,
                                       clk != drive::low,
                                       dio == drive::low    ? dio_level::low
                                       : dio == drive::high ? dio_level::high
                                                            : dio_level::released,
                                       dio == drive::pulled_up || dout_pulled_up_,
                                       detail::chip_answer::none,
                                       clk == drive::released    ? detail::clk_source::board_pull_up
                                       : clk == drive::pulled_up ? detail::clk_source::both_pull_ups
                                                                 : detail::clk_source::driven};
    if (follow_reset()) {
        master_->drive_in_reset(levels);
    } else {
        master_->drive(levels, delay.get());
    }
}

bool serial_device::read_dio(annotated_delay delay) {
    const auto claimed = link_->claim(delay.get());
    follow_reset();
    return link_->sample_dio(master_->begin(delay.get()));
}

void serial_device::add_slack(picoseconds slack) {
    master_->add_slack(slack);
}

sc_core::sc_time serial_device::busy_for() const {
    return to_sc_time(master_->free_at() - now());
}

void serial_device::on_reset() {
    master_->reset(in_reset());
}

serial_device::pin_level serial_device::pins() {
    if (monitor().settings().level == abstraction::frames) {
        throw std::logic_error{std::string{name()} + ": pins() is available only if config::level "
                                                     "is abstraction::pins or abstraction::wires"};
    }
    return link_->pins();
}

chip_state serial_device::save() {
    return link_->save();
}

void serial_device::restore(const chip_state& state) {
    link_->restore(state);
}

const sc_core::sc_event& serial_device::picture_changed() {
    link_->apply_writes_on_time();
    return chip_device::picture_changed();
}

bool serial_device::has_queued_traffic() {
    link_->catch_up();
    return link_->busy();
}

void serial_device::catch_up() {
    link_->catch_up();
}

void serial_device::keys_changed() {
    link_->keys_changed();
}

bool serial_device::display_on_ahead() const {
    return link_->display_on();
}

} // namespace tm16xx
