tmsim_c_test(captures_changes changes.c)
tmsim_c_test(captures_source source.c)

# Without these libraries the program refuses the files and options that the tests use.
if(TMSIM_HAVE_ZIP AND TMSIM_HAVE_ZLIB AND TMSIM_HAVE_JANSSON)
  foreach(part formats vcd refusals matching timing streaming recordings conversions)
    tmsim_python_test(captures_${part} test_${part}.py)
  endforeach()
endif()
