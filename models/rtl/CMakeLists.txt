# The Verilog twins, as one library for tests/twins.

include(${tmsim_SOURCE_DIR}/cmake/Verilator.cmake)
if(NOT TMSIM_HAVE_VERILATOR)
  return()
endif()
enable_language(CXX)

# tmsim_twin_library(TARGET FLAGS... MODULES FILE...): each tm*.sv of the files is a chip.
function(tmsim_twin_library target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FLAGS;MODULES")
  add_library(${target} STATIC EXCLUDE_FROM_ALL)
  tmsim_generated_code(${target} -O3)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON) # parses Verilator's headers once
  foreach(module ${arg_MODULES})
    if(module MATCHES "^(.*)/tm[^/]*$")
      tmsim_verilate(${target} ${module}
        FLAGS -O3 -y ${CMAKE_MATCH_1} ${arg_FLAGS} DEPENDS ${arg_MODULES})
    endif()
  endforeach()
endfunction()

file(GLOB modules CONFIGURE_DEPENDS *.sv)
tmsim_twin_library(twin_models MODULES ${modules})

file(GLOB chips CONFIGURE_DEPENDS tm*.sv)
foreach(chip_file ${chips})
  cmake_path(GET chip_file STEM chip)
  tmsim_test(twins_${chip}_is_lint_clean
    ${TMSIM_VERILATOR} --lint-only -Wall -y ${CMAKE_CURRENT_SOURCE_DIR} ${chip_file})
endforeach()
