#pragma once

#include <unicorn/unicorn.h>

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

    explicit engine(model chosen);

    /// Throws std::runtime_error unless it is UC_ERR_OK.
    static void check(uc_err error);

    uc_engine* handle() const { return handle_.get(); }

    void map(const region& memory, std::uint32_t rights);
    const std::vector<region>& memories() const { return memories_; }
    /// Another engine with the same core, which may read and run these memories.
    engine read_only_twin() const;
    /// Null unless all of these bytes are in one memory.
    std::uint8_t* bytes_at(std::uint32_t address, std::uint32_t size) const;
    /// Zero outside the memories.
    unsigned halfword(std::uint32_t address) const;

    /// For every address. `callback` gets `user` as its last argument.
    template <typename Callback>
    void add_hook(int type, Callback callback, void* user) {
        uc_hook added = 0;
        check(uc_hook_add(handle(), &added, type, reinterpret_cast<void*>(callback), user, 1, 0));
    }

    uc_err start(std::uint32_t pc);
    /// In a hook, it keeps the instruction or block from being run.
    void stop() { uc_emu_stop(handle()); }

    std::uint32_t read(int id) const;
    void write(int id, std::uint32_t value);

private:
    model model_;
    std::unique_ptr<uc_engine, uc_err (*)(uc_engine*)> handle_{nullptr, uc_close};
    std::vector<region> memories_;
};

} // namespace tm16sim
