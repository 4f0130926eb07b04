if(NOT TARGET tm16sim_cpu)
    return()
endif()
pkg_check_modules(TM16XX_LIBDW IMPORTED_TARGET GLOBAL libdw)
if(NOT TM16XX_LIBDW_FOUND)
    message(STATUS "libdw not found: tm16sim will run no firmware")
    return()
endif()

tm16xx_testbench_library(tm16sim_debug
    SOURCES access_trail.cpp cause_finder.cpp code_map.cpp connection.cpp firmware_inspector.cpp
            frame_rule.cpp gdb_server.cpp monitor.cpp packets.cpp run_control.cpp source_lines.cpp
            stub.cpp symbols.cpp target_access.cpp
    LINK tm16sim_cpu PkgConfig::TM16XX_LIBDW)
