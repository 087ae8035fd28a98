# SystemVerilog modules that call the C models. Building them needs no simulator.
if(NOT UNIX)
  return()
endif()

add_library(tmsim_hdl SHARED dpi.c)
tmsim_strict(tmsim_hdl)
target_link_libraries(tmsim_hdl PRIVATE tmsim::tmsim)
set_target_properties(tmsim_hdl PROPERTIES C_VISIBILITY_PRESET hidden EXPORT_NAME hdl
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

file(GLOB modules CONFIGURE_DEPENDS *.sv *.svh)
set(TMSIM_HDL_MODULES ${modules} CACHE INTERNAL "")
file(RELATIVE_PATH modules_from_libdir
  ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_DATADIR}/tmsim/hdl)
configure_file(tmsim-hdl.pc.in tmsim-hdl.pc @ONLY)

install(TARGETS tmsim_hdl EXPORT tmsim-targets)
install(FILES ${modules} DESTINATION ${CMAKE_INSTALL_DATADIR}/tmsim/hdl)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/tmsim-hdl.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
