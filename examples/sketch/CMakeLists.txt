if(NOT TARGET tmsim::arduino)
  return()
endif()
enable_language(CXX)

# A sketch that declares its functions before it uses them is C++ with Arduino.h included.
add_executable(example_sketch sketch.ino)
set_source_files_properties(sketch.ino PROPERTIES LANGUAGE CXX)
target_compile_options(example_sketch PRIVATE "SHELL:-include Arduino.h")
target_link_libraries(example_sketch PRIVATE tmsim::arduino)
