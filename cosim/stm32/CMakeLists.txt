if(NOT UNIX)
  return()
endif()

include(../shim/Shim.cmake)
tmsim_add_shim(stm32 "The STM32 HAL on simulated LED drivers"
  core.c gpio.c i2c.c main.c spi.c timers.c transfer.c uart.c)

# The headers that projects include, such as stm32f4xx_hal.h, all lead to tmsim_hal.h.
set(family_headers ${CMAKE_CURRENT_BINARY_DIR}/include)
foreach(family c0 f0 f1 f2 f3 f4 f7 g0 g4 h5 h7 l0 l1 l4 l5 u0 u5 wb wl)
  foreach(part "" _hal _hal_def _hal_dma _hal_gpio _hal_i2c _hal_rcc _hal_spi _hal_tim _hal_uart)
    file(CONFIGURE OUTPUT ${family_headers}/stm32${family}xx${part}.h
      CONTENT "#include <tmsim_hal.h>\n")
  endforeach()
endforeach()
target_include_directories(tmsim_stm32 INTERFACE $<BUILD_INTERFACE:${family_headers}>)
install(DIRECTORY ${family_headers}/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/tmsim/stm32)
