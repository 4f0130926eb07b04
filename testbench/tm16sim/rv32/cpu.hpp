#pragma once

#include <tm16xx/kernel.hpp>

#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/tlm_quantumkeeper.h>

#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <string>

struct uc_struct;

namespace tm16sim::rv32 {

/// An RV32IMAC hart in machine mode, on Unicorn. An instruction takes one clock, plus the delay of
/// its bus access. The memory at the entry point must grant DMI. Exceptions are not delivered to
/// the firmware: they stop the CPU.
class cpu : public sc_core::sc_module {
public:
    tlm_utils::simple_initiator_socket<cpu> socket{"socket"};

    /// Either line ends a wfi, and is taken as an interrupt if mstatus and mie allow it.
    sc_core::sc_in<bool> timer_irq{"timer_irq"};
    sc_core::sc_in<bool> external_irq{"external_irq"};

    std::function<void(std::uint32_t pc, const std::string& cause)> on_fault;

    /// The CPU runs ahead of the kernel by up to `quantum`, and never by more than 10 ms.
    cpu(const sc_core::sc_module_name& name, std::uint32_t entry, std::uint32_t clock_hz,
        tm16xx::picoseconds quantum);

    /// Each stops the CPU for good. A target may call them, within one of this CPU's accesses.
    void halt();
    void fault(std::string cause);

private:
    TM16XX_HAS_PROCESS(cpu);

    /// A keeper with a quantum of its own, which leaves the platform's alone.
    class quantum_keeper final : public tlm_utils::tlm_quantumkeeper {
    public:
        explicit quantum_keeper(const sc_core::sc_time& quantum) : quantum_{quantum} {}

        /// Never waits for a mere delta cycle, which would let the quantum decide whether an
        /// instruction sees a line that changes at its own time.
        void catch_up() {
            if (get_local_time() != sc_core::SC_ZERO_TIME) {
                sync();
            }
        }

    private:
        sc_core::sc_time compute_local_quantum() override { return quantum_; }

        sc_core::sc_time quantum_;
    };

    void run();
    void map_address_space();
    void add_hooks();

    // What Unicorn calls.
    template <typename Work>
    static void call_back(void* self, Work work);
    void before_instruction(std::uint32_t pc);
    std::uint32_t access(tlm::tlm_command command, std::uint32_t address, unsigned size,
                         std::uint32_t value);

    std::uint32_t fetch() const;

    // What Unicorn leaves out, in cpu_system.cpp.
    std::optional<std::uint32_t> own_csr(std::uint32_t number) const;
    void system_instruction(std::uint32_t instruction);
    std::uint32_t pending_interrupts() const;
    bool take_interrupt();
    void wait_for_interrupt();

    std::uint32_t read_register(int id) const;
    void write_register(int id, std::uint32_t value);

    /// A part of the address space that goes to the bus. Unicorn gives offsets into it.
    struct window {
        cpu* owner;
        std::uint64_t base;

        std::uint32_t address(std::uint64_t offset) const {
            return static_cast<std::uint32_t>(base + offset);
        }
    };

    std::unique_ptr<uc_struct, void (*)(uc_struct*)> engine_;
    tlm::tlm_dmi ram_;
    window below_ram_{this, 0};
    window above_ram_{this, 0};
    tlm::tlm_generic_payload payload_;

    sc_core::sc_time period_;
    quantum_keeper keeper_;
    std::uint64_t instructions_ = 0;
    std::uint32_t pc_;
    std::uint32_t enabled_interrupts_ = 0; ///< mie, or 0 while mstatus masks them all.
    bool csrs_changed_ = false;

    bool halted_ = false;
    std::optional<std::string> fault_;
    std::exception_ptr exception_;
};

} // namespace tm16sim::rv32
