// This test runs `tm16sim qemu` with the real QEMU, whose guest is firmware/guest.c.

#include "tests/support/firmware.hpp"
#include "tests/tm16sim/qemu/fake_qemu.hpp"

#include <boost/test/unit_test.hpp>

BOOST_AUTO_TEST_CASE(a_guest_shows_a_digit_reads_a_key_reboots_and_leaves) {
    const std::string guest = test::firmware("tests/qemu_guest.elf");
    test::run_or_skip({"qemu-system-arm", "--version"});
    const test::scratch_dir dir;
    const std::string scenario = dir.write("guest.scenario", R"(
expect text "1" within 120s
press K1/KS1
expect text "2" within 120s
release K1/KS1
press K2/KS1
expect text "3" within 120s
release K2/KS1
expect text "1" within 120s
press K1/KS2
wait 10min
)");
    test::gpio_run run{{"--scenario", scenario}};
    test::process qemu{{"qemu-system-arm",
                        "-M",
                        "virt,memory-backend=m",
                        "-m",
                        "16M",
                        "-object",
                        "memory-backend-memfd,id=m,size=16M,share=on",
                        "-global",
                        "virtio-mmio.force-legacy=false",
                        "-chardev",
                        "socket,id=g,path=" + run.socket,
                        "-device",
                        "vhost-user-gpio-device,chardev=g",
                        "-nic",
                        "none",
                        "-display",
                        "none",
                        "-monitor",
                        "none",
                        "-serial",
                        "none",
                        "-kernel",
                        guest}};
    const test::outcome guest_result = qemu.wait();
    BOOST_TEST_REQUIRE(guest_result.status == 0, guest_result.err);

    const test::outcome result = run.wait();
    BOOST_TEST(result.status == 0, result.out << result.err);
    const nlohmann::json report = run.report();
    BOOST_TEST(report["expectations"].size() == 4U);
    BOOST_TEST(report["findings"].empty(), report["findings"]);
    BOOST_TEST(report["time_ns"] < 600e9);
}
