/* A whole microcontroller: simavr's core with our pins and serial peripherals. */
#ifndef TMS_AVR_MACHINE_H
#define TMS_AVR_MACHINE_H

#include "spi.h"
#include "timers.h"
#include "twi.h"
#include "usart.h"
#include "usi.h"

typedef struct {
    const firmware *image;
    mcu part;
    uint32_t clock_hz;
} machine_setup;

typedef struct {
    core cpu;
    ports pins;
    timers timer_units;
    twi twi_unit;
    spi spi_unit;
    usi usi_unit;
    usart usarts[USARTS_MAX];
} machine;

/* Serial prints go to `prints`, which may be NULL. Returns NULL on failure. */
machine *machine_new(const machine_setup *setup, FILE *prints, tms_error *error);
void machine_free(machine *avr);
/* Runs until just past a time; false if the firmware crashed. */
bool machine_run(machine *avr, tms_ps until_ps);
void machine_flush_prints(machine *avr);

#endif
