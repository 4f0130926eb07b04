// Loads firmware from an ELF file, with libelf.

#include "tm16sim/cpu/image.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>
#include <gelf.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>
#include <cxxabi.h>
#include <memory>

namespace tm16sim {
namespace {

// Segments may overlap in the file, so without this limit a small file could load a huge number of
// bytes.
constexpr std::uint64_t max_loaded_bytes = 64 << 20;

bool is_symbol_name(std::string_view name) {
    return !name.empty() &&
           std::all_of(name.begin(), name.end(), [](char c) { return c > ' ' && c <= '~'; });
}

std::string demangled(const char* name) {
    if (!starts_with(name, "_Z")) {
        return name;
    }
    const std::unique_ptr<char, decltype(&std::free)> plain{
        abi::__cxa_demangle(name, nullptr, nullptr, nullptr), std::free};
    return plain ? plain.get() : name;
}

class elf_file {
public:
    elf_file(std::string bytes, const std::string& name) : bytes_{std::move(bytes)} {
        image_.file = name;
        if (!starts_with(bytes_, ELFMAG)) {
            refuse("this is not an ELF file");
        }
        elf_version(EV_CURRENT);
        elf_.reset(elf_memory(bytes_.data(), bytes_.size()));
        if (!elf_ || gelf_getehdr(elf_.get(), &header_) == nullptr) {
            refuse("the ELF header is truncated or damaged");
        }
    }

    firmware_image read(architecture wanted) {
        check_kind(wanted);
        require_in_file(header_.e_phoff, header_.e_phnum * sizeof(Elf32_Phdr));
        require_in_file(header_.e_shoff, header_.e_shnum * sizeof(Elf32_Shdr));
        read_segments();
        read_sections();
        image_.entry = static_cast<std::uint32_t>(header_.e_entry);
        return std::move(image_);
    }

private:
    [[noreturn]] void refuse(const std::string& cause) const {
        throw user_error{image_.file, cause};
    }

    void require_in_file(std::uint64_t offset, std::uint64_t size) const {
        if (size > 0 && offset + size > bytes_.size()) {
            refuse(fmt::format("the ELF file is truncated: it has {} bytes, and needs {}",
                               bytes_.size(), offset + size));
        }
    }

    void check_kind(architecture wanted) const {
        constexpr std::array<std::pair<unsigned, const char*>, 3> machines{
            {{EM_RISCV, "RISC-V"}, {EM_AVR, "AVR"}, {EM_ARM, "ARM"}}};
        const auto [machine, name] = machines.at(static_cast<std::size_t>(wanted));
        if (header_.e_machine != machine) {
            refuse(fmt::format("this ELF file is not for {}: its machine number is {}", name,
                               header_.e_machine));
        }
        if (header_.e_ident[EI_CLASS] != ELFCLASS32 || header_.e_ident[EI_DATA] != ELFDATA2LSB) {
            refuse(fmt::format("this ELF file is not 32-bit little-endian{}",
                               machine == EM_RISCV ? "; compile with -march=rv32imc -mabi=ilp32"
                                                   : ""));
        }
        if (header_.e_type != ET_EXEC) {
            refuse("this ELF file is not a linked executable");
        }
    }

    void read_segments() {
        std::uint64_t total = 0;
        for (int index = 0; index < header_.e_phnum; ++index) {
            GElf_Phdr segment{};
            if (gelf_getphdr(elf_.get(), index, &segment) == nullptr) {
                refuse("the ELF program headers are damaged");
            }
            if (segment.p_type != PT_LOAD) {
                continue;
            }
            require_in_file(segment.p_offset, segment.p_filesz);
            leave_out_headers(segment);
            if (segment.p_filesz == 0) {
                continue;
            }
            total += segment.p_filesz;
            if (total > max_loaded_bytes) {
                refuse(fmt::format("this ELF file loads more than {} MiB", max_loaded_bytes >> 20));
            }
            const char* start = bytes_.data() + segment.p_offset;
            image_.segments.push_back(
                {static_cast<std::uint32_t>(segment.p_paddr), {start, start + segment.p_filesz}});
        }
        if (image_.segments.empty()) {
            refuse("this ELF file holds no code");
        }
    }

    // Without a linker script, the linker puts the ELF headers into the first segment, just below
    // the address that was given for the code. There may be no memory at that address, so skip the
    // headers.
    void leave_out_headers(GElf_Phdr& segment) const {
        if (segment.p_offset != 0 || header_.e_shnum == 0) {
            return;
        }
        std::uint64_t first = segment.p_filesz;
        for (Elf_Scn* section = elf_nextscn(elf_.get(), nullptr); section != nullptr;
             section = elf_nextscn(elf_.get(), section)) {
            GElf_Shdr header{};
            if (gelf_getshdr(section, &header) != nullptr && (header.sh_flags & SHF_ALLOC) != 0 &&
                header.sh_type != SHT_NOBITS && header.sh_type != SHT_NOTE && header.sh_size > 0) {
                first = std::min(first, header.sh_offset);
            }
        }
        segment.p_offset = first;
        segment.p_paddr += first;
        segment.p_filesz -= first;
    }

    // The sections supply only function names and the MCU's name. The firmware can run without
    // them, so a damaged section is ignored.
    void read_sections() {
        for (Elf_Scn* section = elf_nextscn(elf_.get(), nullptr); section != nullptr;
             section = elf_nextscn(elf_.get(), section)) {
            GElf_Shdr header{};
            Elf_Data* data = elf_getdata(section, nullptr);
            if (gelf_getshdr(section, &header) == nullptr || data == nullptr) {
                continue;
            }
            if (header.sh_type == SHT_SYMTAB && image_.functions.empty()) {
                read_functions(*data, header.sh_link);
            } else if (header.sh_type == SHT_NOTE && header_.e_machine == EM_AVR) {
                read_device_note(*data);
            }
        }
    }

    void read_functions(Elf_Data& table, std::size_t names) {
        constexpr std::size_t max_name_length = 256;
        std::vector<firmware_image::function> weak;
        GElf_Sym symbol{};
        for (int index = 0; gelf_getsym(&table, index, &symbol) != nullptr; ++index) {
            const char* name = elf_strptr(elf_.get(), names, symbol.st_name);
            if (GELF_ST_TYPE(symbol.st_info) == STT_FUNC && name != nullptr &&
                strnlen(name, max_name_length) < max_name_length && is_symbol_name(name)) {
                // Start-up code gives its default handler a weak alias for each interrupt. Weak
                // symbols go last in the list, so that a lookup finds the handler's real name
                // first.
                (GELF_ST_BIND(symbol.st_info) == STB_WEAK ? weak : image_.functions)
                    .push_back({demangled(name),
                                static_cast<std::uint32_t>(symbol.st_value) &
                                    ~1U, // Bit 0 marks Thumb code.
                                static_cast<std::uint32_t>(symbol.st_size)});
            }
        }
        image_.functions.insert(image_.functions.end(), weak.begin(), weak.end());
    }

    // avr-libc's start-up code adds an ELF note that ends in a string table with the MCU's name.
    void read_device_note(Elf_Data& section) {
        // The name follows eight 32-bit words and the empty first string of the table.
        constexpr std::size_t name_offset = 33;
        GElf_Nhdr note{};
        std::size_t owner = 0;
        std::size_t body = 0;
        if (gelf_getnote(&section, 0, &note, &owner, &body) == 0 || note.n_descsz <= name_offset) {
            return;
        }
        const auto* start = static_cast<const char*>(section.d_buf);
        std::string_view name{start + body + name_offset, note.n_descsz - name_offset};
        name = name.substr(0, name.find('\0'));
        if (starts_with({start + owner, note.n_namesz}, "AVR") && is_symbol_name(name)) {
            image_.mcu = name;
        }
    }

    std::string bytes_;
    std::unique_ptr<Elf, decltype(&elf_end)> elf_{nullptr, elf_end};
    GElf_Ehdr header_{};
    firmware_image image_;
};

} // namespace

firmware_image parse_elf(std::string bytes, const std::string& name, architecture wanted) {
    return elf_file{std::move(bytes), name}.read(wanted);
}

} // namespace tm16sim
