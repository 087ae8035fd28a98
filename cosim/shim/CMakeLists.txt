if(NOT UNIX)
  return()
endif()

add_library(tmsim_mcu OBJECT i2c.c mcu.c runner.c shifter.c watchdog.c wiring.c)
add_library(tmsim_bridge OBJECT bridge.c)
foreach(target tmsim_mcu tmsim_bridge)
  tmsim_strict(${target})
  target_include_directories(${target} PRIVATE include)
  target_link_libraries(${target} PRIVATE tmsim::tmsim)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
endforeach()

install(FILES include/tmsim/shim.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/tmsim)
