#pragma once

#include "tm16sim/debug/target.hpp"
#include "tm16sim/unicorn/shortcuts.hpp"
#include "tm16sim/unicorn/stack_walker.hpp"

#include <tm16xx/kernel.hpp>

#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/tlm_quantumkeeper.h>

#include <deque>
#include <exception>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace tm16sim {

/// A 32-bit CPU on Unicorn, as a TLM initiator. Memories are reached through DMI, and the rest of
/// the address space over the socket. Faults are not delivered to the firmware: they stop the CPU.
class unicorn_cpu : public sc_core::sc_module, public debug::target {
public:
    tlm_utils::simple_initiator_socket<unicorn_cpu> socket{"socket"};

    std::function<void(std::uint32_t pc, const std::string& cause)> on_fault;

    /// Each stops the CPU, which only a debugger can start again. A target may call them, within
    /// one of this CPU's accesses.
    void halt();
    void fault(std::string cause);

    /// Tells the CPU that something else, such as DMA, has written to these addresses. Any code
    /// there is translated again. Addresses outside the memories are ignored.
    void memory_changed(std::uint32_t address, std::uint32_t size) {
        memory_.changed(address, size);
    }

    /// The instruction that is being executed.
    std::uint32_t pc() const { return pc_; }
    const shortcuts::record& shortcuts_taken() const { return shortcuts_.taken(); }

    void attach(debug::code_map& code, debug::run_control* control) override;
    const debug::code_path* path_of_cause() override { return walker_.walk(pc_); }
    const debug::code_path* current_path() override;
    void wake() override { woken_.notify(); }
    std::uint64_t read_register(const debug::register_info& which) override;
    void write_register(const debug::register_info& which, std::uint64_t value) override;
    std::uint32_t program_counter() const override { return jump_.value_or(position()); }
    std::size_t read_memory(std::uint32_t address, std::vector<std::uint8_t>& bytes) override;
    std::size_t write_memory(std::uint32_t address,
                             const std::vector<std::uint8_t>& bytes) override;
    void request_reset() override { reset_wanted_ = true; }

protected:
    struct memory_map_entry {
        std::uint32_t address; ///< Any in the memory, which has to grant DMI.
        std::uint32_t rights = UC_PROT_ALL;
    };

    /// A keeper with a quantum of its own, which leaves the platform's alone.
    class quantum_keeper final : public tlm_utils::tlm_quantumkeeper {
    public:
        explicit quantum_keeper(const sc_core::sc_time& quantum) : quantum_{quantum} {}

        const sc_core::sc_time& quantum() const { return quantum_; }
        sc_core::sc_time time_left() const {
            return need_sync() ? sc_core::SC_ZERO_TIME : m_next_sync_point - get_current_time();
        }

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

    /// The CPU runs ahead of the kernel by up to `quantum`, and never by more than 10 ms.
    unicorn_cpu(const sc_core::sc_module_name& name, engine::model chosen, instruction_set set,
                const calling_convention& convention, tm16xx::picoseconds quantum);

    bool halted() const { return halted_; }

    /// Call it once, from prepare(), with the memories in ascending order. `own_code` lies above
    /// them, and holds instructions that the CPU model runs for its own purposes.
    void map_memories(const std::vector<memory_map_entry>& memories,
                      const std::optional<engine::region>& own_code = std::nullopt);

    /// Hooks every address up to `last`. `callback` gets this object as its last argument.
    template <typename Callback>
    void add_hook(int type, Callback callback, std::uint32_t last = ~0U) {
        engine_.add_hook(type, callback, this, last);
    }

    /// Runs the body of a hook. An exception cannot unwind through translated code, so it waits
    /// until Unicorn has returned.
    template <typename Cpu, typename Work>
    static void call_back(void* self, Work work) {
        unicorn_cpu& base = *static_cast<unicorn_cpu*>(self);
        try {
            if (!base.halted_) {
                work(static_cast<Cpu&>(base));
            }
        } catch (...) {
            base.exception_ = std::current_exception();
            base.halt();
        }
    }

    /// A load or a store outside the memories. A bus error is a fault.
    virtual std::uint32_t access(tlm::tlm_command command, std::uint32_t address, unsigned size,
                                 std::uint32_t value);
    /// A store to a memory that is not writable. The memory keeps its bytes unless this function
    /// changes them.
    virtual void store_to_rom(std::uint32_t address, unsigned size, std::uint64_t value);
    /// Discards all that was decoded, because the code or its timing has changed.
    virtual void forget_decoded();

    bool has_debugger() const { return debugger_ != nullptr; }
    /// Lets the debugger halt the CPU before an instruction, and returns true if that instruction
    /// is not to be run. `can_stop` tells whether Unicorn can return here. It needs a debugger.
    bool pause_before(std::uint32_t pc, bool can_stop = true);
    /// Lets a debugger halt a CPU that sleeps. Look at halted() afterwards.
    void pause_if_idle();
    bool may_take_shortcuts() { return debugger_ == nullptr || debugger_allows_shortcuts(); }
    /// Call it before an interrupt changes any register.
    void note_interrupt(std::uint32_t return_pc);

    engine engine_;
    guarded_memory memory_{engine_};
    program program_;
    shortcuts shortcuts_;
    stack_walker walker_;
    quantum_keeper keeper_;
    std::uint32_t pc_ = 0;
    sc_core::sc_event woken_; ///< A debugger wants to halt the CPU.

private:
    TM16XX_HAS_PROCESS(unicorn_cpu);

    /// A part of the address space that goes to the bus. Unicorn gives offsets into it.
    struct window {
        unicorn_cpu* owner;
        std::uint64_t base;

        std::uint32_t address(std::uint64_t offset) const {
            return static_cast<std::uint32_t>(base + offset);
        }
    };

    /// Maps the memories and adds the hooks.
    virtual void prepare() = 0;
    /// Runs the firmware until halted().
    virtual void execute() = 0;

    // These serve a debugger.
    /// Returns the instruction that is running, or the next one if the last has finished.
    virtual std::uint32_t position() const { return pc_; }
    virtual void restart_at(std::uint32_t pc) = 0;
    virtual void reset() = 0;
    virtual std::uint64_t read_core_register(int id) { return engine_.read(id); }
    virtual void write_core_register(int id, std::uint64_t value) = 0;

    void run();
    void store(std::uint32_t address, unsigned size, std::uint64_t value);
    void map_window(std::uint64_t start, std::uint64_t end);

    // In unicorn_cpu_debug.cpp.
    instruction_set with_breakpoints(instruction_set set);
    void add_watch_hook();
    void pause_after_access();
    bool pause_at_fault(const std::string& cause);
    bool is_redirected() const { return jump_ || reset_wanted_; }
    void obey_debugger();
    bool debugger_allows_shortcuts();
    bool is_revived();
    std::size_t transport_debug(tlm::tlm_command command, std::uint32_t address,
                                std::vector<std::uint8_t>& bytes);

    std::deque<window> windows_;
    tlm::tlm_generic_payload payload_;
    bool halted_ = false;
    std::optional<std::string> fault_;
    const debug::code_path* crash_path_ = nullptr;
    std::exception_ptr exception_;

    debug::run_control* debugger_ = nullptr;
    std::set<std::uint32_t> breakpoints_; ///< Those that the decoded instructions allow for.
    std::optional<std::uint32_t> jump_;   ///< Where the debugger wants the CPU to go on.
    bool reset_wanted_ = false;
    bool code_is_stale_ = false; ///< The debugger has overwritten code that was translated.
    bool was_changed_ = false;   ///< The debugger has written something since the last fault.
};

} // namespace tm16sim
