tm16xx_harness_part(io
    converter.cpp encoding.cpp markup.cpp number_list.cpp output_files.cpp packed_output.cpp
    quantity.cpp text.cpp words.cpp)

# UTF8-CPP is header-only and is used only in this folder, so users of the harness do not need it.
# Its target has a namespace from version 4 on.
find_package(utf8cpp REQUIRED)
target_link_libraries(tm16xx_harness_io PRIVATE
    $<IF:$<TARGET_EXISTS:utf8cpp::utf8cpp>,utf8cpp::utf8cpp,utf8cpp>)
