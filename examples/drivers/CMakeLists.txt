add_library(example_drivers STATIC tm2612.c tm2665.c tm19312.c tm3130.c tm512bce.c)
tmsim_strict(example_drivers)
target_include_directories(example_drivers PUBLIC .)
set_target_properties(example_drivers PROPERTIES
  C_STANDARD 99 ARCHIVE_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
