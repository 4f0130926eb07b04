#include "tm16sim/qemu/guest_memory.hpp"

#include "harness/io/error.hpp"

#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <cerrno>
#include <cstring>
#include <utility>

namespace tm16sim {
namespace {

void require_inside_file(const guest_memory::region& where, const file_descriptor& file) {
    struct stat status {};
    const auto length =
        fstat(file.get(), &status) == 0 ? static_cast<std::uint64_t>(status.st_size) : 0;
    if (where.size == 0 || where.size > length || where.file_offset > length - where.size) {
        throw user_error{fmt::format("the memory at guest address {:#x}, of {} bytes from offset "
                                     "{}, is not inside its file of {} bytes",
                                     where.guest_address, where.size, where.file_offset, length)};
    }
}

} // namespace

void guest_memory::add(const region& where, file_descriptor file) {
    require_inside_file(where, file);
    // mmap() needs a page-aligned offset, which the region may not have, so the mapping starts at
    // 0.
    const std::size_t length = where.file_offset + where.size;
    void* start = mmap(nullptr, length, PROT_READ | PROT_WRITE, MAP_SHARED, file.get(), 0);
    if (start == MAP_FAILED) {
        throw user_error{std::string{"cannot map the guest's memory: "} + std::strerror(errno)};
    }
    const auto unmap = [length](std::uint8_t* bytes) { munmap(bytes, length); };
    mappings_.push_back({where, std::move(file), {static_cast<std::uint8_t*>(start), unmap}});
}

void guest_memory::check_files() const {
    for (const mapping& each : mappings_) {
        require_inside_file(each.where, each.file);
    }
}

std::uint8_t* guest_memory::at_guest_address(std::uint64_t address, std::uint64_t size) const {
    return find(&region::guest_address, address, size);
}

std::uint8_t* guest_memory::at_qemu_address(std::uint64_t address, std::uint64_t size) const {
    return find(&region::qemu_address, address, size);
}

// The bounds check uses only subtraction, because a sum of values from the guest could overflow.
std::uint8_t* guest_memory::find(std::uint64_t region::*base, std::uint64_t address,
                                 std::uint64_t size) const {
    for (const mapping& each : mappings_) {
        const region& where = each.where;
        if (address >= where.*base && size <= where.size &&
            address - where.*base <= where.size - size) {
            return each.file_start.get() + where.file_offset + (address - where.*base);
        }
    }
    return nullptr;
}

} // namespace tm16sim
