find_path(TMSIM_SIMAVR_INCLUDE sim_avr.h PATH_SUFFIXES simavr)
find_library(TMSIM_SIMAVR_LIBRARY simavr)
find_path(TMSIM_ELF_INCLUDE libelf.h)
find_library(TMSIM_ELF_LIBRARY elf)
if(NOT UNIX OR NOT TMSIM_SIMAVR_INCLUDE OR NOT TMSIM_SIMAVR_LIBRARY
   OR NOT TMSIM_ELF_INCLUDE OR NOT TMSIM_ELF_LIBRARY)
  message(STATUS "tmsim: building without tmsim-avr, which needs libsimavr-dev and libelf-dev")
  return()
endif()

function(tmsim_simavr_program target)
  add_executable(${target} ${ARGN} firmware.c)
  tmsim_strict(${target})
  target_include_directories(${target} SYSTEM PRIVATE ${TMSIM_SIMAVR_INCLUDE} ${TMSIM_ELF_INCLUDE})
  target_link_libraries(${target} PRIVATE tmsim::tmsim ${TMSIM_SIMAVR_LIBRARY} ${TMSIM_ELF_LIBRARY})
  target_compile_definitions(${target} PRIVATE $<$<BOOL:${TMSIM_SANITIZE}>:TMS_CHECKS_LEAKS>)
endfunction()

tmsim_simavr_program(tmsim-avr console.c core.c counter.c delay.c guess.c interrupts.c machine.c main.c
  mcu.c ports.c remarks.c run.c shifter.c spi.c timer_modes.c timers.c twi.c usart.c usi.c
  wiring.c $<TARGET_OBJECTS:tmsim_bridge>)
install(TARGETS tmsim-avr RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR})

tmsim_simavr_program(avr_alone EXCLUDE_FROM_ALL alone.c)
