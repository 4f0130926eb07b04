find_package(nlohmann_json REQUIRED)

tm16xx_add_tests(reports_tests
    SOURCES eye_test.cpp writers_test.cpp
    LINK tm16sim_reports nlohmann_json::nlohmann_json)
