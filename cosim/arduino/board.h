// What the parts of the Arduino shim share.
#ifndef TMS_ARDUINO_BOARD_H
#define TMS_ARDUINO_BOARD_H

#include "cosim/shim/ports.h"

enum : size_t {
    PORT_SERIAL,
    PORT_SERIAL1,
    PORT_SERIAL2,
    PORT_SERIAL3,
    PORT_SPI,
    PORT_WIRE,
    PORT_WIRE1
};

// While a peripheral is on, it has its pins, and pinMode() and digitalWrite() do not reach them.
void tms_arduino_lend_pins(size_t port, bool is_lent);

#endif
