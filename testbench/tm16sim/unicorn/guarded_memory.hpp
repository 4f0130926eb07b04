#pragma once

#include "tm16sim/unicorn/engine.hpp"

#include <cstdint>
#include <cstring>
#include <functional>
#include <vector>

namespace tm16sim {

/// Manages the memories that a CPU's engines (its Unicorn instances) share. It also records which
/// 32-bit words hold code that Unicorn has translated.
///
/// Every engine maps the memories read-only, and the engine's owner performs each store in a
/// UC_HOOK_MEM_WRITE_PROT hook. This is several times as fast as Unicorn's own store, which
/// searches for translated code each time. The hook also lets flash refuse a store. A single record
/// of the translated code serves every writer: the core, a second engine, DMA and a debugger.
class guarded_memory {
public:
    /// An aligned location in writable memory. `translated` points to the flag that says whether
    /// the location's word holds translated code.
    struct place {
        std::uint8_t* bytes = nullptr;
        const std::uint8_t* translated = nullptr;

        bool holds_code(unsigned size) const { return (*translated | translated[size / 8]) != 0; }
        void store(unsigned size, std::uint64_t value) const {
            if (size == 4) { // With a constant size, the compiler inlines the most common store.
                std::memcpy(bytes, &value, 4);
            } else {
                std::memcpy(bytes, &value, size);
            }
        }
    };

    /// Called when bytes that an engine had translated are changed.
    std::function<void()> on_code_changed;

    explicit guarded_memory(engine& core);
    guarded_memory(const guarded_memory&) = delete;
    guarded_memory& operator=(const guarded_memory&) = delete;

    /// Maps a memory into the core's engine. Several memories may be aliases of the same bytes.
    void add(const engine::region& memory, std::uint32_t rights);
    /// Maps all the memories into another engine, which must stay alive while this object is in
    /// use.
    void share_with(engine& other);

    /// Returns the location of an address. Its `bytes` is null if the address is not writable
    /// memory.
    place writable_at(std::uint32_t address) const {
        for (const area& each : areas_) {
            if (const std::uint32_t offset = address - each.memory.start;
                offset < each.memory.size && (each.rights & UC_PROT_WRITE) != 0) {
                return {each.memory.bytes + offset, &each.translated[offset / 4]};
            }
        }
        return {};
    }

    /// Reports that an address range has been written. Every engine discards its translated code
    /// for the range and for its aliases. Returns whether there was any such code.
    bool changed(std::uint32_t address, std::uint32_t size);

private:
    struct area {
        engine::region memory;
        std::uint32_t rights;
        std::vector<std::uint8_t> translated; ///< For each word, 1 if it has been translated.
    };

    void guard(engine& user);
    area* area_at(std::uint32_t address);
    bool note_fetch(std::uint32_t address, std::uint32_t size);
    bool forget_code(area& within, std::uint32_t offset, std::uint32_t size);

    std::vector<engine*> engines_;
    std::vector<area> areas_;
};

} // namespace tm16sim
