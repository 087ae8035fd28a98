tmsim_c_test(hosts_drivers drivers.c)
target_link_libraries(test_hosts_drivers PRIVATE example_drivers)
tmsim_python_test(hosts_gamma_tables gamma_tables.py)

if(TARGET tmsim::stm32)
  tmsim_c_test(hosts_stm32 stm32.c)
  target_link_libraries(test_hosts_stm32 PRIVATE tmsim::stm32 example_drivers)
  tmsim_python_test(hosts_stm32_runner stm32_runner.py $<TARGET_FILE:firmware_cube>)

  add_executable(firmware_cube cube_main.c)
  target_compile_definitions(firmware_cube PRIVATE main=tms_stm32_main)
  target_link_libraries(firmware_cube PRIVATE tmsim::stm32)
  set_target_properties(firmware_cube PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endif()

if(TARGET tmsim::arduino)
  enable_language(CXX)
  tmsim_c_test(hosts_arduino arduino.cpp)
  target_link_libraries(test_hosts_arduino PRIVATE tmsim::arduino)
  tmsim_python_test(hosts_arduino_runner arduino_runner.py)
endif()

if(TARGET tmsim_exec)
  # The same client twice, so that it calls the plain and the 64-bit, fortified names.
  foreach(client plain fortified)
    add_executable(client_${client} i2c_client.c)
    target_include_directories(client_${client} PRIVATE ${tmsim_SOURCE_DIR})
    target_compile_definitions(client_${client} PRIVATE _GNU_SOURCE)
    target_link_libraries(client_${client} PRIVATE m pthread)
    set_target_properties(client_${client} PROPERTIES
      RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  endforeach()
  target_compile_options(client_fortified PRIVATE
    -O2 -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2 -D_FILE_OFFSET_BITS=64)
  tmsim_python_test(hosts_exec exec_programs.py)
endif()
