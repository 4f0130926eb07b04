tm16xx_add_tests(boards_tests
    SOURCES board_file_test.cpp builtin_test.cpp device_tree_test.cpp in_use_test.cpp
            look_test.cpp two_wire_test.cpp
    LINK tm16xx_harness_parts
    DEPENDS tm16sim)
