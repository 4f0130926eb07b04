pkg_check_modules(TM16XX_UNICORN IMPORTED_TARGET GLOBAL unicorn>=2)
if(TM16XX_UNICORN_FOUND AND TARGET tm16sim_debug)
    tm16xx_testbench_library(tm16sim_unicorn
        SOURCES block_runner.cpp engine.cpp guarded_memory.cpp loop_trace.cpp loop_watch.cpp
                shortcuts.cpp stack_walker.cpp unicorn_cpu.cpp unicorn_cpu_debug.cpp
        LINK tm16sim_debug PkgConfig::TM16XX_UNICORN)
endif()
