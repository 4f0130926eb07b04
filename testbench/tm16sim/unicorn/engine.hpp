#pragma once

#include <unicorn/unicorn.h>

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

namespace tm16sim {

/// A C++ wrapper for one instance of the Unicorn emulator with a 32-bit core. The engine does not
/// own the memories that are mapped into it.
class engine {
public:
    struct model {
        uc_arch architecture;
        uc_mode mode;
        int core;
    };

    struct region {
        std::uint32_t start;
        std::uint32_t size;
        std::uint8_t* bytes;
    };

    /// Throws std::bad_alloc if the process cannot get the address space that Unicorn reserves.
    explicit engine(model chosen);

    /// Throws unless `error` is UC_ERR_OK.
    static void check(uc_err error);

    uc_engine* handle() const { return handle_.get(); }
    const model& core_model() const { return model_; }

    void map(const region& memory, std::uint32_t rights);
    const std::vector<region>& memories() const { return memories_; }
    /// Returns a pointer to `size` bytes at `address`, or null unless they are all in one memory.
    std::uint8_t* bytes_at(std::uint32_t address, std::uint32_t size) const;
    /// Returns the 16 bits at `address`, or 0 if the address is outside the memories.
    unsigned halfword(std::uint32_t address) const;

    /// Adds a Unicorn hook for the addresses 0 to `last`. `callback` gets `user` as its last
    /// argument.
    template <typename Callback>
    void add_hook(int type, Callback callback, void* user, std::uint32_t last = ~0U) {
        uc_hook added = 0;
        check(
            uc_hook_add(handle(), &added, type, reinterpret_cast<void*>(callback), user, 0, last));
    }

    /// Discards the translated code for this address range, which must lie within one memory.
    void forget_code(std::uint32_t address, std::uint32_t size);

    uc_err start(std::uint32_t pc);
    /// Stops the emulation. When a code hook calls it, the hooked instruction or block is not
    /// executed.
    void stop() { uc_emu_stop(handle()); }

    std::uint32_t read(int id) const;
    void write(int id, std::uint32_t value);

    /// The values of a list of up to 32 registers, in the order of that list.
    using snapshot = std::array<std::uint32_t, 32>;
    snapshot read(const std::vector<int>& ids) const;
    void write(const std::vector<int>& ids, snapshot values);

    /// Saves the whole state of the core, without the memories.
    void save_registers();
    /// Restores the state that save_registers() saved last. That function must have been called.
    void restore_registers();

private:
    model model_;
    std::unique_ptr<uc_engine, uc_err (*)(uc_engine*)> handle_{nullptr, uc_close};
    std::unique_ptr<uc_context, uc_err (*)(uc_context*)> saved_{nullptr, uc_context_free};
    std::vector<region> memories_;
};

} // namespace tm16sim
