// These tests check which instructions fault on which core, following ARM's Architecture Reference
// Manuals for ARMv6-M and ARMv7-M. firmware/core_faults.c explains the letters that select each
// case.

#include "tests/tm16sim/stm32/stm32_run.hpp"

namespace {

test::firmware_run after_typing(const std::string& series, const std::string& letters) {
    return test::on_stm32(series, "core_faults", "type \"" + letters + "\"\nwait 100ms\n");
}

void check_fault(const std::string& series, const std::string& letters, const std::string& cause) {
    BOOST_TEST_INFO_SCOPE("on the " << series << ", with " << letters);
    const auto run = after_typing(series, letters);
    BOOST_TEST(run.status == 1);
    BOOST_TEST(run.uart == "");
    BOOST_TEST((run.says("pc 0x0800") && run.says(cause)), run.printed);
}

void check_no_fault(const std::string& series, const std::string& letters) {
    const auto run = after_typing(series, letters);
    BOOST_TEST((run.status == 0 && run.uart == "."), series << ' ' << letters << run.printed);
}

} // namespace

BOOST_AUTO_TEST_SUITE(faults)

BOOST_AUTO_TEST_CASE(the_m0_allows_no_unaligned_access) {
    check_fault("F0", "a-", "unaligned access to 0x20000002: the Cortex-M0 allows none");
    check_fault("F0", "b-", "unaligned access to 0x20000001");
    check_fault("F0", "c-", "unaligned access to 0x20000003");
    check_no_fault("F0", "d-");
}

BOOST_AUTO_TEST_CASE(the_other_cores_allow_single_unaligned_accesses_unless_told_to_trap) {
    for (const char* series : {"F1", "F4"}) {
        for (const std::string access : {"a", "b", "c"}) {
            check_no_fault(series, access + '-');
            check_fault(series, access + 'u', "UNALIGN_TRP");
        }
        check_no_fault(series, "du");
    }
}

BOOST_AUTO_TEST_CASE(a_transfer_of_several_words_has_to_be_aligned) {
    test::for_each_series([](const std::string& series) {
        check_fault(series, "e-", "unaligned access to 0x20000002");
        check_fault(series, "f-", "unaligned access to 0x20000002");
    });
    check_fault("F1", "i-", "unaligned access to 0x20000002");
    check_fault("F1", "j-", "unaligned access to 0x20000006");
    check_no_fault("F1", "k-");
    check_fault("F1", "l-", "unaligned access");
    check_fault("F4", "m-", "unaligned access to 0x20000002");
    check_fault("F4", "n-", "unaligned access to 0x20000002");
}

BOOST_AUTO_TEST_CASE(the_m0_refuses_what_only_the_larger_cores_have) {
    for (const auto& [letters, name] : {std::pair{"A-", "CBZ"},
                                        {"B-", "CBNZ"},
                                        {"C-", "IT"},
                                        {"D-", "BASEPRI"},
                                        {"E-", "FAULTMASK"},
                                        {"F-", "FAULTMASK"}}) {
        check_fault("F0", letters,
                    std::string{"has no "} + name +
                        ". This code seems to be built for another core");
        check_no_fault("F1", letters);
    }
}

BOOST_AUTO_TEST_CASE(no_shortcut_hides_a_fault) {
    test::for_each_series([](const std::string& series) {
        check_fault(series, "g-", "unaligned access to 0x20000001");
        check_fault(series, "h-", "unaligned access to 0x20000001");
    });
}

BOOST_AUTO_TEST_CASE(division_by_zero_faults_only_if_told_to) {
    check_no_fault("F1", "z-");
    check_fault("F1", "zz", "division by zero");
}

BOOST_AUTO_TEST_CASE(the_fpu_needs_access_in_cpacr) {
    check_no_fault("F4", "o-");
    check_fault("F4", "of", "while the FPU is off");
    check_fault("F4", "mf", "while the FPU is off");
    check_no_fault("F4", "op");
    check_fault("F4", "oP", "while the FPU is off");
}

BOOST_AUTO_TEST_CASE(unprivileged_code_cannot_reach_the_cores_registers) {
    check_no_fault("F1", "y-");
    check_fault("F1", "yn", "unprivileged code may not read the core's register 0xe000e018");
    check_no_fault("F0", "yn"); // The M0 has only privileged code.
}

BOOST_AUTO_TEST_CASE(a_handler_has_to_return_with_a_valid_code) {
    test::for_each_series([](const std::string& series) {
        check_fault(series, "r-", "SVCall returns with 0xfffffff1");
        check_fault(series, "s-", "SVCall returns with 0xfffffff5");
        check_no_fault(series, "t-");
    });
}

BOOST_AUTO_TEST_CASE(the_core_coupled_ram_cannot_hold_code) {
    check_fault("F4", "x-", "jump to 0x10000000 in the core-coupled RAM");
}

BOOST_AUTO_TEST_SUITE_END()
