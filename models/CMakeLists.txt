target_include_directories(tm16xx PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_sources(tm16xx PRIVATE
    src/time.cpp
    src/board/board.cpp
    src/board/font.cpp
    src/board/picture.cpp
    src/checker/finding_log.cpp
    src/checker/finding_outlets.cpp
    src/checker/findings.cpp
    src/trace/trace_target.cpp
    src/trace/vcd_writer.cpp
)
