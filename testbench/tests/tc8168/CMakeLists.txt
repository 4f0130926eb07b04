tm16xx_add_tests(tc8168_tests
    SOURCES chip_test.cpp led_panel_on_tm1628_test.cpp led_panel_test.cpp panel_test.cpp
            peripheral_test.cpp rules_test.cpp
    LINK tm16xx)
