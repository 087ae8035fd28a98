#ifndef TMS_ARDUINO_UTIL_ATOMIC_H
#define TMS_ARDUINO_UTIL_ATOMIC_H

#include "../avr/interrupt.h"

#define ATOMIC_RESTORESTATE SREG
#define ATOMIC_FORCEON ((uint8_t)(SREG | _BV(SREG_I)))

static inline void tms_arduino_restore(const uint8_t *sreg) {
    SREG = *sreg;
}

#define ATOMIC_BLOCK(after)                                                         \
    for (uint8_t tms_after __attribute__((cleanup(tms_arduino_restore))) = (after), \
                           tms_once = (cli(), 1);                                   \
         tms_once; tms_once = 0)

#endif
