find_package(nlohmann_json REQUIRED)

tm16xx_add_tests(scenario_tests
    SOURCES beside_firmware_test.cpp parser_test.cpp script_test.cpp
    LINK tm16sim_sim nlohmann_json::nlohmann_json
    DEPENDS tm16sim)
