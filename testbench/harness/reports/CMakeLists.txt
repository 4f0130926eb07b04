find_package(nlohmann_json REQUIRED)

tm16xx_testbench_library(tm16sim_reports
    SOURCES eye.cpp json_report.cpp junit_report.cpp observer.cpp text_reports.cpp wording.cpp
    LINK tm16sim_boards)
target_link_libraries(tm16sim_reports PRIVATE nlohmann_json::nlohmann_json)
