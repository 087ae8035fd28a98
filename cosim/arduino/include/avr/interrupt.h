#ifndef TMS_ARDUINO_AVR_INTERRUPT_H
#define TMS_ARDUINO_AVR_INTERRUPT_H

#include "io.h"

static inline void sei(void) {
    SREG = (uint8_t)(SREG | _BV(SREG_I));
}

static inline void cli(void) {
    SREG = (uint8_t)(SREG & ~_BV(SREG_I));
}

#endif
