// Random instructions run on Unicorn, and may change no more than their decoder says.

#include "tm16sim/cortex_m/instruction_cost.hpp"
#include "tm16sim/cortex_m/instruction_reach.hpp"
#include "tm16sim/rv32/decoder.hpp"

#include <boost/test/unit_test.hpp>

#include <cstring>
#include <numeric>
#include <random>

namespace {

using tm16sim::engine;
using tm16sim::reach;

struct core_under_test {
    engine::model model;
    std::vector<int> plain;     ///< The registers that an instruction may change.
    std::vector<int> untouched; ///< Of these, the bits in `mask` must stay.
    std::uint32_t mask;
    /// Makes an instruction of random bits, and tells its reach.
    std::function<reach(std::uint32_t&)> decode;
};

void check_random_instructions(const core_under_test& core) {
    constexpr std::uint32_t code = 0x1000'0000;
    constexpr std::uint32_t data = 0x2000'0000;
    constexpr std::uint32_t size = 0x4'0000;
    std::vector<std::uint8_t> bytes(std::size_t{2} * size);
    engine unicorn{core.model};
    unicorn.map({code, size, bytes.data()}, UC_PROT_READ | UC_PROT_EXEC);
    unicorn.map({data, size, bytes.data() + size}, UC_PROT_READ | UC_PROT_WRITE);

    using span = std::pair<std::uint64_t, std::uint64_t>;
    std::vector<span> stores;
    const uc_cb_hookmem_t note = [](uc_engine*, uc_mem_type, std::uint64_t address, int length,
                                    std::int64_t, void* list) {
        static_cast<std::vector<span>*>(list)->emplace_back(
            address, address + static_cast<unsigned>(length));
    };
    unicorn.add_hook(UC_HOOK_MEM_WRITE, note, &stores);
    uc_context* fresh = nullptr;
    engine::check(uc_context_alloc(unicorn.handle(), &fresh));
    const std::unique_ptr<uc_context, uc_err (*)(uc_context*)> owner{fresh, uc_context_free};
    engine::check(uc_context_save(unicorn.handle(), fresh));

    std::mt19937 generator{1};
    const auto random = [&] { return static_cast<std::uint32_t>(generator()); };
    unsigned stored = 0;
    for (std::uint32_t pc = code; pc < code + size; pc += 16) {
        std::uint32_t bits = random();
        const reach claimed = core.decode(bits);
        if (claimed.kind == reach::anything) {
            continue;
        }
        BOOST_TEST_INFO_SCOPE("the instruction " << std::hex << bits);
        std::memcpy(&bytes[pc - code], &bits, sizeof bits);
        engine::check(uc_context_restore(unicorn.handle(), fresh));
        const bool may_store = claimed.kind == reach::memory || random() % 2 == 0;
        for (const int id : core.plain) {
            // Half of the runs have addresses in every register, and half have values that
            // overflow.
            unicorn.write(id, may_store ? data + size / 2 + random() % 4096 * 4 : random());
        }
        const auto others = [&] {
            std::vector<std::uint32_t> values;
            values.reserve(core.untouched.size());
            for (const int id : core.untouched) {
                values.push_back(unicorn.read(id) & core.mask);
            }
            return values;
        };
        const auto before = others();
        const std::uint32_t first =
            claimed.kind == reach::memory
                ? unicorn.read(claimed.base) + static_cast<std::uint32_t>(claimed.offset)
                : 0;
        stores.clear();
        uc_emu_start(unicorn.handle(), pc + (core.model.architecture == UC_ARCH_ARM ? 1 : 0), 0, 0,
                     1);
        for (const auto& [from, to] : stores) {
            BOOST_TEST_REQUIRE((from >= first && to <= first + claimed.length));
        }
        BOOST_TEST_REQUIRE(others() == before);
        stored += stores.empty() ? 0 : 1;
    }
    BOOST_TEST(stored > 500U);
}

} // namespace

BOOST_AUTO_TEST_SUITE(decoders_know_the_reach)

BOOST_AUTO_TEST_CASE(of_rv32_instructions) {
    std::vector<int> plain(31);
    std::iota(plain.begin(), plain.end(), int{UC_RISCV_REG_X1});
    check_random_instructions(
        {{UC_ARCH_RISCV, UC_MODE_RISCV32, UC_CPU_RISCV32_SIFIVE_E31},
         plain,
         {UC_RISCV_REG_MSTATUS, UC_RISCV_REG_MIE},
         ~0U,
         [](std::uint32_t& bits) {
             bits = bits >> 31U == (bits >> 30U & 1U) ? bits | 3U : bits;
             return tm16sim::rv32::decode(bits % 4 == 3 ? bits : bits & 0xFFFFU).changes;
         }});
}

BOOST_AUTO_TEST_CASE(of_thumb_instructions) {
    constexpr std::uint32_t q_ge_and_masks = 0x080F'00FF;
    check_random_instructions({{UC_ARCH_ARM, UC_MODE_THUMB, UC_CPU_ARM_CORTEX_M4},
                               tm16sim::cortex_m::plain_registers(),
                               {UC_ARM_REG_XPSR, UC_ARM_REG_PRIMASK, UC_ARM_REG_FAULTMASK,
                                UC_ARM_REG_BASEPRI, UC_ARM_REG_CONTROL},
                               q_ge_and_masks,
                               [wide = false](std::uint32_t& bits) mutable {
                                   wide = !wide;
                                   bits |= wide ? 0xE000U : 0;
                                   // An IT also runs what follows it.
                                   bits &=
                                       tm16sim::cortex_m::is_wide(bits & 0xFFFFU) ? ~0U : 0xFFFFU;
                                   return tm16sim::cortex_m::reach_of(bits & 0xFFFFU, bits >> 16U);
                               }});
}

BOOST_AUTO_TEST_SUITE_END()
