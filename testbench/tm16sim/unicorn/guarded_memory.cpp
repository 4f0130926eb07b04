#include "tm16sim/unicorn/guarded_memory.hpp"

#include <algorithm>

namespace tm16sim {
namespace {

// The write hook performs each store, so Unicorn must not perform it too. Unicorn leaves the store
// out only if the memory was first mapped writable and then write-protected. If the memory is
// mapped read-only from the start, Unicorn performs the store when the hook returns.
void map_read_only(engine& user, const engine::region& memory) {
    user.map(memory, UC_PROT_READ | UC_PROT_WRITE);
    engine::check(uc_mem_protect(user.handle(), memory.start, memory.size, UC_PROT_READ));
}

} // namespace

guarded_memory::guarded_memory(engine& core) {
    guard(core);
}

// The memories are mapped without execute permission, so Unicorn calls the hook `on_fetch` for all
// code that it translates. Unicorn does not call the hook when it runs already translated code.
void guarded_memory::guard(engine& user) {
    const uc_cb_eventmem_t on_fetch = [](uc_engine*, uc_mem_type, std::uint64_t address, int size,
                                         std::int64_t, void* self) {
        return static_cast<guarded_memory*>(self)->note_fetch(static_cast<std::uint32_t>(address),
                                                              static_cast<std::uint32_t>(size));
    };
    user.add_hook(UC_HOOK_MEM_FETCH_PROT, on_fetch, this);
    engines_.push_back(&user);
}

void guarded_memory::add(const engine::region& memory, std::uint32_t rights) {
    map_read_only(*engines_.front(), memory);
    areas_.push_back({memory, rights, std::vector<std::uint8_t>(memory.size / 4 + 1)});
}

void guarded_memory::share_with(engine& other) {
    for (const area& each : areas_) {
        map_read_only(other, each.memory);
    }
    guard(other);
}

guarded_memory::area* guarded_memory::area_at(std::uint32_t address) {
    const auto found = std::find_if(areas_.begin(), areas_.end(), [address](const area& each) {
        return address - each.memory.start < each.memory.size;
    });
    return found == areas_.end() ? nullptr : &*found;
}

bool guarded_memory::note_fetch(std::uint32_t address, std::uint32_t size) {
    area* const found = area_at(address);
    if (found == nullptr || (found->rights & UC_PROT_EXEC) == 0) {
        return false;
    }
    const std::uint32_t offset = address - found->memory.start;
    found->translated[offset / 4] = found->translated[(offset + size - 1) / 4] = 1;
    return true;
}

bool guarded_memory::changed(std::uint32_t address, std::uint32_t size) {
    const area* const written = area_at(address);
    if (written == nullptr || size == 0) {
        return false;
    }
    const std::uint32_t offset = address - written->memory.start;
    bool had_code = false;
    for (area& each : areas_) {
        if (each.memory.bytes == written->memory.bytes &&
            forget_code(each, offset, std::min(size, each.memory.size - offset))) {
            had_code = true;
        }
    }
    if (had_code) {
        on_code_changed();
    }
    return had_code;
}

bool guarded_memory::forget_code(area& within, std::uint32_t offset, std::uint32_t size) {
    const std::uint32_t first_word = offset / 4;
    const std::uint32_t words = (offset + size - 1) / 4 + 1 - first_word;
    const auto first = within.translated.begin() + first_word;
    if (std::find(first, first + words, 1) == first + words) {
        return false;
    }
    std::fill_n(first, words, 0);
    for (engine* user : engines_) {
        user->forget_code(within.memory.start + 4 * first_word, 4 * words);
    }
    return true;
}

} // namespace tm16sim
