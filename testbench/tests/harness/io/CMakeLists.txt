tm16xx_add_tests(io_tests
    SOURCES output_files_test.cpp quantity_test.cpp text_test.cpp words_test.cpp
    LINK tm16xx_harness_parts)
