# The built-in boards are compiled into the library, so that tm16sim needs no data files.
set(entries "")
foreach(name lx790 tanix-tx3-mini led-and-key qyf tc8168-32 qyf-swapped jy-lkm1638
             a95x-f2 g9sx m82 t95m tanix-tx9-pro vorke-z5 x88-pro-10 x96-max kitchen-timer
             tm1637-clock tm1637-6 tm1640-16 wemos-matrix tm1650-4 hk1-max)
    set(file ${CMAKE_CURRENT_SOURCE_DIR}/builtin/${name}.toml)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} text)
    string(APPEND entries "builtin_file{\"${name}\", R\"toml(${text})toml\"},\n")
endforeach()
file(CONFIGURE OUTPUT builtin_files.inc CONTENT "@entries@" @ONLY)

# A device tree's keymap uses Linux key codes. Their names are taken from the system's header.
find_file(TM16XX_KEY_CODES_HEADER linux/input-event-codes.h REQUIRED)
file(READ ${TM16XX_KEY_CODES_HEADER} header)
string(REGEX MATCHALL "#define[ \t]+(KEY|BTN)_[A-Z0-9_]+" names "${header}")
list(TRANSFORM names REPLACE "#define[ \t]+(.*)" "linux_key{\"\\1\", \\1},\n")
list(JOIN names "" entries)
file(CONFIGURE OUTPUT linux_keys.inc CONTENT "@entries@" @ONLY)

tm16xx_harness_part(boards
    board_file.cpp boards.cpp chip_pins.cpp chip_type.cpp colours.cpp device_tree.cpp
    device_tree_blob.cpp device_tree_display.cpp device_tree_look.cpp device_tree_source.cpp
    device_tree_symbols.cpp device_tree_text.cpp display_tables.cpp layout.cpp layout_tables.cpp
    missing_chips.cpp module_row.cpp toml_reader.cpp toml_text.cpp)
target_include_directories(tm16xx_harness_boards PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
