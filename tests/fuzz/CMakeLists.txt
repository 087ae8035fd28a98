# The sandbox needs glibc's names and a linker with --wrap.
include(CheckSymbolExists)
check_symbol_exists(__GLIBC__ features.h TMSIM_HAVE_GLIBC)
if(NOT TMSIM_HAVE_GLIBC)
  return()
endif()

option(TMSIM_LIBFUZZER "Build the fuzz targets for libFuzzer; scripts/fuzz sets this" OFF)

add_executable(fuzz buses.c captures.c moves.c results.c sandbox.c targets.c texts.c)
tmsim_strict(fuzz)
target_link_libraries(fuzz PRIVATE tmsim::tmsim)
target_link_options(fuzz PRIVATE LINKER:--wrap=fopen64,--wrap=stat64)
set_target_properties(fuzz PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

if(TMSIM_LIBFUZZER)
  target_sources(fuzz PRIVATE libfuzzer.c)
  target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
else()
  target_sources(fuzz PRIVATE mutate.c)
  tmsim_python_test(fuzz_mutations mutations.py $<TARGET_FILE:fuzz>)
endif()
