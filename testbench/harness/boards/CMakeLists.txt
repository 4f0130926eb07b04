# The built-in boards are compiled in, so that they work wherever the program is copied.
set(entries "")
foreach(name lx790 tanix-tx3-mini led-and-key qyf tc8168-32 qyf-swapped jy-lkm1638
             a95x-f2 g9sx m82 t95m tanix-tx9-pro vorke-z5 x88-pro-10 x96-max kitchen-timer)
    set(file ${CMAKE_CURRENT_SOURCE_DIR}/builtin/${name}.toml)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} text)
    string(APPEND entries "builtin_file{\"${name}\", R\"toml(${text})toml\"},\n")
endforeach()
file(CONFIGURE OUTPUT builtin_files.inc CONTENT "@entries@" @ONLY)

tm16xx_harness_part(boards
    board_file.cpp boards.cpp chip_pins.cpp chip_type.cpp colours.cpp display_tables.cpp layout.cpp
    layout_tables.cpp missing_chips.cpp module_row.cpp toml_reader.cpp toml_text.cpp)
target_include_directories(tm16xx_harness_boards PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
