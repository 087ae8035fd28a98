cmake_minimum_required(VERSION 3.21)
project(tmsim VERSION 1.0.0 DESCRIPTION "Simulator of five Titan Micro LED drivers" LANGUAGES C)

option(TMSIM_PROGRAMS "Build the programs and bridges, not only the library" ${PROJECT_IS_TOP_LEVEL})
option(TMSIM_WERROR "Treat compiler warnings as errors" OFF)
option(TMSIM_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests" ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  # The build folder mirrors an installed prefix, so the programs find each other in both.
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
  set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
endif()

include(GNUInstallDirs)
include(cmake/Compiler.cmake)
include(cmake/Library.cmake)

if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  enable_testing()
endif()

if(TMSIM_PROGRAMS)
  tmsim_add_folders(cli viewer cosim/*)
  if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
    include(cmake/Testing.cmake)
    tmsim_add_folders(models/rtl examples/* tests/* bench)
  endif()
endif()
