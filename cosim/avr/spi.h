/* The serial peripheral interface, as a master. */
#ifndef TMS_AVR_SPI_H
#define TMS_AVR_SPI_H

#include <avr_spi.h>

#include "shifter.h"

typedef struct {
    device clocked;
    core *cpu;
    ports *pins;
    avr_spi_t *io;
    pin_id mosi;
    shifter shift;
    uint8_t flags_seen; /* by the last read of SPSR; the next access to SPDR clears them */
} spi;

/* Does nothing on an MCU without one. */
void spi_attach(spi *unit, core *cpu, ports *pins);

#endif
