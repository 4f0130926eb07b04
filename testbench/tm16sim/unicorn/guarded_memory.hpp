#pragma once

#include "tm16sim/unicorn/engine.hpp"

#include <cstdint>
#include <cstring>
#include <functional>
#include <vector>

namespace tm16sim {

/// The memories that a CPU's engines share, and a record of which words they have translated.
///
/// Every engine maps the memories read-only, and its owner carries out each store from a
/// UC_HOOK_MEM_WRITE_PROT hook. That is several times as fast as Unicorn's own store, which looks
/// for translated code each time. It also lets flash refuse a store, and lets one record serve
/// for every writer: the core, a second engine, DMA or a debugger.
class guarded_memory {
public:
    /// An aligned place in writable memory.
    struct place {
        std::uint8_t* bytes = nullptr;
        const std::uint8_t* translated = nullptr;

        bool holds_code(unsigned size) const { return (*translated | translated[size / 8]) != 0; }
        void store(unsigned size, std::uint64_t value) const {
            if (size == 4) { // A constant size spares the usual store a call.
                std::memcpy(bytes, &value, 4);
            } else {
                std::memcpy(bytes, &value, size);
            }
        }
    };

    /// Called when bytes have changed that an engine had translated.
    std::function<void()> on_code_changed;

    explicit guarded_memory(engine& core);
    guarded_memory(const guarded_memory&) = delete;
    guarded_memory& operator=(const guarded_memory&) = delete;

    /// Maps a memory into the core. Several memories may have the same bytes.
    void add(const engine::region& memory, std::uint32_t rights);
    /// Maps all the memories into a further engine, which has to live as long as this is used.
    void share_with(engine& other);

    /// The place's `bytes` are null if the address is in no writable memory.
    place writable_at(std::uint32_t address) const {
        for (const area& each : areas_) {
            if (const std::uint32_t offset = address - each.memory.start;
                offset < each.memory.size && (each.rights & UC_PROT_WRITE) != 0) {
                return {each.memory.bytes + offset, &each.translated[offset / 4]};
            }
        }
        return {};
    }

    /// Makes every engine discard its translations of these bytes, at each of their addresses.
    /// Returns whether there were any.
    bool changed(std::uint32_t address, std::uint32_t size);

private:
    struct area {
        engine::region memory;
        std::uint32_t rights;
        std::vector<std::uint8_t> translated; ///< Has a flag for each word.
    };

    void guard(engine& user);
    area* area_at(std::uint32_t address);
    bool note_fetch(std::uint32_t address, std::uint32_t size);
    bool forget_code(area& within, std::uint32_t offset, std::uint32_t size);

    std::vector<engine*> engines_;
    std::vector<area> areas_;
};

} // namespace tm16sim
