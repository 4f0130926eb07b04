tm16xx_add_tests(boards_tests SOURCES board_file_test.cpp builtin_test.cpp LINK tm16sim_boards)
