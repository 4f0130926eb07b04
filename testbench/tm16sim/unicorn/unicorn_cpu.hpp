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

/// The base class of the RV32 and Cortex-M cores. It runs a 32-bit CPU on the Unicorn emulator, as
/// a TLM initiator. The CPU accesses memories through DMI, and all other addresses through the
/// socket. A fault stops the CPU, and is not delivered to the firmware.
class unicorn_cpu : public sc_core::sc_module, public debug::target {
public:
    tlm_utils::simple_initiator_socket<unicorn_cpu> socket{"socket"};

    std::function<void(std::uint32_t pc, const std::string& cause)> on_fault;

    /// These two functions stop the CPU, and only a debugger can restart it. A TLM target may call
    /// them while it handles an access from this CPU.
    void halt();
    void fault(std::string cause);

    /// Tells the CPU that another writer, such as DMA, has changed these addresses. Any code at
    /// these addresses is translated again. Addresses outside the memories are ignored.
    void memory_changed(std::uint32_t address, std::uint32_t size) {
        memory_.changed(address, size);
    }

    /// Returns the address of the instruction that is being executed.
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
        std::uint32_t address; ///< Any address in the memory. The memory must grant DMI.
        std::uint32_t rights = UC_PROT_ALL;
    };

    /// A quantum keeper that has its own quantum, and neither uses nor changes TLM's global
    /// quantum.
    class quantum_keeper final : public tlm_utils::tlm_quantumkeeper {
    public:
        explicit quantum_keeper(const sc_core::sc_time& quantum) : quantum_{quantum} {}

        const sc_core::sc_time& quantum() const { return quantum_; }
        sc_core::sc_time time_left() const {
            return need_sync() ? sc_core::SC_ZERO_TIME : m_next_sync_point - get_current_time();
        }

        /// Waits until the kernel has reached the CPU's local time. If the local time is zero, it
        /// returns at once, and does not even wait for a delta cycle. That delta cycle could show
        /// the next instruction an interrupt line that changes at the same time stamp. The
        /// firmware's behaviour would then depend on the quantum.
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

    /// Maps the memories, which must be in ascending order. Call this once, from prepare().
    /// `own_code` is an optional region above the memories, with instructions that the CPU model
    /// uses internally.
    void map_memories(const std::vector<memory_map_entry>& memories,
                      const std::optional<engine::region>& own_code = std::nullopt);

    /// Adds a Unicorn hook for the addresses 0 to `last`. `callback` gets `this` as its last
    /// argument.
    template <typename Callback>
    void add_hook(int type, Callback callback, std::uint32_t last = ~0U) {
        engine_.add_hook(type, callback, this, last);
    }

    /// Runs the body of a hook. An exception cannot unwind through translated code, so any
    /// exception is stored, and is rethrown after Unicorn has returned.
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

    /// Performs a load or a store outside the memories, through the socket. A bus error causes a
    /// fault.
    virtual std::uint32_t access(tlm::tlm_command command, std::uint32_t address, unsigned size,
                                 std::uint32_t value);
    /// Handles a store to a memory that is not writable. The memory stays unchanged unless this
    /// function changes it.
    virtual void store_to_rom(std::uint32_t address, unsigned size, std::uint64_t value);
    /// Discards all decoded instructions. Call this when the code or its timing has changed.
    virtual void forget_decoded();

    bool has_debugger() const { return debugger_ != nullptr; }
    /// Lets the debugger halt the CPU before an instruction. Returns true if the instruction must
    /// not be executed. `can_stop` says whether Unicorn can be stopped here. A debugger must be
    /// attached.
    bool pause_before(std::uint32_t pc, bool can_stop = true);
    /// Lets a debugger halt a sleeping CPU. The caller must check halted() afterwards.
    void pause_if_idle();
    bool may_take_shortcuts() { return debugger_ == nullptr || debugger_allows_shortcuts(); }
    /// Call this when an interrupt is taken, before the interrupt changes any register.
    void note_interrupt(std::uint32_t return_pc);

    engine engine_;
    guarded_memory memory_{engine_};
    program program_;
    shortcuts shortcuts_;
    stack_walker walker_;
    quantum_keeper keeper_;
    std::uint32_t pc_ = 0;
    sc_core::sc_event woken_; ///< Notified when a debugger wants to halt the CPU.

private:
    TM16XX_HAS_PROCESS(unicorn_cpu);

    /// An address range whose accesses go to the bus. Unicorn reports them as offsets into the
    /// range.
    struct window {
        unicorn_cpu* owner;
        std::uint64_t base;

        std::uint32_t address(std::uint64_t offset) const {
            return static_cast<std::uint32_t>(base + offset);
        }
    };

    /// Maps the memories and adds the hooks.
    virtual void prepare() = 0;
    /// Runs the firmware until halted() is true.
    virtual void execute() = 0;

    // The next five functions serve a debugger.

    /// Returns the address of the running instruction. Between two instructions, it returns the
    /// address of the next one.
    virtual std::uint32_t position() const { return pc_; }
    virtual void restart_at(std::uint32_t pc) = 0;
    virtual void reset() = 0;
    virtual std::uint64_t read_core_register(int id) { return engine_.read(id); }
    virtual void write_core_register(int id, std::uint64_t value) = 0;

    void run();
    void store(std::uint32_t address, unsigned size, std::uint64_t value);
    void map_window(std::uint64_t start, std::uint64_t end);

    // These functions are in unicorn_cpu_debug.cpp.
    instruction_set with_breakpoints(instruction_set set);
    void add_watch_hook();
    void pause_after_access();
    bool pause_at_fault(const std::string& cause);
    bool is_redirected() const { return jump_ || reset_wanted_; }
    void obey_debugger();
    bool debugger_allows_shortcuts();
    bool wait_for_restart();
    std::size_t transport_debug(tlm::tlm_command command, std::uint32_t address,
                                std::vector<std::uint8_t>& bytes);

    std::deque<window> windows_;
    tlm::tlm_generic_payload payload_;
    bool halted_ = false;
    std::optional<std::string> fault_;
    const debug::code_path* crash_path_ = nullptr;
    std::exception_ptr exception_;

    debug::run_control* debugger_ = nullptr;
    /// The breakpoints that were in effect when the cached instructions were decoded.
    std::set<std::uint32_t> breakpoints_;
    std::optional<std::uint32_t> jump_; ///< The address at which the debugger wants to continue.
    bool reset_wanted_ = false;
    bool code_is_stale_ = false; ///< True if the debugger has overwritten translated code.
    bool was_changed_ = false; ///< True if the debugger has written anything since the last fault.
};

} // namespace tm16sim
