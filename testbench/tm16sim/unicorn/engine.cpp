#include "tm16sim/unicorn/engine.hpp"

#include <stdexcept>
#include <string>

namespace tm16sim {

engine::engine(model chosen) : model_{chosen} {
    uc_engine* opened = nullptr;
    check(uc_open(chosen.architecture, chosen.mode, &opened));
    handle_.reset(opened);
    check(uc_ctl_set_cpu_model(opened, chosen.core));
    check(uc_ctl_exits_enable(opened)); // With none set, no address ends the emulation.
}

void engine::check(uc_err error) {
    if (error != UC_ERR_OK) {
        throw std::runtime_error{std::string{"Unicorn: "} + uc_strerror(error)};
    }
}

void engine::map(const region& memory, std::uint32_t rights) {
    check(uc_mem_map_ptr(handle(), memory.start, memory.size, rights, memory.bytes));
    memories_.push_back(memory);
}

engine engine::read_only_twin() const {
    engine twin{model_};
    for (const region& memory : memories_) {
        twin.map(memory, UC_PROT_READ | UC_PROT_EXEC);
    }
    return twin;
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

} // namespace tm16sim
