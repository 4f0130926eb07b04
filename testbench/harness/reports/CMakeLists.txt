tm16xx_harness_part(reports
    causes.cpp darkness.cpp eye.cpp json_report.cpp junit_report.cpp legibility.cpp observer.cpp
    text_reports.cpp wording.cpp)
