// The key codes are from Titan's TM1637 and TM1650 datasheets.

#include "tests/support/firmware_run.hpp"

namespace {

test::firmware_run pressing(char letter, const std::string& key, std::vector<std::string> options) {
    return {"tests/two_wire.elf",
            std::string{"type \""} + letter + "\"\nexpect ram 06 within 10ms\nwait 5ms\npress " +
                key + "\nwait 200ms\n",
            std::move(options)};
}

} // namespace

BOOST_AUTO_TEST_SUITE(two_wire)

BOOST_AUTO_TEST_CASE(a_tm1637_works_on_port_pins) {
    const auto run = pressing('p', "K1/SEG3", {"--chip=tm1637", "--pins=clk=A5,dio=A4"});
    BOOST_TEST(run.status == 0, run.printed);
    BOOST_TEST(run.uart == "FF F5 ");
}

BOOST_AUTO_TEST_CASE(a_tm1650_works_on_the_twi_with_or_without_its_pins) {
    for (const auto& options :
         {std::vector<std::string>{"--chip=tm1650"}, {"--chip=tm1650", "--pins=scl=A5,sda=A4"}}) {
        const auto run = pressing('i', "KI2/DIG1", options);
        BOOST_TEST(run.status == 0, run.printed);
        BOOST_TEST(run.uart == "2E 4C ");
        BOOST_TEST((!run.says("not modelled") && !run.says("received nothing")), run.printed);
    }
}

BOOST_AUTO_TEST_CASE(the_twi_does_not_reach_a_chip_on_other_pins) {
    const auto run = pressing('i', "KI2/DIG1", {"--chip=tm1650", "--pins=clk=2,dio=3"});
    BOOST_TEST(run.status == 1);
    BOOST_TEST(run.says("Nothing answers at the I2C address"), run.printed);
}

BOOST_AUTO_TEST_SUITE_END()
