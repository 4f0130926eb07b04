pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET libzip)

tm16xx_testbench_library(tm16sim_captures
    SOURCES capture.cpp channel_names.cpp csv_cells.cpp csv_layout.cpp csv_reader.cpp
            free_running.cpp protocol.cpp
            replay_host.cpp sigrok_metadata.cpp sigrok_reader.cpp vcd_header.cpp vcd_reader.cpp
            wire_finder.cpp wire_player.cpp wire_reader.cpp zip_archive.cpp
    LINK tm16sim_host PkgConfig::LIBZIP)
