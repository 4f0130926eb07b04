tm16xx_harness_part(io
    converter.cpp encoding.cpp markup.cpp number_list.cpp output_files.cpp packed_output.cpp
    quantity.cpp text.cpp words.cpp)
