#include "tm16sim/unicorn/unicorn_cpu.hpp"

#include <fmt/format.h>

#include <array>
#include <cstring>

namespace tm16sim {

namespace {

// Without a limit on the quantum, an endless loop in the firmware would keep the kernel from ever
// reaching the end of the run.
constexpr tm16xx::picoseconds max_quantum = std::chrono::milliseconds{10};

// Unicorn translates code on the stack of the calling thread, so that stack must be large.
constexpr std::size_t stack_bytes = 1 << 20;

std::string_view describe_response(tlm::tlm_response_status status) {
    switch (status) {
    case tlm::TLM_ADDRESS_ERROR_RESPONSE:
        return "where there is no memory or register";
    case tlm::TLM_COMMAND_ERROR_RESPONSE:
        return "which that register does not allow";
    default:
        return "which the device refused because of its value or timing";
    }
}

} // namespace

unicorn_cpu::unicorn_cpu(const sc_core::sc_module_name& name, engine::model chosen,
                         instruction_set set, const calling_convention& convention,
                         tm16xx::picoseconds quantum)
    : sc_module{name}, engine_{chosen}, program_{with_breakpoints(std::move(set))},
      shortcuts_{engine_, memory_, program_}, walker_{engine_, convention},
      keeper_{tm16xx::to_sc_time(std::min(quantum, max_quantum))} {
    memory_.on_code_changed = [this] { forget_decoded(); };
    SC_THREAD(run);
    set_stack_size(stack_bytes);
}

void unicorn_cpu::halt() {
    // Unicorn may still finish the instruction, or its Arm IT block, before it stops. Save the
    // registers now, so that a debugger sees the state at the time of the halt.
    if (debugger_ != nullptr && !halted_) {
        engine_.save_registers();
    }
    halted_ = true;
    engine_.stop();
}

void unicorn_cpu::fault(std::string cause) {
    if (!fault_) {
        crash_path_ = current_path();
    }
    fault_ = std::move(cause);
    halt();
}

void unicorn_cpu::run() {
    keeper_.reset();
    if (debugger_ != nullptr) {
        add_watch_hook();
    }
    prepare();
    do {
        execute();
        if (exception_) {
            std::rethrow_exception(exception_);
        }
    } while (debugger_ != nullptr && wait_for_restart());
    if (fault_) {
        keeper_.catch_up();
        on_fault(pc_, *fault_);
    }
}

void unicorn_cpu::map_memories(const std::vector<memory_map_entry>& memories,
                               const std::optional<engine::region>& own_code) {
    std::uint64_t end = 0;
    for (const memory_map_entry& memory : memories) {
        tlm::tlm_dmi dmi;
        payload_.set_read();
        payload_.set_address(memory.address);
        if (!socket->get_direct_mem_ptr(payload_, dmi)) {
            throw std::logic_error{
                fmt::format("the memory at {:#x} grants no DMI", memory.address)};
        }
        const std::uint64_t start = dmi.get_start_address();
        map_window(end, start);
        end = dmi.get_end_address() + 1;
        memory_.add({static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(end - start),
                     dmi.get_dmi_ptr()},
                    memory.rights);
    }
    if (own_code) {
        map_window(end, own_code->start);
        engine_.map(*own_code, UC_PROT_EXEC);
        end = own_code->start + own_code->size;
    }
    map_window(end, 1ULL << 32U);

    const uc_cb_eventmem_t on_store = [](uc_engine*, uc_mem_type, std::uint64_t address, int size,
                                         std::int64_t value, void* self) {
        call_back<unicorn_cpu>(self, [&](unicorn_cpu& cpu) {
            cpu.store(static_cast<std::uint32_t>(address), static_cast<unsigned>(size),
                      static_cast<std::uint64_t>(value));
        });
        return true;
    };
    add_hook(UC_HOOK_MEM_WRITE_PROT, on_store);
}

inline void unicorn_cpu::store(std::uint32_t address, unsigned size, std::uint64_t value) {
    if ((address & (size - 1)) != 0) {
        return; // Unicorn splits an unaligned store, and calls the hook again for each byte.
    }
    if (const guarded_memory::place found = memory_.writable_at(address); found.bytes != nullptr) {
        found.store(size, value);
        if (found.holds_code(size)) {
            memory_.changed(address, size);
        }
    } else {
        store_to_rom(address, size, value);
    }
}

void unicorn_cpu::store_to_rom(std::uint32_t address, unsigned /*size*/, std::uint64_t /*value*/) {
    fault(fmt::format("write to {:#010x}, which is not RAM", address));
}

void unicorn_cpu::forget_decoded() {
    program_.forget();
    shortcuts_.forget_decoded();
}

void unicorn_cpu::map_window(std::uint64_t start, std::uint64_t end) {
    const uc_cb_mmio_read_t read = [](uc_engine*, std::uint64_t offset, unsigned size, void* user) {
        const window& part = *static_cast<window*>(user);
        std::uint64_t value = 0;
        call_back<unicorn_cpu>(part.owner, [&](unicorn_cpu& cpu) {
            value = cpu.access(tlm::TLM_READ_COMMAND, part.address(offset), size, 0);
        });
        return value;
    };
    const uc_cb_mmio_write_t write = [](uc_engine*, std::uint64_t offset, unsigned size,
                                        std::uint64_t value, void* user) {
        const window& part = *static_cast<window*>(user);
        call_back<unicorn_cpu>(part.owner, [&](unicorn_cpu& cpu) {
            cpu.access(tlm::TLM_WRITE_COMMAND, part.address(offset), size,
                       static_cast<std::uint32_t>(value));
        });
    };
    if (start < end) {
        window* added = &windows_.emplace_back(window{this, start});
        engine::check(uc_mmio_map(engine_.handle(), start, end - start, read, added, write, added));
    }
}

std::uint32_t unicorn_cpu::access(tlm::tlm_command command, std::uint32_t address, unsigned size,
                                  std::uint32_t value) {
    std::array<unsigned char, sizeof value> bytes{};
    std::memcpy(bytes.data(), &value, sizeof value);
    payload_.set_command(command);
    payload_.set_address(address);
    payload_.set_data_ptr(bytes.data());
    payload_.set_data_length(size);
    payload_.set_streaming_width(size);
    payload_.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);

    sc_core::sc_time delay = keeper_.get_local_time();
    socket->b_transport(payload_, delay);
    keeper_.set(delay);

    if (payload_.is_response_error()) {
        fault(fmt::format("bus error: {}-byte {} {:#010x}, {}", size,
                          command == tlm::TLM_READ_COMMAND ? "read from" : "write to", address,
                          describe_response(payload_.get_response_status())));
    }
    std::memcpy(&value, bytes.data(), sizeof value);
    if (debugger_ != nullptr) {
        pause_after_access();
    }
    return value;
}

} // namespace tm16sim
