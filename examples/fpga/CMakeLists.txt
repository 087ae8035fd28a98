# Runs the example as a test. docs/fpga.md has the command that builds it outside this project.
include(${tmsim_SOURCE_DIR}/cmake/Verilator.cmake)
if(NOT TMSIM_HAVE_VERILATOR)
  return()
endif()
enable_language(CXX)

tmsim_testbench(fpga_example tm2665_testbench.sv tm2665_controller.sv)
