tm16xx_harness_part(views
    appearance.cpp board_drawing.cpp bus_probe.cpp face_geometry.cpp gtkwave.cpp html_report.cpp
    led_shapes.cpp page_data.cpp run_history.cpp scan_history.cpp svg.cpp terminal_digits.cpp
    terminal_panel.cpp terminal_text.cpp)

tm16xx_embed_page(tm16xx_harness_views report_page_text
    HTML page/page.html
    STYLES page/page.css
    SCRIPTS page/common.js page/drawing.js page/diagnosis.js page/uart_screen.js page/signals.js
            page/waveform_view.js page/waveform.js page/frame_list.js page/results.js
            page/player.js page/page.js)
