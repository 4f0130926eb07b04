#include "tests/support/refusal.hpp"
#include "tm16sim/avr/pins.hpp"

#include <boost/test/unit_test.hpp>

namespace {

std::string pin_named(std::string_view text, std::string_view part = "atmega328p") {
    return tm16sim::avr::describe(tm16sim::avr::parse_pin(text, part), part);
}

} // namespace

BOOST_AUTO_TEST_SUITE(pins)

BOOST_AUTO_TEST_CASE(have_port_names_and_uno_numbers) {
    BOOST_TEST(pin_named("pd7") == "PD7 (Arduino 7)");
    BOOST_TEST(pin_named("0") == "PD0 (Arduino 0)");
    BOOST_TEST(pin_named("8") == "PB0 (Arduino 8)");
    BOOST_TEST(pin_named("D13") == "PB5 (Arduino 13)");
    BOOST_TEST(pin_named("14") == "PC0 (Arduino A0)");
    BOOST_TEST(pin_named("a5") == "PC5 (Arduino A5)");
    BOOST_TEST(pin_named("PB7") == "PB7");
    BOOST_TEST(pin_named("PB5", "atmega2560") == "PB5");
}

BOOST_AUTO_TEST_CASE(refuse_other_names) {
    for (const char* name : {"", "20", "A6", "PB8", "B5", "-1"}) {
        BOOST_TEST(test::refusal([name] { pin_named(name); }).find("is neither a port pin") !=
                   std::string::npos);
    }
    BOOST_TEST(test::refusal([] { pin_named("13", "atmega32u4"); }).find("are for the Uno") !=
               std::string::npos);
}

BOOST_AUTO_TEST_CASE(of_the_spi_depend_on_the_part) {
    using tm16sim::avr::family_of;
    using tm16sim::avr::spi_pins_of;
    BOOST_TEST(spi_pins_of(family_of("atmega168pa")).sck.bit == 5U);
    BOOST_TEST(spi_pins_of(family_of("atmega1284p")).mosi.bit == 5U);
    BOOST_TEST(spi_pins_of(family_of("atmega32u4")).sck.bit == 1U);
    BOOST_TEST(spi_pins_of(family_of("atmega2560")).miso.bit == 3U);
}

BOOST_AUTO_TEST_SUITE_END()
