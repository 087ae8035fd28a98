foreach(area examples inputs gpio twi usart spi usi core wiring)
  tmsim_python_test(avr_${area} test_${area}.py)
endforeach()
