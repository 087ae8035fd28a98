/* One byte in the four SPI modes, for the SPI and for a USART in its SPI mode. */
#ifndef TMS_AVR_SHIFTER_H
#define TMS_AVR_SHIFTER_H

#include "ports.h"

typedef struct {
    pin_id clock_pin, input_pin;
    bool idles_high;   /* CPOL */
    bool samples_late; /* CPHA */
    bool lsb_first;
    bool is_data_alone; /* the board sees neither the clock nor the input, so they cost nothing */
    uint8_t sending;    /* with its first bit at the top */
    uint8_t received;
    uint8_t half_bits; /* since the byte began */
    bool output;       /* the level for the data pin */
} shifter;

/* Both leave `output` for the caller to put on its pin, and to apply together with the clock. */
void shifter_begin(shifter *shift, ports *pins, uint8_t byte);
/* Makes the next half bit; returns true when the byte is complete. */
bool shifter_step(shifter *shift, ports *pins, uint64_t cycle);
/* Schedules the next step of `unit`: a half bit on, or the next change of the data when the board
 * sees nothing else. */
void shifter_schedule(shifter *shift, ports *pins, device *unit, uint64_t cycle,
                      uint32_t half_bit_cycles);
/* Gives the clock pin the level that it should have now. */
void shifter_drive_clock(const shifter *shift, ports *pins);

#endif
