# libtmsim, static (tmsim::tmsim) and shared (tmsim::shared), from one set of objects.

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS sim/*.c protocols/*.c api/*.c)
file(GLOB model_sources CONFIGURE_DEPENDS models/*.c)
set(public_includes
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/api/include>
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/sim/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

add_library(tmsim_objects OBJECT ${library_sources} ${model_sources})
tmsim_strict(tmsim_objects)
target_include_directories(tmsim_objects PRIVATE ${public_includes})
target_compile_definitions(tmsim_objects PRIVATE TMS_VERSION="${PROJECT_VERSION}")
set_target_properties(tmsim_objects PROPERTIES
  POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)

# Each optional library defines TMS_HAVE_<NAME>. Without it, what needs it answers "built without".
# A project that fetches tmsim gets none of them unless it sets TMSIM_WITH_<NAME>.
set(TMSIM_LINK_LIBRARIES)
set(TMSIM_LINK_NAMES)
set(TMSIM_LINK_PACKAGES)
function(tmsim_optional name header library package)
  option(TMSIM_WITH_${name} "Use ${package} if it is installed" ${PROJECT_IS_TOP_LEVEL})
  if(NOT TMSIM_WITH_${name})
    return()
  endif()
  find_path(TMSIM_${name}_INCLUDE ${header})
  find_library(TMSIM_${name}_LIBRARY ${library})
  if(NOT TMSIM_${name}_INCLUDE OR NOT TMSIM_${name}_LIBRARY)
    message(STATUS "tmsim: building without ${package}")
    return()
  endif()
  target_compile_definitions(tmsim_objects PRIVATE TMS_HAVE_${name})
  target_include_directories(tmsim_objects SYSTEM PRIVATE ${TMSIM_${name}_INCLUDE})
  set(TMSIM_LINK_LIBRARIES ${TMSIM_LINK_LIBRARIES} ${TMSIM_${name}_LIBRARY} PARENT_SCOPE)
  set(TMSIM_LINK_NAMES ${TMSIM_LINK_NAMES} ${library} PARENT_SCOPE)
  set(TMSIM_LINK_PACKAGES ${TMSIM_LINK_PACKAGES} ${package} PARENT_SCOPE)
  set(TMSIM_HAVE_${name} ON PARENT_SCOPE)
endfunction()

tmsim_optional(ZIP zip.h zip libzip-dev)
tmsim_optional(ZLIB zlib.h z zlib1g-dev)
tmsim_optional(ISAL isa-l/igzip_lib.h isal libisal-dev)
tmsim_optional(INIH ini.h inih libinih-dev)
tmsim_optional(JANSSON jansson.h jansson libjansson-dev)
tmsim_optional(PNG png.h png libpng-dev)
if(UNIX)
  list(APPEND TMSIM_LINK_LIBRARIES m)
  list(APPEND TMSIM_LINK_NAMES m)
endif()

function(tmsim_library target kind alias)
  add_library(${target} ${kind} $<TARGET_OBJECTS:tmsim_objects>)
  add_library(tmsim::${alias} ALIAS ${target})
  target_include_directories(${target} PUBLIC ${public_includes})
  target_link_libraries(${target} PRIVATE ${TMSIM_LINK_LIBRARIES})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME tmsim EXPORT_NAME ${alias})
endfunction()

tmsim_library(tmsim_static STATIC tmsim)
if(PROJECT_IS_TOP_LEVEL)
  tmsim_library(tmsim_shared SHARED shared)
  set_target_properties(tmsim_shared PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
endif()
