/* The two-wire interface, as the only master on its bus. */
#ifndef TMS_AVR_TWI_H
#define TMS_AVR_TWI_H

#include <avr_twi.h>

#include "ports.h"

typedef enum { TWI_WAITING, TWI_START, TWI_BYTE, TWI_STOP } twi_action;
typedef enum { TWI_SET_DATA, TWI_RAISE_CLOCK, TWI_END_HIGH, TWI_END_START } twi_phase;
typedef enum { TWI_BUS_FREE, TWI_ADDRESSING, TWI_TRANSMITTING, TWI_RECEIVING } twi_mode;

typedef struct {
    device clocked;
    core *cpu;
    ports *pins;
    avr_twi_t *io;
    pin_id scl, sda;
    twi_mode mode;
    twi_action action;
    twi_phase phase;
    uint8_t bit;                  /* 0 to 7, then 8 for the acknowledge */
    uint8_t start_status;         /* what the START under way will report */
    uint32_t shortest_low_cycles; /* of all that it sent; 0 before the first */
} twi;

/* Does nothing on an MCU without one. */
void twi_attach(twi *unit, core *cpu, ports *pins);

#endif
