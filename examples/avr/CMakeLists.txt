# The firmware lands in this folder of the build tree, as NAME.elf.
find_program(TMSIM_AVR_GCC avr-gcc)
find_path(TMSIM_ARDUINO_AVR cores/arduino/Arduino.h PATHS /usr/share/arduino/hardware/arduino/avr)
if(NOT TMSIM_AVR_GCC)
  message(STATUS "tmsim: building without the AVR examples, which need gcc-avr and avr-libc")
  return()
endif()

set(programs)
function(add_firmware name source)
  add_custom_command(OUTPUT ${name}.elf DEPENDS ${source} VERBATIM
    COMMAND ${TMSIM_AVR_GCC} -mmcu=atmega328p -DF_CPU=16000000UL -std=c11 -Os -Wall -Wextra
      $<$<BOOL:${TMSIM_WERROR}>:-Werror> ${ARGN} ${CMAKE_CURRENT_SOURCE_DIR}/${source} -o ${name}.elf
    COMMAND_EXPAND_LISTS)
  set(programs ${programs} ${name}.elf PARENT_SCOPE)
endfunction()

add_firmware(tm3130 tm3130.c)
add_firmware(tm3130_interrupted tm3130.c -DLONG_INTERRUPT)
add_firmware(dmx dmx.c)

find_program(TMSIM_SKETCH_PYTHON python3)
if(TMSIM_ARDUINO_AVR AND TMSIM_SKETCH_PYTHON AND TARGET tmsim_arduino)
  set(joiner ${PROJECT_BINARY_DIR}/bin/tmsim-sketch)
  set(sketch ${CMAKE_CURRENT_SOURCE_DIR}/../sketch/sketch.ino)
  add_custom_command(OUTPUT sketch.elf DEPENDS ${sketch} ${joiner} build-sketch VERBATIM
    COMMAND ${CMAKE_COMMAND} -E env ARDUINO_AVR=${TMSIM_ARDUINO_AVR} TMSIM_SKETCH=${joiner}
      sh ${CMAKE_CURRENT_SOURCE_DIR}/build-sketch ${sketch} sketch.elf)
  list(APPEND programs sketch.elf)
endif()

add_custom_target(example_avr ALL DEPENDS ${programs})
