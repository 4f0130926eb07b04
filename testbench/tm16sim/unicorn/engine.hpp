#pragma once

#include <unicorn/unicorn.h>

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

namespace tm16sim {

/// An instance of Unicorn for a 32-bit core, on memories that are kept elsewhere.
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

    /// Throws std::bad_alloc if the process may not have the address space that Unicorn reserves.
    explicit engine(model chosen);

    /// Throws unless `error` is UC_ERR_OK.
    static void check(uc_err error);

    uc_engine* handle() const { return handle_.get(); }
    const model& core_model() const { return model_; }

    void map(const region& memory, std::uint32_t rights);
    const std::vector<region>& memories() const { return memories_; }
    /// Null unless all of these bytes are in one memory.
    std::uint8_t* bytes_at(std::uint32_t address, std::uint32_t size) const;
    /// Zero outside the memories.
    unsigned halfword(std::uint32_t address) const;

    /// Hooks every address up to `last`. `callback` gets `user` as its last argument.
    template <typename Callback>
    void add_hook(int type, Callback callback, void* user, std::uint32_t last = ~0U) {
        uc_hook added = 0;
        check(
            uc_hook_add(handle(), &added, type, reinterpret_cast<void*>(callback), user, 0, last));
    }

    /// Discards the translations of these bytes, which must be in one memory.
    void forget_code(std::uint32_t address, std::uint32_t size);

    uc_err start(std::uint32_t pc);
    /// In a hook, it keeps the instruction or block from being run.
    void stop() { uc_emu_stop(handle()); }

    std::uint32_t read(int id) const;
    void write(int id, std::uint32_t value);

    /// The values of a list of up to 32 registers, in the order of that list.
    using snapshot = std::array<std::uint32_t, 32>;
    snapshot read(const std::vector<int>& ids) const;
    void write(const std::vector<int>& ids, snapshot values);

    /// Saves the whole state of the core, without the memories.
    void save_registers();
    /// Returns to the state that was saved last. There must be one.
    void restore_registers();

private:
    model model_;
    std::unique_ptr<uc_engine, uc_err (*)(uc_engine*)> handle_{nullptr, uc_close};
    std::unique_ptr<uc_context, uc_err (*)(uc_context*)> saved_{nullptr, uc_context_free};
    std::vector<region> memories_;
};

} // namespace tm16sim
