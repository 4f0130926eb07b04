pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET libzip)
find_package(ZLIB REQUIRED)

tm16xx_testbench_library(tm16sim_captures
    SOURCES bus_search.cpp byte_streams.cpp capture.cpp channel_names.cpp csv_cells.cpp csv_channels.cpp
            csv_headings.cpp csv_layout.cpp csv_reader.cpp dump_frames.cpp dump_lines.cpp
            dump_reader.cpp dump_runs.cpp dump_style.cpp dump_table.cpp dump_tokens.cpp
            formats.cpp free_running.cpp pauses.cpp protocol.cpp
            replay_host.cpp sigrok_metadata.cpp sigrok_reader.cpp vcd_header.cpp vcd_reader.cpp
            wire_finder.cpp wire_player.cpp wire_reader.cpp zip_archive.cpp
    LINK tm16sim_host PkgConfig::LIBZIP ZLIB::ZLIB)
