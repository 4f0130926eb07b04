tm16xx_harness_part(reports
    eye.cpp json_report.cpp junit_report.cpp observer.cpp text_reports.cpp wording.cpp)
