tm16xx_add_tests(scenario_tests
    SOURCES beside_firmware_test.cpp parser_test.cpp script_test.cpp
    LINK tm16sim_command
    DEPENDS tm16sim)
