include(CheckSymbolExists)
set(CMAKE_REQUIRED_DEFINITIONS -D_GNU_SOURCE)
# mallinfo2() marks glibc 2.33, the first whose stat() a library can replace.
check_symbol_exists(mallinfo2 "malloc.h;linux/i2c-dev.h" TMSIM_HAVE_GLIBC_AND_I2C_DEV)
if(NOT TMSIM_HAVE_GLIBC_AND_I2C_DEV)
  message(STATUS "tmsim: building without 'tmsim exec', which needs Linux with glibc 2.33")
  return()
endif()

# It is loaded into programs that have no sanitizer, and defines both open() and open64().
add_library(tmsim_preload MODULE
  preload/children.c preload/clock.c preload/device.c preload/link.c preload/paths.c preload/waits.c)
tmsim_strict(tmsim_preload)
target_compile_options(tmsim_preload PRIVATE
  -fno-sanitize=all -D_GNU_SOURCE -U_FILE_OFFSET_BITS -U_TIME_BITS -U_FORTIFY_SOURCE)
target_link_options(tmsim_preload PRIVATE -fno-sanitize=all)
target_link_libraries(tmsim_preload PRIVATE ${CMAKE_DL_LIBS} pthread)
set_target_properties(tmsim_preload PROPERTIES OUTPUT_NAME tmsim-preload C_VISIBILITY_PRESET hidden)

add_executable(tmsim_exec
  adapter.c clock.c main.c program.c server.c smbus.c threads.c $<TARGET_OBJECTS:tmsim_bridge>)
tmsim_strict(tmsim_exec)
file(RELATIVE_PATH library_folder ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/tmsim)
target_compile_definitions(tmsim_exec PRIVATE _GNU_SOURCE
  TMS_LIBRARY_FOLDER="${library_folder}" TMS_LIBRARY_NAME="$<TARGET_FILE_NAME:tmsim_preload>")
target_link_libraries(tmsim_exec PRIVATE tmsim::tmsim)
add_dependencies(tmsim_exec tmsim_preload)
set_target_properties(tmsim_exec PROPERTIES OUTPUT_NAME tmsim-exec)

install(TARGETS tmsim_exec)
install(TARGETS tmsim_preload DESTINATION ${CMAKE_INSTALL_LIBDIR}/tmsim)
