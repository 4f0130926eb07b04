tm16xx_harness_part(live
    key_queue.cpp live_page.cpp page_server.cpp)

tm16xx_embed_page(tm16xx_harness_live live_page_text
    HTML page/live.html
    STYLES ../views/page/page.css page/live.css
    SCRIPTS ../views/page/common.js ../views/page/drawing.js ../views/page/diagnosis.js page/keypad.js page/live.js)
