tm16xx_harness_part(live
    failure_page.cpp key_queue.cpp live_page.cpp live_requests.cpp live_snapshot.cpp
    page_server.cpp ram_table.cpp)

tm16xx_embed_page(tm16xx_harness_live live_page_text
    HTML page/live.html
    STYLES ../views/page/page.css page/live.css
    SCRIPTS ../views/page/common.js ../views/page/drawing.js ../views/page/diagnosis.js
            ../views/page/uart_screen.js page/keypad.js page/ram_table.js page/live.js)

tm16xx_embed_page(tm16xx_harness_live failure_page_text
    HTML page/failure.html
    STYLES ../views/page/page.css page/live.css
    SCRIPTS ../views/page/common.js page/failure.js)
