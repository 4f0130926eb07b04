// The reader for Intel HEX is in host/record_files.cpp.
