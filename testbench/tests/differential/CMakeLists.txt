tm16xx_add_tests(differential
    SOURCES reference_chip.cpp sequence.cpp timeline.cpp scan_timeline.cpp record.cpp
            subject.cpp pin_subjects.cpp bus_subjects.cpp comparison.cpp differential_test.cpp
            host_pacing_test.cpp
    LINK tm16xx::tm16xx)
target_compile_definitions(differential PRIVATE SC_INCLUDE_DYNAMIC_PROCESSES)
