tm16xx_harness_part(views
    appearance.cpp bus_probe.cpp gtkwave.cpp html_report.cpp page_data.cpp run_history.cpp svg.cpp
    board_drawing.cpp face_geometry.cpp led_shapes.cpp terminal_digits.cpp terminal_panel.cpp terminal_text.cpp)

tm16xx_embed_page(tm16xx_harness_views report_page_text
    HTML page/page.html
    STYLES page/page.css
    SCRIPTS page/common.js page/drawing.js page/waveform.js page/frame_list.js page/results.js
            page/player.js page/page.js)
