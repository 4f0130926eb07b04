tm16xx_add_tests(boards_tests
    SOURCES board_file_test.cpp builtin_test.cpp in_use_test.cpp
    LINK tm16sim_boards fmt::fmt
    DEPENDS tm16sim)
