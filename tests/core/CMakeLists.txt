find_package(Threads REQUIRED)

add_library(core_bench STATIC workbench.c traffic.c)
tmsim_strict(core_bench)
target_link_libraries(core_bench PUBLIC tmsim::tmsim)

function(core_test name)
  tmsim_c_test(core_${name} ${name}.c ${ARGN})
  target_link_libraries(test_core_${name} PRIVATE core_bench)
endfunction()

foreach(name kernel text board tm2612 tm2665 tm19312 tm3130 tm512bce causes
    round_trip light chain timeline isolation)
  core_test(${name})
endforeach()
core_test(rules rules_clocked.c rules_rz.c rules_dmx.c rules_chip.c)
target_link_libraries(test_core_isolation PRIVATE Threads::Threads)
target_link_options(test_core_isolation PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc)
tmsim_python_test(core_lookalikes test_lookalikes.py)
