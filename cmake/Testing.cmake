# How tests are registered. A test that cannot run here exits with 77 and is reported as skipped.

find_package(Python3 COMPONENTS Interpreter)
set(TMSIM_SHARED_DIR ${PROJECT_SOURCE_DIR}/../shared CACHE PATH
  "The folder whose captures/ holds the public recordings; their tests skip without it")

# tmsim_test(NAME COMMAND...): with TMSIM (the program), TMSIM_SOURCE, TMSIM_BUILD, TMSIM_SHARED
# and TMSIM_SANITIZE (0 or 1) in its environment.
function(tmsim_test name)
  add_test(NAME ${name} COMMAND ${ARGN})
  set(environment
    TMSIM=${tmsim_BINARY_DIR}/bin/tmsim TMSIM_SOURCE=${tmsim_SOURCE_DIR}
    TMSIM_BUILD=${tmsim_BINARY_DIR} TMSIM_SHARED=${TMSIM_SHARED_DIR}
    TMSIM_SANITIZE=$<BOOL:${TMSIM_SANITIZE}>
    PYTHONPATH=${tmsim_SOURCE_DIR}/tests/support PYTHONDONTWRITEBYTECODE=1)
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300 ENVIRONMENT "${environment}")
endfunction()

# tmsim_c_test(NAME SOURCE...): a C program linked with the static library, internals included.
function(tmsim_c_test name)
  add_executable(test_${name} ${ARGN})
  tmsim_strict(test_${name})
  target_link_libraries(test_${name} PRIVATE tmsim::tmsim)
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  tmsim_test(${name} test_${name})
endfunction()

# tmsim_python_test(NAME SCRIPT [ARGUMENT...])
function(tmsim_python_test name script)
  if(Python3_Interpreter_FOUND)
    tmsim_test(${name} ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${ARGN})
  endif()
endfunction()
