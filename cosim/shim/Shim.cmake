# tmsim_add_shim(NAME DESCRIPTION SOURCE...): libtmsim-NAME.a, known as tmsim::NAME. It holds the
# shared microcontroller too, and its main() is a member that a unit test's own main() replaces.
function(tmsim_add_shim name description)
  set(target tmsim_${name})
  add_library(${target} STATIC ${ARGN} $<TARGET_OBJECTS:tmsim_mcu> $<TARGET_OBJECTS:tmsim_bridge>)
  add_library(tmsim::${name} ALIAS ${target})
  tmsim_strict(${target})
  target_link_libraries(${target} PUBLIC tmsim::tmsim m)
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<BUILD_INTERFACE:${CMAKE_CURRENT_FUNCTION_LIST_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/tmsim/${name}>)
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME tmsim-${name} EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)

  file(RELATIVE_PATH prefix_from_pkgconfig
    ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
  configure_file(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/shim.pc.in tmsim-${name}.pc @ONLY)
  install(TARGETS ${target} EXPORT tmsim-targets)
  install(DIRECTORY include/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/tmsim/${name})
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/tmsim-${name}.pc
    DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()
