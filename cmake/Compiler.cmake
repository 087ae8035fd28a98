# Language level, warnings and sanitizers.

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)

if(TMSIM_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

# The project's warnings, and includes written from the project's root. Every target of ours has it.
function(tmsim_strict target)
  target_include_directories(${target} PRIVATE ${tmsim_SOURCE_DIR})
  target_compile_definitions(${target} PRIVATE _XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64)
  if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
    # Messages are cut to their buffers on purpose, which -Wformat-truncation would flag.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wshadow -Wpedantic
      $<$<C_COMPILER_ID:GNU>:-Wno-format-truncation> $<$<BOOL:${TMSIM_WERROR}>:-Werror>)
  endif()
endfunction()

# Adds each folder that matches a pattern and has a CMakeLists.txt.
macro(tmsim_add_folders)
  foreach(pattern ${ARGN})
    file(GLOB lists CONFIGURE_DEPENDS ${tmsim_SOURCE_DIR}/${pattern}/CMakeLists.txt)
    foreach(list_file ${lists})
      cmake_path(GET list_file PARENT_PATH folder)
      add_subdirectory(${folder})
    endforeach()
  endforeach()
endmacro()
