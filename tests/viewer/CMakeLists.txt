tmsim_c_test(layout_board_files layout.c)

if(TARGET tmsim-view)
  tmsim_python_test(viewer_render test_render.py)
  tmsim_python_test(viewer_window test_window.py)
  tmsim_c_test(viewer_player player.c)
  target_link_libraries(test_viewer_player PRIVATE tmsim_viewer)

  add_executable(tmsim-view-bench bench.c)
  tmsim_strict(tmsim-view-bench)
  target_link_libraries(tmsim-view-bench PRIVATE tmsim_viewer)
endif()
