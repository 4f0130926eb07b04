# tm16xx_add_firmware_test(NAME <name> FIRMWARE <file or target> SCENARIO <file>
#                          [BOARD <name or file>] [CHIPS <chip>...] [OSCILLATORS <frequency>...]
#                          [OPTIONS <tm16sim option>...])
#
# Registers a `tm16sim run` command as a CTest test. Each combination of CHIPS and OSCILLATORS becomes
# a separate test named <name>/<chip>/<frequency>, so that `ctest -j` can run them in parallel.
# A relative SCENARIO or BOARD path is resolved against the source directory. So is a relative FIRMWARE
# path if the file exists there. Any other FIRMWARE is taken to be a product of the build.
function(tm16xx_add_firmware_test)
    cmake_parse_arguments(PARSE_ARGV 0 arg
        "" "NAME;FIRMWARE;SCENARIO;BOARD" "CHIPS;OSCILLATORS;OPTIONS")
    foreach(required NAME FIRMWARE SCENARIO)
        if(NOT DEFINED arg_${required})
            message(FATAL_ERROR "tm16xx_add_firmware_test needs ${required}")
        endif()
    endforeach()
    if(DEFINED arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "tm16xx_add_firmware_test does not know: ${arg_UNPARSED_ARGUMENTS}")
    endif()

    if(TARGET "${arg_FIRMWARE}")
        set(arg_FIRMWARE "$<TARGET_FILE:${arg_FIRMWARE}>")
    endif()
    foreach(file FIRMWARE BOARD)
        if(DEFINED arg_${file} AND EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${arg_${file}}")
            set(arg_${file} "${CMAKE_CURRENT_SOURCE_DIR}/${arg_${file}}")
        endif()
    endforeach()
    get_filename_component(scenario "${arg_SCENARIO}" ABSOLUTE)
    set(options --scenario "${scenario}" ${arg_OPTIONS})
    if(DEFINED arg_BOARD)
        list(APPEND options --board "${arg_BOARD}")
    endif()

    # The placeholder "-" means that the caller gave no list. It adds no option and no part to the name.
    foreach(sweep CHIPS OSCILLATORS)
        if(NOT DEFINED arg_${sweep})
            set(arg_${sweep} -)
        endif()
    endforeach()
    foreach(chip IN LISTS arg_CHIPS)
        foreach(oscillator IN LISTS arg_OSCILLATORS)
            set(name "${arg_NAME}")
            set(corner "")
            foreach(option chip oscillator)
                if(NOT "${${option}}" STREQUAL "-")
                    string(APPEND name "/${${option}}")
                    list(APPEND corner --${option} "${${option}}")
                endif()
            endforeach()
            add_test(NAME "${name}"
                     COMMAND tm16xx::tm16sim run "${arg_FIRMWARE}" ${options} ${corner})
        endforeach()
    endforeach()
endfunction()
