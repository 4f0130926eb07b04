# fuzz_<name> is <name>.cpp. Its first inputs are in seeds/<name>, and scripts/fuzz runs it.
function(tm16xx_add_fuzzer name)
    add_executable(fuzz_${name} entry.cpp ${name}.cpp)
    tm16xx_compile_options(fuzz_${name})
    target_link_libraries(fuzz_${name} PRIVATE ${ARGN})
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endfunction()

tm16xx_add_fuzzer(board tm16xx_harness_parts)
tm16xx_add_fuzzer(capture tm16sim_captures)
tm16xx_add_fuzzer(sigrok tm16sim_captures)
tm16xx_add_fuzzer(hex tm16sim_cpu)
tm16xx_add_fuzzer(scenario tm16xx_harness_parts)
