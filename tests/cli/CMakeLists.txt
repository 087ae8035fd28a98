foreach(area usage report waveform decoders output vectors manual)
  tmsim_python_test(cli_${area} test_${area}.py)
endforeach()
tmsim_c_test(cli_session session.c)
