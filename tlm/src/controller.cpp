#include <tm16xx/detail/controller.hpp>

#include "logic/key_codes.hpp"
#include "serial_master.hpp"
#include <tm16xx/kernel.hpp>
#include <tm16xx/protocol.hpp>
#include <tm16xx/registers.hpp>

#include <algorithm>

namespace tm16xx::detail {

using sc_core::sc_time;

controller::controller(const sc_core::sc_module_name& name, serial_device& device, pacing chosen)
    : sc_module{name}, register_file{{
                           {registers::id, 4, access_rights::read},
                           {registers::clock_ns, 4, access_rights::read_write},
                           {registers::irq_status, 4, access_rights::read_write},
                           {registers::irq_enable, 4, access_rights::read_write},
                           {registers::select, 4, access_rights::read_write},
                           {registers::data, 4, access_rights::read_write},
                           {registers::command, 4, access_rights::write},
                           {registers::ram, 16, access_rights::read_write},
                           {registers::keys, 8, access_rights::read},
                       }},
      device_{device}, master_{device.master()},
      // With pacing::host, the caller provides the pauses that the datasheet requires. Here, one
      // register access can produce a whole transaction, so the controller must insert them.
      pace_{chosen == pacing::host ? pacing::datasheet : chosen} {
    TM16XX_HAS_PROCESS(controller);
    SC_METHOD(update_irq);
    sensitive << irq_due_ << device.link().key_scan_changed();
}

bool controller::waits() const {
    return device_.link().waits();
}

std::unique_lock<fair_mutex> controller::claim_line(const std::vector<register_access>& accesses,
                                                    sc_time& delay) {
    const auto uses_line = [](const register_access& access) {
        return access.offset == registers::data || access.offset == registers::keys ||
               (access.write && access.offset >= registers::select);
    };
    if (std::none_of(accesses.begin(), accesses.end(), uses_line)) {
        return {};
    }
    return device_.link().claim(delay);
}

bool controller::allows(const std::vector<register_access>& accesses) const {
    if (device_.follow_reset()) {
        return false;
    }
    bool in_frame = master_.selected();
    for (const register_access& access : accesses) {
        const bool whole_frame = access.offset == registers::command ||
                                 access.offset == registers::keys ||
                                 (access.offset == registers::ram && access.write);
        if (in_frame ? whole_frame : access.offset == registers::data) {
            return false;
        }
        if (access.offset == registers::select && access.write && access.has(0)) {
            in_frame = (access.bytes[0] & 1U) != 0;
        }
    }
    return true;
}

void controller::perform(register_access& access, sc_time& delay) try {
    if (access.write) {
        write(access, delay);
    } else if (access.offset == registers::data && access.has(0)) {
        access.bytes[0] = master_.read(pace_, delay);
    } else if (access.offset == registers::keys) {
        read_keys(access, delay);
    } else {
        peek(access);
    }
} catch (const sc_core::sc_unwind_exception&) {
    // A platform may reset its CPU's thread while the thread waits in this function. If the serial
    // transaction stayed open, no initiator could send a command afterwards.
    master_.abandon();
    throw;
}

bool controller::perform_dbg(register_access& access) {
    if (!access.write) {
        peek(access);
    } else if (access.offset == registers::clock_ns || access.offset == registers::irq_enable) {
        sc_time none;
        write(access, none);
    } else if (access.offset == registers::ram) {
        for (unsigned address = 0; address < device_.descriptor().ram_bytes(); ++address) {
            if (access.has(address)) {
                master_.poke(address, access.bytes[address]);
            }
        }
    } else {
        return false;
    }
    return true;
}

void controller::peek(register_access& access) {
    switch (access.offset) {
    case registers::id:
        access.answer(registers::id_value);
        break;
    case registers::clock_ns:
        access.answer(master_.period_ns);
        break;
    case registers::irq_status:
        access.answer(irq_pending() ? 1 : 0);
        break;
    case registers::irq_enable:
        access.answer(irq_enabled_ ? 1 : 0);
        break;
    case registers::select:
        access.answer((master_.selected() ? 1U : 0U) |
                      (master_.acknowledged() ? 0U : registers::not_acknowledged));
        break;
    case registers::ram:
        access.bytes = device_.link().ram().bytes;
        break;
    case registers::keys:
        access.answer(latched_bytes(device_.link().keys().registers(), device_.descriptor().keys));
        break;
    default:
        break;
    }
}

void controller::write(const register_access& access, sc_time& delay) {
    if (access.offset == registers::clock_ns) {
        master_.period_ns = access.merged(master_.period_ns);
        return;
    }
    if (access.offset == registers::ram) {
        write_ram(access, delay);
        return;
    }
    if (!access.has(0)) {
        return; // The remaining registers use only their lowest byte.
    }
    const std::uint8_t byte = access.bytes[0];
    const bool bit = (byte & 1U) != 0;
    switch (access.offset) {
    case registers::irq_status:
        if (bit) {
            acknowledged_ = device_.link().keys().latch_changes();
            irq_due_.notify(sc_core::SC_ZERO_TIME);
        }
        break;
    case registers::irq_enable:
        irq_enabled_ = bit;
        irq_due_.notify(sc_core::SC_ZERO_TIME);
        break;
    case registers::select:
        bit ? master_.select(pace_, delay) : master_.deselect(pace_, delay);
        break;
    case registers::data:
        master_.write(byte, pace_, delay);
        break;
    default:
        send_command(byte, delay);
        break;
    }
}

void controller::send_command(std::uint8_t byte, sc_time& delay) {
    master_.select(pace_, delay);
    if (device_.descriptor().commands != command_set::tm1628) {
        master_.write(bus_address::control, pace_, delay);
    }
    master_.write(byte, pace_, delay);
    master_.deselect(pace_, delay);
}

void controller::write_ram(const register_access& access, sc_time& delay) {
    if (device_.descriptor().commands != command_set::tm1628) {
        write_digits(access, delay);
        return;
    }
    send_command(write_command, delay);
    // Byte enables can leave gaps, so each run of consecutive bytes becomes a separate transaction
    // with its own address command.
    for (unsigned address = 0; address < register_info::max_size; ++address) {
        if (!access.has(address)) {
            continue;
        }
        if (!master_.selected()) {
            master_.select(pace_, delay);
            master_.write(static_cast<std::uint8_t>(address_command | address), pace_, delay);
        }
        master_.write(access.bytes[address], pace_, delay);
        if (!access.has(address + 1)) {
            master_.deselect(pace_, delay);
        }
    }
}

// The TM1650 and its relatives accept only one digit in each transaction.
void controller::write_digits(const register_access& access, sc_time& delay) {
    for (unsigned grid = 0; grid < register_info::max_size; ++grid) {
        if (access.has(grid)) {
            master_.select(pace_, delay);
            master_.write(bus_address::of_grid(grid, device_.descriptor()), pace_, delay);
            master_.write(access.bytes[grid], pace_, delay);
            master_.deselect(pace_, delay);
        }
    }
}

void controller::read_keys(register_access& access, sc_time& delay) {
    master_.select(pace_, delay);
    master_.write(read_command_of(device_.descriptor()), pace_, delay);
    for (unsigned index = 0; index < device_.descriptor().keys.bytes(); ++index) {
        access.bytes[index] = master_.read(pace_, delay);
    }
    master_.deselect(pace_, delay);
}

bool controller::irq_pending() {
    return device_.link().keys().latch_changes() != acknowledged_;
}

void controller::update_irq() {
    if (irq.size() == 0) {
        return;
    }
    const bool raised = irq_enabled_ && irq_pending();
    irq->write(raised);
    if (irq_enabled_ && !raised) {
        // A command can change the time of the next update of the key latch. To raise the interrupt
        // on time, the link must apply such a command as soon as its last bit arrives, and not at
        // the end of its transaction.
        device_.link().apply_writes_on_time();
        notify_at(irq_due_, device_.link().keys().next_latch());
    }
}

void controller::reset() {
    master_.period_ns = master_.default_period_ns();
    irq_enabled_ = false;
    acknowledged_ = device_.link().keys().latch_changes();
}

} // namespace tm16xx::detail
