# The Verilog twins, as one library for tests/twins.

include(${tmsim_SOURCE_DIR}/cmake/Verilator.cmake)
if(NOT TMSIM_HAVE_VERILATOR)
  return()
endif()
enable_language(CXX)

file(GLOB modules CONFIGURE_DEPENDS *.sv)
file(GLOB chips CONFIGURE_DEPENDS tm*.sv)
add_library(twin_models STATIC EXCLUDE_FROM_ALL)
tmsim_generated_code(twin_models -O3)
set_target_properties(twin_models PROPERTIES UNITY_BUILD ON) # parses the runtime's headers once
foreach(chip_file ${chips})
  cmake_path(GET chip_file STEM chip)
  tmsim_verilate(twin_models ${chip_file} FLAGS -O3 DEPENDS ${modules})
  tmsim_test(twins_${chip}_is_lint_clean
    ${TMSIM_VERILATOR} --lint-only -Wall -y ${CMAKE_CURRENT_SOURCE_DIR} ${chip_file})
endforeach()
