tm16xx_add_tests(wiring_tests
    SOURCES command_test.cpp random_test.cpp
    LINK tm16sim_wiring
    DEPENDS tm16sim)
