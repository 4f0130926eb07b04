#include "tm16sim/unicorn/engine.hpp"

#include <sys/mman.h>

#include <new>
#include <stdexcept>
#include <string>

namespace tm16sim {
namespace {

// Unicorn reserves 1 GiB of address space for translated code, and calls exit() if that fails. The
// size cannot be configured, so the only defence is to try a slightly larger reservation first.
void require_address_space() {
    constexpr std::size_t size = std::size_t{sizeof(void*) >= 8 ? 1024 + 32 : 64} << 20U;
    void* const trial =
        mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (trial == MAP_FAILED) {
        throw std::bad_alloc{};
    }
    munmap(trial, size);
}

std::array<void*, 32> places_in(engine::snapshot& values) {
    std::array<void*, 32> places{};
    for (std::size_t n = 0; n < places.size(); ++n) {
        places[n] = &values[n];
    }
    return places;
}

} // namespace

engine::engine(model chosen) : model_{chosen} {
    require_address_space();
    uc_engine* opened = nullptr;
    check(uc_open(chosen.architecture, chosen.mode, &opened));
    handle_.reset(opened);
    check(uc_ctl_set_cpu_model(opened, chosen.core));
    // Switch Unicorn to its list of exit addresses. The list is empty, so reaching an address never
    // ends the emulation.
    check(uc_ctl_exits_enable(opened));
    std::uint32_t regions = 0;
    uc_mem_region* list = nullptr;
    // Unicorn reserves its address space on first use, and this query forces it to do so now.
    check(uc_mem_regions(opened, &list, &regions));
    uc_free(list);
}

void engine::check(uc_err error) {
    if (error == UC_ERR_NOMEM) {
        throw std::bad_alloc{};
    }
    if (error != UC_ERR_OK) {
        throw std::runtime_error{std::string{"Unicorn: "} + uc_strerror(error)};
    }
}

void engine::map(const region& memory, std::uint32_t rights) {
    check(uc_mem_map_ptr(handle(), memory.start, memory.size, rights, memory.bytes));
    memories_.push_back(memory);
}

void engine::forget_code(std::uint32_t address, std::uint32_t size) {
    check(uc_ctl_remove_cache(handle(), std::uint64_t{address}, std::uint64_t{address} + size));
}

std::uint8_t* engine::bytes_at(std::uint32_t address, std::uint32_t size) const {
    for (const region& memory : memories_) {
        if (const std::uint32_t offset = address - memory.start;
            std::uint64_t{offset} + size <= memory.size) {
            return memory.bytes + offset;
        }
    }
    return nullptr;
}

unsigned engine::halfword(std::uint32_t address) const {
    const std::uint8_t* bytes = bytes_at(address, 2);
    return bytes == nullptr ? 0 : bytes[0] + bytes[1] * 0x100U;
}

uc_err engine::start(std::uint32_t pc) {
    const bool thumb = model_.architecture == UC_ARCH_ARM;
    return uc_emu_start(handle(), thumb ? pc | 1U : pc, 0, 0, 0);
}

std::uint32_t engine::read(int id) const {
    std::uint32_t value = 0;
    check(uc_reg_read(handle(), id, &value));
    return value;
}

void engine::write(int id, std::uint32_t value) {
    check(uc_reg_write(handle(), id, &value));
}

void engine::save_registers() {
    if (!saved_) {
        uc_context* room = nullptr;
        check(uc_context_alloc(handle(), &room));
        saved_.reset(room);
    }
    check(uc_context_save(handle(), saved_.get()));
}

void engine::restore_registers() {
    check(uc_context_restore(handle(), saved_.get()));
}

engine::snapshot engine::read(const std::vector<int>& ids) const {
    snapshot values{};
    check(uc_reg_read_batch(handle(), const_cast<int*>(ids.data()), places_in(values).data(),
                            static_cast<int>(ids.size())));
    return values;
}

void engine::write(const std::vector<int>& ids, snapshot values) {
    check(uc_reg_write_batch(handle(), const_cast<int*>(ids.data()), places_in(values).data(),
                             static_cast<int>(ids.size())));
}

} // namespace tm16sim
