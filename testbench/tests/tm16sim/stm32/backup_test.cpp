// These tests cover the backup registers, their write protection, and the RTC of the STM32F1.

#include "tests/tm16sim/stm32/register_script.hpp"

using namespace test;

namespace {

constexpr std::uint32_t rtc_crl = 0x4000'2804;
constexpr std::uint32_t rtc_cntl = 0x4000'281C;

register_script& unlock_backup(register_script& script, const stm32_map& at) {
    return script.set(at.apb1enr, 3 << 27).set(0x4000'7000, 1 << 8);
}

/// Returns a script that starts the F1's RTC. `bdcr` is written to RCC_BDCR, and selects the
/// oscillator.
register_script running_rtc(std::uint32_t bdcr, std::uint32_t prescaler) {
    const stm32_map at{"F1"};
    register_script script{"F1"};
    unlock_backup(script, at).set(at.csr, 1).write(at.bdcr, bdcr).until_set(rtc_crl, 0x08);
    script.set(rtc_crl, 0x10).write(0x4000'280C, prescaler - 1).clear(rtc_crl, 0x10);
    return script.until_set(rtc_crl, 0x20);
}

} // namespace

BOOST_AUTO_TEST_SUITE(backup_domain)

BOOST_AUTO_TEST_CASE(a_reset_by_software_keeps_the_backup_registers_and_sets_its_reset_flag) {
    for_each_series([](const std::string& series) {
        const stm32_map at{series};
        const std::uint32_t kept = at.is_f1 ? 0x4000'6C04 : 0x4000'2850;
        register_script script{series};
        unlock_backup(script, at).read(at.csr).write(kept, 0xB007).write(at.bdcr, 0x8101);
        script.set(at.csr, 1 << 24).read(at.csr).reset();
        unlock_backup(script, at).read(kept).read(at.bdcr).read(at.csr);
        script.write(at.bdcr, 1 << 16).write(at.bdcr, 0).read(kept).read(at.bdcr);
        check_quiet(script.run(),
                    std::string{at.is_f4 ? "e000000" : "c000000"} + " 0 b007 8103 14000000 0 0 .");
    });
}

BOOST_AUTO_TEST_CASE(the_backup_domain_is_protected_until_dbp_is_set) {
    for_each_series([](const std::string& series) {
        const stm32_map at{series};
        check_noted(register_script{series}.write(at.bdcr, 1).read(at.bdcr).run(), "0 .",
                    "protected until DBP in PWR_CR is set");
    });
}

BOOST_AUTO_TEST_CASE(the_rtc_counts_seconds_from_the_lse_and_the_lsi) {
    for (const auto& [bdcr, hz] : {std::pair{0x8101U, 32'768U}, {0x8200U, 40'000U}}) {
        auto script = running_rtc(bdcr, hz);
        script.until_set(rtc_cntl, 1).mark('a').until_set(rtc_cntl, 2).mark('b');
        const auto run = script.run("expect uart \"a\" within 2s\nexpect uart \"b\" within 2s\n");
        BOOST_TEST(std::abs(run.time_of(1) - run.time_of(0) - 1e9) < 5e3);
    }
}

BOOST_AUTO_TEST_CASE(the_rtc_interrupts_and_runs_on_through_a_reset) {
    auto script = running_rtc(0x8101, 1024);
    script.set(rtc_crl, 0x10).write(0x4000'2820, 0).write(0x4000'2824, 2).clear(rtc_crl, 0x10);
    script.write(0x4001'0400, 1 << 17).write(0x4001'0408, 1 << 17).write(0x4000'2800, 1);
    script.irq_pending(3).until_set(rtc_crl, 1).irq_pending(3).irq_pending(41);
    script.until_set(rtc_crl, 2).read(rtc_cntl).irq_pending(41).reset();
    script.read(rtc_crl, 7).until_set(rtc_crl, 1).read(rtc_cntl);
    check_quiet(script.run(), "0 1 0 3 1 0 4 .");
}

BOOST_AUTO_TEST_CASE(the_rtc_takes_a_count_only_in_its_configuration_mode) {
    check_noted(running_rtc(0x8101, 32'768).write(rtc_cntl, 7).read(rtc_cntl).run(), "0 .",
                "only while CNF in RTC_CRL is set");
}

BOOST_AUTO_TEST_SUITE_END()
