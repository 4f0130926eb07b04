tm16xx_add_tests(tlm_tests
    SOURCES decoupling_test.cpp electrical_test.cpp gpio_test.cpp hosts_test.cpp interrupt_test.cpp levels_test.cpp
            listeners_test.cpp protocol_test.cpp registers_test.cpp reset_test.cpp wires_test.cpp
    LINK library_internals)
