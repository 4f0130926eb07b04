tm16xx_add_tests(two_wire_tests
    SOURCES chips_test.cpp habits_test.cpp rules_test.cpp
    LINK library_internals)
