foreach(area examples inputs gpio twi usart spi usi core timers wiring)
  tmsim_python_test(avr_${area} test_${area}.py)
endforeach()

tmsim_c_test(avr_counter counter.c ${PROJECT_SOURCE_DIR}/cosim/avr/counter.c)
