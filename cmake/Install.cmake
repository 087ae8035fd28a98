# Installs the library with its pkg-config file and CMake package, the examples and the manual.
# The programs and bridges install themselves. Every path written into a file is relative, so a
# prefix can be moved.
include(CMakePackageConfigHelpers)

install(TARGETS tmsim_static tmsim_shared EXPORT tmsim-targets)
install(DIRECTORY api/include/ sim/include/ TYPE INCLUDE)
install(DIRECTORY examples vectors DESTINATION ${CMAKE_INSTALL_DATADIR}/tmsim
  USE_SOURCE_PERMISSIONS PATTERN "*.actual.vcd" EXCLUDE REGEX "/examples/.*/build$" EXCLUDE)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md LICENSE TYPE DOC)

file(RELATIVE_PATH prefix_from_pkgconfig ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
string(REGEX REPLACE "/$" "" prefix_from_pkgconfig ${prefix_from_pkgconfig})
list(TRANSFORM TMSIM_LINK_NAMES PREPEND -l OUTPUT_VARIABLE private_libraries)
list(JOIN private_libraries " " private_libraries)
configure_file(cmake/package/tmsim.pc.in tmsim.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/tmsim.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# They are made in a subfolder, where find_package() cannot take the build folder for a prefix.
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/tmsim)
configure_package_config_file(cmake/package/tmsim-config.cmake.in package/tmsim-config.cmake
  INSTALL_DESTINATION ${package_folder} PATH_VARS CMAKE_INSTALL_BINDIR CMAKE_INSTALL_DATADIR)
write_basic_package_version_file(package/tmsim-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT tmsim-targets NAMESPACE tmsim:: DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/package/tmsim-config.cmake
  ${PROJECT_BINARY_DIR}/package/tmsim-config-version.cmake cmake/package/tmsim-vectors.cmake DESTINATION ${package_folder})

# Builds what is installed, and no test.
add_custom_target(tmsim_installed)
foreach(target tmsim_static tmsim_shared tmsim tmsim-view tmsim-avr tmsim_exec tmsim_arduino
    tmsim_stm32 tmsim_hdl)
  if(TARGET ${target})
    add_dependencies(tmsim_installed ${target})
  endif()
endforeach()
