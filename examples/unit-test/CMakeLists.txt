cmake_minimum_required(VERSION 3.21)
project(driver_test LANGUAGES C)

if(NOT TARGET tmsim::tmsim)
  find_package(tmsim REQUIRED)
endif()

set(DRIVERS ${CMAKE_CURRENT_SOURCE_DIR}/../drivers CACHE PATH "The folder with tm19312.c")
add_executable(example_unit_test test_tm19312.c ${DRIVERS}/tm19312.c)
target_include_directories(example_unit_test PRIVATE ${DRIVERS})
target_link_libraries(example_unit_test PRIVATE tmsim::tmsim)

enable_testing()
add_test(NAME example_unit_test COMMAND example_unit_test)
