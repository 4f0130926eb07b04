pkg_check_modules(TM16XX_LIBELF IMPORTED_TARGET GLOBAL libelf)
if(NOT TM16XX_LIBELF_FOUND)
    message(STATUS "libelf not found: tm16sim will run no firmware")
    return()
endif()

tm16xx_testbench_library(tm16sim_cpu
    SOURCES bus.cpp elf.cpp image.cpp memory.cpp outside.cpp panel_adapter.cpp
            pin_log.cpp pin_roles.cpp word_registers.cpp
    LINK tm16sim_captures PkgConfig::TM16XX_LIBELF)
