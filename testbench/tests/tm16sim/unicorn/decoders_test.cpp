// Runs random instructions on Unicorn, and checks that they behave as the decoders describe them.

#include "tm16sim/cortex_m/instruction_cost.hpp"
#include "tm16sim/cortex_m/instruction_reach.hpp"
#include "tm16sim/rv32/decoder.hpp"
#include "tm16sim/unicorn/loop_trace.hpp"

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cstring>
#include <numeric>
#include <random>

namespace {

using tm16sim::engine;
using tm16sim::instruction;
using tm16sim::reach;

struct core_under_test {
    engine::model model;
    std::vector<int> plain;     ///< The registers that an instruction may change.
    int flags;                  ///< The register that holds the flags, or 0 if none does.
    int pc;                     ///< Unicorn's number for the program counter.
    std::vector<int> untouched; ///< The registers whose bits in `mask` must not change.
    std::uint32_t mask;
    /// Turns random bits into an instruction for this address, and decodes it.
    std::function<instruction(std::uint32_t pc, std::uint32_t& bits)> decode;
};

core_under_test rv32_core() {
    std::vector<int> plain(31);
    std::iota(plain.begin(), plain.end(), int{UC_RISCV_REG_X1});
    return {{UC_ARCH_RISCV, UC_MODE_RISCV32, UC_CPU_RISCV32_SIFIVE_E31},
            plain,
            0,
            UC_RISCV_REG_PC,
            {UC_RISCV_REG_MSTATUS, UC_RISCV_REG_MIE},
            ~0U,
            [](std::uint32_t, std::uint32_t& bits) {
                bits = bits >> 31U == (bits >> 30U & 1U) ? bits | 3U : bits;
                if (bits % 0x80 == 0x33) { // Most other register-register encodings are illegal.
                    bits &= 0x43FF'FFFFU;
                }
                return tm16sim::rv32::decode(bits % 4 == 3 ? bits : bits & 0xFFFFU);
            }};
}

core_under_test thumb_core() {
    namespace thumb = tm16sim::cortex_m;
    constexpr std::uint32_t q_ge_and_masks = 0x080F'00FF;
    return {{UC_ARCH_ARM, UC_MODE_THUMB, UC_CPU_ARM_CORTEX_M4},
            thumb::plain_registers(),
            UC_ARM_REG_APSR_NZCV,
            UC_ARM_REG_PC,
            {UC_ARM_REG_XPSR, UC_ARM_REG_PRIMASK, UC_ARM_REG_FAULTMASK, UC_ARM_REG_BASEPRI,
             UC_ARM_REG_CONTROL},
            q_ge_and_masks,
            [wide = false](std::uint32_t pc, std::uint32_t& bits) mutable {
                wide = !wide;
                bits |= wide ? 0xE000U : 0;
                // An IT instruction also executes the instruction after it, so clear the unused
                // upper halfword.
                bits &= thumb::is_wide(bits & 0xFFFFU) ? ~0U : 0xFFFFU;
                const unsigned first = bits & 0xFFFFU;
                return instruction{0,
                                   thumb::reach_of(pc, first, bits >> 16U),
                                   thumb::linearity_of(first, bits >> 16U),
                                   {},
                                   {}};
            }};
}

/// A Unicorn engine with a code memory and a data memory. It runs one instruction at a time.
class test_rig {
public:
    static constexpr std::uint32_t code = 0x1000'0000;
    static constexpr std::uint32_t data = 0x2000'0000;
    static constexpr std::uint32_t size = 0x4'0000;

    struct transfer {
        bool stores;
        std::uint64_t address;
        int length;
    };

    explicit test_rig(const core_under_test& core) : unicorn{core.model}, core_{core} {
        unicorn.map({code, size, bytes_.data()}, UC_PROT_READ | UC_PROT_EXEC);
        unicorn.map({data, size, bytes_.data() + size}, UC_PROT_READ | UC_PROT_WRITE);
        const uc_cb_hookmem_t note = [](uc_engine*, uc_mem_type type, std::uint64_t address,
                                        int length, std::int64_t, void* self) {
            static_cast<test_rig*>(self)->transfers.push_back(
                {type == UC_MEM_WRITE, address, length});
        };
        unicorn.add_hook(UC_HOOK_MEM_WRITE | UC_HOOK_MEM_READ, note, this);
        uc_context* fresh = nullptr;
        engine::check(uc_context_alloc(unicorn.handle(), &fresh));
        fresh_.reset(fresh);
        engine::check(uc_context_save(unicorn.handle(), fresh));
    }

    std::uint32_t random() { return static_cast<std::uint32_t>(generator_()); }

    /// Calls `check(pc, claims)` for each random instruction whose reach is known.
    void for_each_instruction(const std::function<void(std::uint32_t, const instruction&)>& check) {
        for (std::uint32_t pc = code; pc < code + size; pc += 16) {
            std::uint32_t bits = random();
            const instruction claims = core_.decode(pc, bits);
            if (claims.changes.kind != reach::anything) {
                BOOST_TEST_INFO_SCOPE("the instruction " << std::hex << bits);
                std::memcpy(&bytes_[pc - code], &bits, sizeof bits);
                unicorn.forget_code(pc, sizeof bits); // An earlier branch may have led here.
                check(pc, claims);
            }
        }
    }

    void prepare(const engine::snapshot& registers) {
        engine::check(uc_context_restore(unicorn.handle(), fresh_.get()));
        unicorn.write(core_.plain, registers);
        transfers.clear();
    }

    void step(std::uint32_t pc) {
        uc_emu_start(unicorn.handle(), pc + (core_.model.architecture == UC_ARCH_ARM ? 1 : 0), 0, 0,
                     1);
    }

    engine unicorn;
    std::vector<transfer> transfers;

private:
    const core_under_test& core_;
    std::vector<std::uint8_t> bytes_ = std::vector<std::uint8_t>(std::size_t{2} * size);
    std::unique_ptr<uc_context, uc_err (*)(uc_context*)> fresh_{nullptr, uc_context_free};
    std::mt19937 generator_{1};
};

void check_reach(const core_under_test& core) {
    test_rig rig{core};
    unsigned transfers = 0;
    rig.for_each_instruction([&](std::uint32_t pc, const instruction& claims) {
        const reach& claimed = claims.changes;
        // Some runs have addresses in every register, and the others have values that overflow.
        const bool has_addresses = claimed.kind != reach::registers || rig.random() % 2 == 0;
        engine::snapshot registers{};
        for (std::size_t n = 0; n < core.plain.size(); ++n) {
            const std::uint32_t base =
                core.plain[n] == claimed.address.second ? 0 : test_rig::data + test_rig::size / 2;
            registers[n] = has_addresses ? base + rig.random() % 2048 * 4 : rig.random();
        }
        rig.prepare(registers);
        const auto others = [&] {
            engine::snapshot values = rig.unicorn.read(core.untouched);
            for (std::uint32_t& value : values) {
                value &= core.mask;
            }
            return values;
        };
        const engine::snapshot before = others();
        const std::uint32_t first = claimed.address.value_in(rig.unicorn);
        rig.step(pc);
        for (const auto& [stores, address, length] : rig.transfers) {
            BOOST_TEST_REQUIRE(claimed.kind == (stores ? reach::store : reach::load));
            // Unicorn reads two aligned units for an item that crosses a page.
            const bool is_a_part = !stores && first % claimed.unit != 0;
            BOOST_TEST_REQUIRE(
                (is_a_part || (address >= first && address < first + claimed.length)));
            BOOST_TEST_REQUIRE(static_cast<unsigned>(length) == claimed.unit);
        }
        BOOST_TEST_REQUIRE((others() == before));
        transfers += rig.transfers.empty() ? 0 : 1;
    });
    BOOST_TEST(transfers > 1000U);
}

/// Returns a value near a power of two, where a flag or a carry is about to change.
std::uint32_t near_an_edge(test_rig& rig) {
    constexpr std::array<std::uint32_t, 8> edges{0, 0, 0x80, 0x100, 0x8000, 0x1'0000, 1U << 31U, 9};
    return rig.random() % 8 == 0 ? rig.random()
                                 : edges.at(rig.random() % 8) + rig.random() % 128 - 64;
}

// The inputs change by a constant stride, for as many iterations as the linearity conditions allow.
// The results of the last iteration must equal a linear extrapolation from the first two.
void check_linearity(const core_under_test& core) {
    constexpr std::array<std::uint32_t, 8> some_strides{0, 0, 0, 1, ~0U, 3, ~1U, 0x1'0000};
    test_rig rig{core};
    std::vector<int> outputs = core.plain;
    outputs.push_back(core.pc);
    unsigned bounded = 0;
    rig.for_each_instruction([&](std::uint32_t pc, const instruction& claims) {
        for (unsigned trial = 0; trial < 4 && claims.changes.kind == reach::registers; ++trial) {
            engine::snapshot start{};
            engine::snapshot strides{};
            for (std::size_t n = 0; n < core.plain.size(); ++n) {
                const bool is_flags = core.plain[n] == core.flags;
                start[n] = is_flags ? rig.random() : near_an_edge(rig);
                strides[n] = is_flags ? 0 : some_strides.at(rig.random() % 8);
            }
            std::vector<std::uint32_t> probes;
            const auto run_round = [&](std::uint32_t round) {
                engine::snapshot inputs{};
                std::transform(start.begin(), start.end(), strides.begin(), inputs.begin(),
                               [round](auto value, auto stride) { return value + round * stride; });
                rig.prepare(inputs);
                for (const auto& condition : claims.linear) {
                    probes.push_back(condition.value.value_in(rig.unicorn));
                }
                rig.step(pc);
                return rig.unicorn.read(outputs);
            };
            const engine::snapshot first = run_round(0);
            const engine::snapshot second = run_round(1);
            std::uint64_t ahead = 100'000;
            std::size_t index = 0;
            for (const auto& condition : claims.linear) {
                ahead =
                    std::min(ahead, tm16sim::iterations_within(condition.allowed, probes[index],
                                                               probes[index + probes.size() / 2]));
                ++index;
            }
            // A loop whose path changes is never skipped.
            if (ahead == 0 || first[core.plain.size()] != second[core.plain.size()]) {
                continue;
            }
            const auto round = static_cast<std::uint32_t>(ahead + 1);
            const engine::snapshot last = run_round(round);
            for (std::size_t n = 0; n < outputs.size(); ++n) {
                const std::uint32_t stride = outputs[n] == core.flags ? 0 : second[n] - first[n];
                BOOST_TEST_REQUIRE(last[n] == first[n] + round * stride, "register " << n);
            }
            bounded += ahead < 100'000 ? 1 : 0;
        }
    });
    BOOST_TEST(bounded > 500U);
}

} // namespace

BOOST_AUTO_TEST_SUITE(decoders_know)

BOOST_AUTO_TEST_CASE(the_reach_of_rv32_instructions) {
    check_reach(rv32_core());
}

BOOST_AUTO_TEST_CASE(the_reach_of_thumb_instructions) {
    check_reach(thumb_core());
}

BOOST_AUTO_TEST_CASE(when_rv32_instructions_are_linear) {
    check_linearity(rv32_core());
}

BOOST_AUTO_TEST_CASE(when_thumb_instructions_are_linear) {
    check_linearity(thumb_core());
}

BOOST_AUTO_TEST_SUITE_END()
