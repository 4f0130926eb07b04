#pragma once

#include "tests/benchmarks/bench.hpp"
#include "tm16sim/cpu/image.hpp"
#include "tm16sim/unicorn/engine.hpp"

#include <algorithm>

namespace bench {

inline tm16sim::firmware_image firmware(const std::string& name, tm16sim::architecture kind) {
    return load_firmware(TM16XX_BINARY_DIR "/benchmarks/" + name + ".elf", kind);
}

/// Times check_sum() from firmware/crc.c on Unicorn alone, with an empty callback for each basic
/// block. `bases` lists the start addresses of the firmware's memories. The stack is in the last
/// memory.
inline seconds crc_on_bare_engine(const tm16sim::firmware_image& image, tm16sim::engine::model core,
                                  int stack_pointer, const std::vector<std::uint32_t>& bases) {
    constexpr std::uint32_t size = 1 << 20;
    std::vector<std::uint8_t> bytes(size * bases.size());
    tm16sim::engine unicorn{core};
    for (std::size_t n = 0; n < bases.size(); ++n) {
        unicorn.map({bases[n], size, &bytes[n * size]}, UC_PROT_ALL);
    }
    for (const auto& segment : image.segments) {
        std::copy(segment.bytes.begin(), segment.bytes.end(), unicorn.bytes_at(segment.address, 0));
    }
    const uc_cb_hookcode_t nothing = [](uc_engine*, std::uint64_t, std::uint32_t, void*) {};
    unicorn.add_hook(UC_HOOK_BLOCK, nothing, nullptr);
    unicorn.write(stack_pointer, bases.back() + size);
    const auto work = std::find_if(image.functions.begin(), image.functions.end(),
                                   [](const auto& each) { return each.name == "check_sum"; });
    require(work != image.functions.end(), "the firmware has check_sum()");
    return cpu_time(
        [&] { require(unicorn.start(work->address) == UC_ERR_OK, "the sum is right"); });
}

} // namespace bench
