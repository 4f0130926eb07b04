if(TARGET tm16sim_cpu)
    tm16xx_add_tests(images_tests SOURCES elf_test.cpp record_files_test.cpp LINK tm16sim_cpu)
endif()
