tm16xx_testbench_library(tm16sim_scenario
    SOURCES check.cpp judge.cpp parser.cpp runner.cpp step_words.cpp
    LINK tm16sim_io tm16sim_reports)
