# This file has the settings that every C++ target of the project shares.

if(PROJECT_IS_TOP_LEVEL)
    set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
    endif()
    if(NOT CMAKE_CXX_STANDARD)
        set(CMAKE_CXX_STANDARD 17)
    endif()
    # An installed tm16sim has to find SystemC even if that library is outside the system's folders.
    if(NOT DEFINED CMAKE_INSTALL_RPATH_USE_LINK_PATH)
        set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
    endif()
    if(BUILD_SHARED_LIBS AND NOT CMAKE_INSTALL_RPATH)
        file(RELATIVE_PATH libdir ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
        set(CMAKE_INSTALL_RPATH $ORIGIN/${libdir})
    endif()
endif()

function(tm16xx_compile_options target)
    target_compile_features(${target} PUBLIC cxx_std_17)
    if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
        target_compile_options(${target} PRIVATE
            -Wall -Wextra -Wconversion $<$<BOOL:${TM16XX_WERROR}>:-Werror>)
    endif()
endfunction()

# tm16xx_testbench_library(<name> SOURCES <file>... [LINK <library>...])
# Adds a static library whose headers are included by their path below testbench/.
function(tm16xx_testbench_library name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK")
    add_library(${name} STATIC ${arg_SOURCES})
    tm16xx_compile_options(${name})
    target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR}/testbench)
    target_link_libraries(${name} PUBLIC ${arg_LINK})
endfunction()

# tm16xx_cpu_program(<name> <library>)
# Adds the executable for one CPU, built from main.cpp. `tm16sim run` starts it for matching firmware.
function(tm16xx_cpu_program name library)
    add_executable(${name} main.cpp)
    tm16xx_compile_options(${name})
    target_link_libraries(${name} PRIVATE ${library} tm16sim_command)
    # A test or a parent project that depends on tm16sim expects every CPU. Without either, the
    # target tm16sim stays small, so that the demo can build only the CPU that it runs.
    if(TM16XX_BUILD_TESTS OR NOT PROJECT_IS_TOP_LEVEL)
        add_dependencies(tm16sim ${name})
    endif()
    if(TM16XX_INSTALL)
        install(TARGETS ${name})
    endif()
endfunction()
