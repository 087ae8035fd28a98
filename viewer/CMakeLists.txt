# tmsim-view, behind `tmsim view` and `tmsim render`.

find_package(PkgConfig)
if(PkgConfig_FOUND AND UNIX)
  pkg_check_modules(TMSIM_VIEW QUIET IMPORTED_TARGET GLOBAL
    sdl2>=2.0.22 SDL2_ttf>=2.0.18 fontconfig libpng cgif)
endif()
if(NOT TMSIM_VIEW_FOUND)
  message(STATUS "tmsim: building without the viewer, which needs pkg-config, libsdl2-dev, "
    "libsdl2-ttf-dev, libfontconfig-dev, libpng-dev and libcgif-dev")
  return()
endif()

# Apart from main(), so that the benchmark can draw with the same code.
file(GLOB sources CONFIGURE_DEPENDS *.c)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.c)
add_library(tmsim_viewer STATIC ${sources})
tmsim_strict(tmsim_viewer)
target_link_libraries(tmsim_viewer PUBLIC tmsim::tmsim PkgConfig::TMSIM_VIEW m)

add_executable(tmsim-view main.c)
tmsim_strict(tmsim-view)
target_link_libraries(tmsim-view PRIVATE tmsim_viewer)
install(TARGETS tmsim-view RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR})
