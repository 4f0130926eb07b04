tm16xx_add_tests(differential
    SOURCES reference_chip.cpp sequence.cpp timeline.cpp scan_timeline.cpp record.cpp
            subject.cpp pin_subjects.cpp bus_subjects.cpp comparison.cpp differential_test.cpp
            host_pacing_test.cpp
            two_wire/reference_core.cpp two_wire/reference_bus.cpp two_wire/prediction.cpp
            two_wire/timeline.cpp two_wire/traffic.cpp two_wire/oracle_test.cpp
    LINK tm16xx::tm16xx)
target_compile_definitions(differential PRIVATE SC_INCLUDE_DYNAMIC_PROCESSES)
