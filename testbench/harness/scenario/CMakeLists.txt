tm16xx_harness_part(scenario
    check.cpp judge.cpp parser.cpp runner.cpp step_words.cpp)
