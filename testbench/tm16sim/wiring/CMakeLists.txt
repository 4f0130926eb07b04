tm16xx_testbench_library(tm16sim_wiring
    SOURCES board_text.cpp digit_order.cpp line_matrix.cpp remarks.cpp
            segment_search.cpp shared_grids.cpp wiring.cpp
    LINK tm16xx_harness_parts)
