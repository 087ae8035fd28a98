if(NOT TMSIM_HAVE_VERILATOR)
  tmsim_test(twins_need_verilator sh -c "exit 77")
  return()
endif()
enable_language(CXX)

add_library(twins_harness OBJECT main.c compare.c compare_light.c options.c recording.c registers.c
  reproducer.c rig.c traffic_dmx.c traffic_rz.c traffic_serial.c trial.c)
tmsim_strict(twins_harness)
target_link_libraries(twins_harness PUBLIC tmsim::tmsim)
target_compile_definitions(twins_harness PRIVATE VECTOR_FOLDER="${tmsim_SOURCE_DIR}/vectors")
# These two run once for every clock edge and hold no product code.
set_source_files_properties(adapter.cpp rig.c PROPERTIES COMPILE_OPTIONS "-O2;-fno-sanitize=all")

function(twins_program target source)
  add_executable(${target} ${source})
  tmsim_strict(${target})
  target_link_libraries(${target} PRIVATE ${ARGN})
  set_target_properties(${target} PROPERTIES
    CXX_STANDARD 17 RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endfunction()

set(last_long_seed 24)
twins_program(twins adapter.cpp twins_harness twin_models)
tmsim_test(twins_agree_on_vectors twins vectors)
tmsim_test(twins_agree_on_random_traffic twins random 1 4)
tmsim_test(twins_notice_a_misplaced_edge twins self-check)
add_custom_target(twins_long twins random 1 ${last_long_seed} USES_TERMINAL)

twins_program(twin_bench_tm2665 bench_tm2665.cpp twin_models)
set_target_properties(twin_bench_tm2665 PROPERTIES EXCLUDE_FROM_ALL ON)

if(Python3_Interpreter_FOUND)
  set(rtl ${tmsim_SOURCE_DIR}/models/rtl)
  set(faulty_rtl ${CMAKE_CURRENT_BINARY_DIR}/faulty_rtl)
  set(plant_faults ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/plant_faults.py)
  file(GLOB modules CONFIGURE_DEPENDS ${rtl}/*.sv)
  string(REPLACE ${rtl} ${faulty_rtl} faulty_modules "${modules}")
  add_custom_command(OUTPUT ${faulty_modules} COMMAND ${plant_faults} plant ${rtl} ${faulty_rtl}
    DEPENDS ${modules} faults.txt plant_faults.py)
  tmsim_twin_library(faulty_twin_models FLAGS -Wno-lint MODULES ${faulty_modules})
  twins_program(faulty_twins adapter.cpp twins_harness faulty_twin_models)
  set_target_properties(faulty_twins PROPERTIES EXCLUDE_FROM_ALL ON EXPORT_COMPILE_COMMANDS OFF)
  add_custom_target(twins_faults ${plant_faults} run $<TARGET_FILE:faulty_twins> ${last_long_seed}
    USES_TERMINAL)
endif()

tmsim_testbench(hdl_testbench hdl_testbench.sv)
tmsim_python_test(hdl_modules_serve_a_testbench test_hdl.py ${TMSIM_VERILATOR})
