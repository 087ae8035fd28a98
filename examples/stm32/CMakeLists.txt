if(NOT TARGET tmsim::stm32)
  return()
endif()

set(drivers ${CMAKE_CURRENT_SOURCE_DIR}/../drivers)
add_executable(example_stm32 main.c ${drivers}/tm19312.c ${drivers}/tm3130.c ${drivers}/tm512bce.c)
target_include_directories(example_stm32 PRIVATE ${drivers})
target_compile_definitions(example_stm32 PRIVATE main=tms_stm32_main)
target_link_libraries(example_stm32 PRIVATE tmsim::stm32)
