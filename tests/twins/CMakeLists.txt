if(NOT TMSIM_HAVE_VERILATOR)
  tmsim_test(twins_need_verilator sh -c "exit 77")
  return()
endif()
enable_language(CXX)

add_executable(twins main.c adapter.cpp compare.c compare_light.c options.c recording.c
  registers.c reproducer.c rig.c trial.c
  traffic_dmx.c traffic_rz.c traffic_serial.c)
target_link_libraries(twins PRIVATE tmsim::tmsim)
target_compile_definitions(twins PRIVATE VECTOR_FOLDER="${tmsim_SOURCE_DIR}/vectors")
# These two run once for every clock edge and hold no product code.
set_source_files_properties(adapter.cpp rig.c PROPERTIES COMPILE_OPTIONS "-O2;-fno-sanitize=all")

add_executable(twin_bench_tm2665 EXCLUDE_FROM_ALL bench_tm2665.cpp)

foreach(target twins twin_bench_tm2665)
  tmsim_strict(${target})
  target_link_libraries(${target} PRIVATE twin_models)
  set_target_properties(${target} PROPERTIES
    CXX_STANDARD 17 RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endforeach()

tmsim_test(twins_agree_on_vectors twins vectors)
tmsim_test(twins_agree_on_random_traffic twins random 1 4)
tmsim_test(twins_notice_a_misplaced_edge twins self-check)
add_custom_target(twins_long twins random 1 200 USES_TERMINAL)

tmsim_testbench(hdl_testbench hdl_testbench.sv)
tmsim_python_test(hdl_modules_serve_a_testbench test_hdl.py)
