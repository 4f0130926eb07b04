find_package(PkgConfig REQUIRED)

foreach(folder captures command cpu rv32 avr)
    add_subdirectory(${folder})
endforeach()
