include(CheckLanguage)
check_language(CXX)
if(NOT UNIX OR NOT CMAKE_CXX_COMPILER)
  message(STATUS "tmsim: building without the Arduino shim, which needs g++ on a POSIX system")
  return()
endif()
enable_language(CXX)

include(../shim/Shim.cmake)
set(pkgconfig_flags -DARDUINO=10819)
tmsim_add_shim(arduino "The Arduino API on simulated LED drivers"
  board.cpp HardwareSerial.cpp main.cpp numbers.cpp SPI.cpp Stream.cpp Wire.cpp WString.cpp)
target_compile_definitions(tmsim_arduino PUBLIC ${pkgconfig_flags})

# tmsim-sketch twice: for the build folder, and with paths from the installed bin/.
set(sketch_includes ${CMAKE_CURRENT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/cosim/shim/include
  ${PROJECT_SOURCE_DIR}/api/include ${PROJECT_SOURCE_DIR}/sim/include)
set(sketch_libraries ../lib)
if(TMSIM_SANITIZE)
  set(sketch_flags -fsanitize=address,undefined)
endif()
configure_file(tmsim-sketch.in ${PROJECT_BINARY_DIR}/bin/tmsim-sketch @ONLY)

file(RELATIVE_PATH headers ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(RELATIVE_PATH sketch_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set(sketch_includes ${headers}/tmsim/arduino ${headers})
configure_file(tmsim-sketch.in tmsim-sketch @ONLY)
install(PROGRAMS ${CMAKE_CURRENT_BINARY_DIR}/tmsim-sketch TYPE BIN)
