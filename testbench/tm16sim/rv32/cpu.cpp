#include "tm16sim/rv32/cpu.hpp"

#include <fmt/format.h>
#include <unicorn/unicorn.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <stdexcept>

namespace tm16sim::rv32 {
namespace {

// With no bound, an endless loop would keep the kernel from ever reaching the end of the run.
constexpr tm16xx::picoseconds max_quantum = std::chrono::milliseconds{10};

// Unicorn translates code on the caller's stack.
constexpr std::size_t stack_bytes = 1 << 20;

constexpr std::uint32_t opcode_mask = 0x7F;
constexpr std::uint32_t system_opcode = 0x73;

void check(uc_err error) {
    if (error != UC_ERR_OK) {
        throw std::runtime_error{std::string{"Unicorn: "} + uc_strerror(error)};
    }
}

uc_engine* open_engine() {
    uc_engine* engine = nullptr;
    check(uc_open(UC_ARCH_RISCV, UC_MODE_RISCV32, &engine));
    check(uc_ctl_set_cpu_model(engine, UC_CPU_RISCV32_SIFIVE_E31));
    check(uc_ctl_exits_enable(engine)); // With none set, no address ends the emulation.
    return engine;
}

std::string describe_exception(std::uint32_t cause, std::uint32_t instruction) {
    switch (cause) {
    case 2:
        return fmt::format("illegal instruction {:#06x}", instruction);
    case 4:
    case 6:
        return "misaligned atomic access";
    case 8:
    case 11:
        return "ecall, which nothing here answers";
    default:
        return fmt::format("exception {}", cause);
    }
}

std::string_view describe_response(tlm::tlm_response_status status) {
    switch (status) {
    case tlm::TLM_ADDRESS_ERROR_RESPONSE:
        return "where there is no memory or register";
    case tlm::TLM_COMMAND_ERROR_RESPONSE:
        return "which that register does not allow";
    default:
        return "whose value or moment the device refused";
    }
}

} // namespace

cpu::cpu(const sc_core::sc_module_name& name, std::uint32_t entry, std::uint32_t clock_hz,
         tm16xx::picoseconds quantum)
    : sc_module{name}, engine_{open_engine(), [](uc_engine* engine) { uc_close(engine); }},
      period_{1.0 / clock_hz, sc_core::SC_SEC},
      keeper_{tm16xx::to_sc_time(std::min(quantum, max_quantum))}, pc_{entry} {
    SC_THREAD(run);
    set_stack_size(stack_bytes);
}

void cpu::halt() {
    halted_ = true;
    uc_emu_stop(engine_.get());
}

void cpu::fault(std::string cause) {
    fault_ = std::move(cause);
    halt();
}

void cpu::run() {
    map_address_space();
    add_hooks();
    keeper_.reset();
    while (!halted_) {
        const uc_err error = uc_emu_start(engine_.get(), pc_, 0, 0, 0);
        if (halted_) {
            break;
        }
        const std::uint32_t next_pc = read_register(UC_RISCV_REG_PC);
        if (error == UC_ERR_OK) {
            pc_ = next_pc;
            wait_for_interrupt();
        } else if (error == UC_ERR_FETCH_PROT || error == UC_ERR_FETCH_UNMAPPED) {
            fault(fmt::format("jump to {:#010x}, which is not in RAM", next_pc));
        } else {
            fault(error == UC_ERR_INSN_INVALID ? "ebreak" : uc_strerror(error));
        }
    }
    if (exception_) {
        std::rethrow_exception(exception_);
    }
    if (fault_) {
        keeper_.catch_up();
        on_fault(pc_, *fault_);
    }
}

// An exception cannot unwind through translated code, so it waits until Unicorn has returned.
template <typename Work>
void cpu::call_back(void* self, Work work) {
    cpu& hart = *static_cast<cpu*>(self);
    try {
        if (!hart.halted_) {
            work(hart);
        }
    } catch (...) {
        hart.exception_ = std::current_exception();
        hart.halt();
    }
}

void cpu::map_address_space() {
    payload_.set_read();
    payload_.set_address(pc_);
    if (!socket->get_direct_mem_ptr(payload_, ram_)) {
        throw std::logic_error{"the memory at the entry point grants no DMI"};
    }
    const std::uint64_t start = ram_.get_start_address();
    const std::uint64_t end = ram_.get_end_address() + 1;
    check(uc_mem_map_ptr(engine_.get(), start, end - start, UC_PROT_ALL, ram_.get_dmi_ptr()));

    const uc_cb_mmio_read_t read = [](uc_engine*, std::uint64_t offset, unsigned size, void* user) {
        const window& part = *static_cast<window*>(user);
        std::uint64_t value = 0;
        call_back(part.owner, [&](cpu& hart) {
            value = hart.access(tlm::TLM_READ_COMMAND, part.address(offset), size, 0);
        });
        return value;
    };
    const uc_cb_mmio_write_t write = [](uc_engine*, std::uint64_t offset, unsigned size,
                                        std::uint64_t value, void* user) {
        const window& part = *static_cast<window*>(user);
        call_back(part.owner, [&](cpu& hart) {
            hart.access(tlm::TLM_WRITE_COMMAND, part.address(offset), size,
                        static_cast<std::uint32_t>(value));
        });
    };
    above_ram_.base = end;
    check(uc_mmio_map(engine_.get(), 0, start, read, &below_ram_, write, &below_ram_));
    check(uc_mmio_map(engine_.get(), end, (1ULL << 32U) - end, read, &above_ram_, write,
                      &above_ram_));
}

void cpu::add_hooks() {
    const uc_cb_hookcode_t code = [](uc_engine*, std::uint64_t pc, std::uint32_t, void* self) {
        call_back(self,
                  [&](cpu& hart) { hart.before_instruction(static_cast<std::uint32_t>(pc)); });
    };
    const uc_cb_hookintr_t exception = [](uc_engine*, std::uint32_t cause, void* self) {
        call_back(self, [&](cpu& hart) { hart.fault(describe_exception(cause, hart.fetch())); });
    };
    // A range that ends before it begins is every address.
    uc_hook handle = 0;
    check(uc_hook_add(engine_.get(), &handle, UC_HOOK_CODE, reinterpret_cast<void*>(code), this, 1,
                      0));
    check(uc_hook_add(engine_.get(), &handle, UC_HOOK_INTR, reinterpret_cast<void*>(exception),
                      this, 1, 0));
}

void cpu::before_instruction(std::uint32_t pc) {
    pc_ = pc;
    if (keeper_.need_sync()) {
        keeper_.catch_up();
    }
    if (take_interrupt()) {
        return;
    }
    if (const std::uint32_t instruction = fetch(); (instruction & opcode_mask) == system_opcode) {
        system_instruction(instruction);
    }
    keeper_.inc(period_);
    ++instructions_;
}

std::uint32_t cpu::fetch() const {
    if (pc_ < ram_.get_start_address() || pc_ >= ram_.get_end_address()) {
        return 0;
    }
    const std::uint8_t* bytes = ram_.get_dmi_ptr() + (pc_ - ram_.get_start_address());
    const std::uint32_t low = bytes[0] + bytes[1] * 0x100U;
    const bool compressed = (low & 3U) != 3;
    if (compressed || pc_ + 3 > ram_.get_end_address()) {
        return low;
    }
    return low + bytes[2] * 0x10000U + bytes[3] * 0x1000000U;
}

std::uint32_t cpu::access(tlm::tlm_command command, std::uint32_t address, unsigned size,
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
    return value;
}

std::uint32_t cpu::read_register(int id) const {
    std::uint32_t value = 0;
    check(uc_reg_read(engine_.get(), id, &value));
    return value;
}

void cpu::write_register(int id, std::uint32_t value) {
    check(uc_reg_write(engine_.get(), id, &value));
}

} // namespace tm16sim::rv32
