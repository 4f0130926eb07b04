// For firmware without debug information, the stack frames are derived from the machine code. This
// test compares the derived frames with the compiler's own call frame information.

#include "tests/tm16sim/debug/subjects.hpp"
#include "tm16sim/cortex_m/instruction_reach.hpp"
#include "tm16sim/debug/symbols.hpp"
#include "tm16sim/rv32/decoder.hpp"

#include <boost/test/data/test_case.hpp>

namespace {

unsigned halfword_at(const tm16sim::firmware_image& firmware, std::uint32_t address) {
    for (const auto& segment : firmware.segments) {
        if (const std::size_t at = address - segment.address; at + 1 < segment.bytes.size()) {
            return segment.bytes[at] + segment.bytes[at + 1] * 0x100U;
        }
    }
    return 0;
}

} // namespace

BOOST_DATA_TEST_CASE(the_code_gives_the_same_frame_as_the_compiler_at_every_call,
                     boost::unit_test::data::make({"tests/debug_rv32_O2.elf", "kitchen_timer.elf",
                                                   "marquee.elf", "tests/debug_F0_O2.elf",
                                                   "tests/debug_F1_O2.elf",
                                                   "tests/debug_F4_O2.elf"}),
                     name) {
    using namespace tm16sim;
    const bool is_arm = std::string{name}.find("_F") != std::string::npos;
    const firmware_image firmware =
        load_firmware(test::firmware(name), is_arm ? architecture::arm : architecture::rv32);
    const debug::symbols known{firmware};
    const auto effect_at = [&](std::uint32_t pc) {
        return (is_arm ? cortex_m::effect_on_stack : rv32::effect_on_stack)(
            pc, halfword_at(firmware, pc), halfword_at(firmware, pc + 2));
    };
    unsigned compared = 0;
    for (const auto& function : firmware.functions) {
        for (auto pc = function.address; pc < function.address + function.size;
             pc += effect_at(pc).size) {
            const auto expected = is_arm ? known.rule_at(pc, 13, 7) : known.rule_at(pc, 2, 8);
            if (effect_at(pc).flow != debug::stack_effect::calls || !expected ||
                expected->base != debug::frame_rule::stack_pointer) {
                continue;
            }
            BOOST_TEST_INFO_SCOPE(function.name << " + " << pc - function.address);
            const auto found =
                debug::rule_from_code(function.address, function.size, pc, effect_at);
            BOOST_TEST(found.cfa_offset == expected->cfa_offset);
            BOOST_TEST(found.return_address_at == expected->return_address_at);
            ++compared;
        }
    }
    BOOST_TEST(compared >= 2);
}
