find_package(Iconv REQUIRED)

tm16xx_testbench_library(tm16sim_io
    SOURCES encoding.cpp markup.cpp output_files.cpp quantity.cpp text.cpp words.cpp
    LINK tm16xx fmt::fmt Iconv::Iconv)
