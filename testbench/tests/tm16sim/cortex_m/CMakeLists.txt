if(NOT TARGET tm16sim_stm32 OR NOT TM16XX_ARM_GCC)
    return()
endif()
tm16xx_add_tests(cortex_m_tests SOURCES faults_test.cpp features_test.cpp)
add_dependencies(cortex_m_tests tm16sim)

set(TM16XX_FIRMWARE_OUTPUT ${PROJECT_BINARY_DIR}/tests)
foreach(name core_faults core_features)
    foreach(series F0 F1 F4)
        tm16xx_stm32_firmware(${name}_${series} firmware/${name}.c ${series}
                              DEPENDS ../stm32/firmware/board.h)
        add_dependencies(cortex_m_tests firmware_${name}_${series})
    endforeach()
endforeach()
