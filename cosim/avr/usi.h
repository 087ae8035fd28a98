/* The ATtinys' universal serial interface, as a master that the firmware clocks. */
#ifndef TMS_AVR_USI_H
#define TMS_AVR_USI_H

#include "ports.h"

typedef struct {
    core *cpu;
    ports *pins;
    uint16_t base;
    pin_id clock_pin, input_pin, output_pin; /* USCK or SCL; DI or SDA; DO */
    bool clock_level, input_level;
    bool counts_toggles; /* USICLK, which reads as zero */
    bool latch;          /* the bit of USIDR that is on show */
    bool wants_more;     /* it was asked for interrupts or a timer's clock, which it lacks here */
} usi;

/* Does nothing on an MCU without one. */
void usi_attach(usi *unit, core *cpu, ports *pins);

#endif
