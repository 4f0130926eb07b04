#include "tm16sim/debug/source_lines.hpp"

#include <dwarf.h>
#include <elfutils/libdw.h>

#include <algorithm>
#include <cstdlib>
#include <cxxabi.h>
#include <memory>
#include <string_view>
#include <vector>

namespace tm16sim::debug {
namespace {

const char* text_of(Dwarf_Die& entry, unsigned name) {
    Dwarf_Attribute attribute{};
    return dwarf_formstring(dwarf_attr_integrate(&entry, name, &attribute));
}

Dwarf_Word number_of(Dwarf_Die& entry, unsigned name) {
    Dwarf_Attribute attribute{};
    Dwarf_Word value = 0;
    return dwarf_formudata(dwarf_attr_integrate(&entry, name, &attribute), &value) == 0 ? value : 0;
}

std::optional<std::string> name_of(Dwarf_Die& function) {
    for (const unsigned name : {DW_AT_linkage_name, DW_AT_MIPS_linkage_name}) {
        const char* mangled = text_of(function, name);
        if (mangled != nullptr && std::string_view{mangled}.substr(0, 2) == "_Z") {
            const std::unique_ptr<char, decltype(&std::free)> plain{
                abi::__cxa_demangle(mangled, nullptr, nullptr, nullptr), std::free};
            if (plain) {
                return without_parameters(plain.get());
            }
        }
    }
    const char* name = text_of(function, DW_AT_name);
    return name != nullptr ? std::optional<std::string>{name} : std::nullopt;
}

/// Finds the functions and the source line at one address, within one DWARF compilation unit.
class unit_search {
public:
    unit_search(Dwarf_Die unit, std::uint32_t address) : unit_{unit}, address_{address} {
        visit_children(unit_, 0);
    }

    /// Returns whether this unit really covers the address. Assembly code has source lines but no
    /// functions, so an address without a function is accepted too. The exception is an address in
    /// a function that the linker has removed (see is_discarded()).
    bool has_answer() const { return !functions_.empty() || address_ >= discarded_end_; }

    call_stack calls() {
        call_stack found{{address_}};
        if (Dwarf_Line* row = own_row()) {
            int line = 0;
            dwarf_lineno(row, &line);
            place(found.back(), dwarf_linesrc(row, nullptr, nullptr), static_cast<unsigned>(line));
        }
        for (auto each = functions_.rbegin(); each != functions_.rend(); ++each) {
            found.back().function = name_of(*each);
            if (each + 1 != functions_.rend()) {
                place(found.emplace_back(call{address_}), file(number_of(*each, DW_AT_call_file)),
                      static_cast<unsigned>(number_of(*each, DW_AT_call_line)));
            }
        }
        return found;
    }

private:
    void visit_children(Dwarf_Die parent, unsigned depth) {
        constexpr unsigned deepest = 64;
        Dwarf_Die entry{};
        for (int more = dwarf_child(&parent, &entry); more == 0 && depth < deepest;
             more = dwarf_siblingof(&entry, &entry)) {
            const int tag = dwarf_tag(&entry);
            if (tag == DW_TAG_subprogram) {
                first_lines_.push_back(number_of(entry, DW_AT_decl_line));
                if (is_discarded(entry)) {
                    continue;
                }
            }
            if ((tag == DW_TAG_subprogram || tag == DW_TAG_inlined_subroutine) &&
                dwarf_haspc(&entry, address_) == 1 && !is_own_part(entry)) {
                if (tag == DW_TAG_subprogram) {
                    functions_.clear();
                }
                functions_.push_back(entry);
            }
            visit_children(entry, depth + 1);
        }
    }

    // GCC may split a function in two, and then inline the second part back into the first. That
    // looks like a call from the function's first line to itself, and should not appear in a stack.
    bool is_own_part(Dwarf_Die& function) {
        return dwarf_tag(&function) == DW_TAG_inlined_subroutine && !functions_.empty() &&
               number_of(function, DW_AT_call_line) == number_of(function, DW_AT_decl_line) &&
               name_of(function) == name_of(functions_.back());
    }

    // A function that the linker has removed stays in the debug information, with address 0. An
    // AVR's real code also starts at address 0, so the two appear to overlap.
    bool is_discarded(Dwarf_Die& function) {
        Dwarf_Addr start = 1;
        Dwarf_Addr end = 0;
        if (dwarf_lowpc(&function, &start) != 0 || start != 0) {
            return false;
        }
        dwarf_highpc(&function, &end);
        discarded_end_ = std::max(discarded_end_, end);
        return true;
    }

    /// Returns the line table's row for the address, ignoring the rows of discarded functions.
    Dwarf_Line* own_row() {
        Dwarf_Lines* rows = nullptr;
        std::size_t count = 0;
        if (address_ >= discarded_end_ || dwarf_getsrclines(&unit_, &rows, &count) != 0) {
            return dwarf_getsrc_die(&unit_, address_);
        }
        const Dwarf_Word first = number_of(functions_.back(), DW_AT_decl_line);
        while (count-- > 0) {
            Dwarf_Line* row = dwarf_onesrcline(rows, count);
            Dwarf_Addr start = 0;
            int number = 0;
            dwarf_lineaddr(row, &start);
            dwarf_lineno(row, &number);
            const auto line = static_cast<Dwarf_Word>(number);
            if (start <= address_ && line >= first &&
                std::none_of(first_lines_.begin(), first_lines_.end(),
                             [&](Dwarf_Word other) { return other > first && other <= line; })) {
                return row;
            }
        }
        return nullptr;
    }

    const char* file(Dwarf_Word index) {
        Dwarf_Files* files = nullptr;
        return dwarf_getsrcfiles(&unit_, &files, nullptr) == 0
                   ? dwarf_filesrc(files, index, nullptr, nullptr)
                   : nullptr;
    }

    void place(call& level, const char* path, unsigned line) {
        if (path == nullptr || line == 0) {
            return;
        }
        const char* folder = text_of(unit_, DW_AT_comp_dir);
        const bool is_relative = path[0] != '/' && folder != nullptr && folder[0] == '/';
        level.file = is_relative ? std::string{folder} + '/' + path : path;
        level.line = line;
    }

    Dwarf_Die unit_;
    std::uint32_t address_;
    std::vector<Dwarf_Die> functions_;    ///< The functions at the address, the outermost first.
    std::vector<Dwarf_Word> first_lines_; ///< The line at which each function of the unit begins.
    Dwarf_Addr discarded_end_ = 0;
};

} // namespace

// This searches every unit instead of calling dwarf_addrdie(). That function relies on an address
// range table which is unusable in AVR, RV32 and Keil files.
call_stack source_calls_at(Dwarf& dwarf, std::uint32_t address) {
    Dwarf_CU* unit = nullptr;
    Dwarf_Die entry{};
    while (dwarf_get_units(&dwarf, unit, &unit, nullptr, nullptr, &entry, nullptr) == 0) {
        if (dwarf_haspc(&entry, address) == 1) {
            if (unit_search search{entry, address}; search.has_answer()) {
                return search.calls();
            }
        }
    }
    return {};
}

std::string without_parameters(std::string name) {
    unsigned open = 0;
    for (std::size_t at = name.rfind(')') + 1; at-- > 1;) {
        if (name[at] == ')') {
            ++open;
        } else if (name[at] == '(' && --open == 0) {
            name.erase(at);
            break;
        }
    }
    return name;
}

} // namespace tm16sim::debug
