# Building SystemVerilog with Verilator, for the twins and the HDL bridge's tests. Sets
# TMSIM_HAVE_VERILATOR. Verilator's own CMake function compiles its runtime once for each target and
# each model as a dozen files, which takes several times as long as this.
include_guard(GLOBAL)

find_program(TMSIM_VERILATOR verilator)
include(CheckLanguage)
check_language(CXX)
set(TMSIM_HAVE_VERILATOR OFF CACHE INTERNAL "")
if(TMSIM_VERILATOR AND CMAKE_CXX_COMPILER AND UNIX AND NOT CMAKE_CROSSCOMPILING)
  execute_process(COMMAND ${TMSIM_VERILATOR} --version OUTPUT_VARIABLE version)
  if(version MATCHES "Verilator ([0-9.]+)" AND CMAKE_MATCH_1 VERSION_GREATER_EQUAL 5)
    set(TMSIM_HAVE_VERILATOR ON CACHE INTERNAL "")
  endif()
endif()
if(NOT TMSIM_HAVE_VERILATOR)
  message(STATUS "tmsim: building without verilator 5, so the Verilog tests are skipped")
endif()

# Generated code is not ours to check, and is far too slow unoptimised or under the sanitizers.
function(tmsim_generated_code target)
  set_target_properties(${target} PROPERTIES CXX_STANDARD 20 EXPORT_COMPILE_COMMANDS OFF)
  target_compile_options(${target} PRIVATE -w -g0 -fno-sanitize=all ${ARGN})
endfunction()

function(tmsim_verilator_runtime)
  execute_process(COMMAND ${TMSIM_VERILATOR} --getenv VERILATOR_ROOT
    OUTPUT_VARIABLE root OUTPUT_STRIP_TRAILING_WHITESPACE)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/verilator_runtime.cpp)
  file(CONFIGURE OUTPUT ${source} CONTENT [[
#include <verilated.cpp>
#include <verilated_dpi.cpp>
#include <verilated_threads.cpp>
#include <verilated_timing.cpp>
]])
  find_package(Threads REQUIRED)
  add_library(verilator_runtime STATIC EXCLUDE_FROM_ALL ${source})
  target_include_directories(verilator_runtime SYSTEM PUBLIC ${root}/include ${root}/include/vltstd)
  target_compile_definitions(verilator_runtime PUBLIC VL_TIME_CONTEXT)
  target_link_libraries(verilator_runtime PUBLIC Threads::Threads)
  tmsim_generated_code(verilator_runtime -O2)
endfunction()

# tmsim_verilate(TARGET TOP_FILE FLAGS... DEPENDS FILE...): adds the model to TARGET, as one file.
function(tmsim_verilate target top_file)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "FLAGS;DEPENDS")
  if(NOT TARGET verilator_runtime)
    tmsim_verilator_runtime()
  endif()
  cmake_path(GET top_file STEM top)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${top}.verilated)
  add_custom_command(OUTPUT ${folder}/all.cpp ${folder}/V${top}.h
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${folder}
    COMMAND ${TMSIM_VERILATOR} --cc --Mdir ${folder} ${arg_FLAGS} ${top_file}
    COMMAND sh -c [[cat "$0"/V*.cpp > "$0"/all.cpp]] ${folder}
    DEPENDS ${top_file} ${arg_DEPENDS}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} COMMENT "Verilating ${top}" VERBATIM)
  target_sources(${target} PRIVATE ${folder}/all.cpp)
  target_include_directories(${target} SYSTEM PUBLIC ${folder})
  target_link_libraries(${target} PUBLIC verilator_runtime)
endfunction()

# tmsim_testbench(TARGET TOP_FILE FILE...): a program, from a testbench that uses cosim/hdl.
function(tmsim_testbench target top_file)
  add_executable(${target})
  tmsim_verilate(${target} ${top_file}
    FLAGS --main --timing -Wall -y ${tmsim_SOURCE_DIR}/cosim/hdl
    DEPENDS ${ARGN} ${TMSIM_HDL_MODULES})
  tmsim_generated_code(${target} -O0)
  target_link_libraries(${target} PRIVATE tmsim_hdl)
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endfunction()
