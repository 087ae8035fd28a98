find_package(Threads REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *.c suite/*.c)
add_executable(tmsim ${sources})
tmsim_strict(tmsim)
target_link_libraries(tmsim PRIVATE tmsim::tmsim Threads::Threads)

install(TARGETS tmsim RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR})
configure_file(share/tmsim.1.in tmsim.1 @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/tmsim.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES share/tmsim.bash RENAME tmsim
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES share/_tmsim DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
