# Every version of Debian's Python searches this folder.
set(TM16XX_PYTHON_DIR lib/python3/dist-packages CACHE STRING "Where to install the Python package")

if(TM16XX_INSTALL)
    install(DIRECTORY tm16xx DESTINATION ${TM16XX_PYTHON_DIR} PATTERN __pycache__ EXCLUDE)
endif()
