# `cpack` in the build folder makes a .deb. dpkg-shlibdeps lists what the programs link with.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The tmsim maintainers" CACHE STRING "The .deb's Maintainer field")
set(CPACK_PACKAGE_DESCRIPTION
  "Replays a script, a logic-analyser capture or the driver itself into a TM2612,
TM2665, TM19312, TM3130 or TM512BCE, and reports what the LEDs show and what the
driver got wrong.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")

set(depends)
if(TARGET tmsim-view)
  list(APPEND depends fonts-dejavu-core)
endif()
if(TARGET tmsim_arduino)
  list(APPEND depends python3) # for tmsim-sketch
endif()
list(JOIN depends ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
# A program that links the static library needs what that links with.
list(JOIN TMSIM_LINK_PACKAGES ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "g++, gtkwave, pkg-config, verilator")

include(CPack)
