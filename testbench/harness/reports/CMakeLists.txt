tm16xx_harness_part(reports
    call_stack.cpp causes.cpp darkness.cpp dead_keys.cpp diagnosis.cpp eye.cpp json_report.cpp
    junit_report.cpp key_watch.cpp legibility.cpp missing_leds.cpp observer.cpp ram_reading.cpp
    text_reports.cpp wording.cpp)
