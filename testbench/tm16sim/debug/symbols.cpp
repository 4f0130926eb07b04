#include "tm16sim/debug/symbols.hpp"

#include "tm16sim/debug/source_lines.hpp"

#include <dwarf.h>
#include <elfutils/libdw.h>
#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>

namespace tm16sim::debug {
namespace {

std::shared_ptr<Elf> read_whole_elf(const std::string& path) {
    std::error_code ignored;
    const int file =
        std::filesystem::is_regular_file(path, ignored) ? open(path.c_str(), O_RDONLY) : -1;
    if (file < 0) {
        return nullptr;
    }
    elf_version(EV_CURRENT);
    std::shared_ptr<Elf> elf{elf_begin(file, ELF_C_READ, nullptr), elf_end};
    if (elf && (elf_kind(elf.get()) != ELF_K_ELF || elf_cntl(elf.get(), ELF_C_FDREAD) != 0)) {
        elf.reset();
    }
    close(file);
    return elf;
}

/// Returns where a register is saved, as an offset from the canonical frame address (CFA). Returns
/// nothing if DWARF describes the location in a way that `frame_rule` cannot express.
std::optional<std::int32_t> saved_at(Dwarf_Frame* frame, int number) {
    std::array<Dwarf_Op, 3> room{};
    Dwarf_Op* steps = nullptr;
    std::size_t count = 0;
    if (dwarf_frame_register(frame, number, room.data(), &steps, &count) != 0) {
        return std::nullopt;
    }
    if (count == 0) {
        return frame_rule::not_saved;
    }
    if (count == 2 && steps[0].atom == DW_OP_call_frame_cfa && steps[1].atom == DW_OP_plus_uconst) {
        return static_cast<std::int32_t>(steps[1].number);
    }
    return std::nullopt;
}

} // namespace

symbols::symbols(const firmware_image& firmware) : functions_{firmware.functions} {
    const std::shared_ptr<Elf> elf = read_whole_elf(firmware.file);
    if (Dwarf* opened = elf ? dwarf_begin_elf(elf.get(), DWARF_C_READ, nullptr) : nullptr) {
        // libdw reads from the ELF handle, so the deleter captures the handle to keep it alive.
        dwarf_.reset(opened, [elf](Dwarf* done) { dwarf_end(done); });
    }
}

const firmware_image::function* symbols::function_at(std::uint32_t address) const {
    const auto found = std::find_if(functions_.begin(), functions_.end(), [&](const auto& each) {
        return address - each.address < each.size;
    });
    return found == functions_.end() ? nullptr : &*found;
}

const call_stack& symbols::calls_at(std::uint32_t address) const {
    call_stack& calls = known_calls_[address];
    if (calls.empty()) {
        calls = dwarf_ ? source_calls_at(*dwarf_, address) : call_stack{};
        if (calls.empty()) {
            calls.push_back({address});
        }
        if (const auto* function = function_at(address); function && !calls.back().function) {
            calls.back().function = without_parameters(function->name);
        }
    }
    return calls;
}

std::optional<frame_rule> symbols::rule_at(std::uint32_t address, unsigned stack_pointer,
                                           unsigned frame_pointer) const {
    Dwarf_CFI* const table = dwarf_ ? dwarf_getcfi(dwarf_.get()) : nullptr;
    Dwarf_Frame* found = nullptr;
    if (table == nullptr || dwarf_cfi_addrframe(table, address, &found) != 0) {
        return std::nullopt;
    }
    const std::unique_ptr<Dwarf_Frame, decltype(&std::free)> frame{found, std::free};
    Dwarf_Op* cfa = nullptr;
    std::size_t count = 0;
    if (dwarf_frame_cfa(found, &cfa, &count) != 0 || count != 1 || cfa->atom != DW_OP_bregx ||
        (cfa->number != stack_pointer && cfa->number != frame_pointer)) {
        return std::nullopt;
    }
    const auto link = saved_at(found, dwarf_frame_info(found, nullptr, nullptr, nullptr));
    if (!link) {
        return std::nullopt;
    }
    return frame_rule{
        cfa->number == stack_pointer ? frame_rule::stack_pointer : frame_rule::frame_pointer,
        static_cast<std::int32_t>(cfa->number2), *link,
        saved_at(found, static_cast<int>(frame_pointer)).value_or(frame_rule::not_saved)};
}

} // namespace tm16sim::debug
