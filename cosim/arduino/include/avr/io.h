/* Of the AVR's registers only SREG exists here. Code that needs the others runs as AVR firmware. */
#ifndef TMS_ARDUINO_AVR_IO_H
#define TMS_ARDUINO_AVR_IO_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

extern volatile uint8_t SREG;
void tms_arduino_delay_cycles(unsigned long cycles);

#ifdef __cplusplus
}
#endif

#define SREG_I 7
/* NOLINTBEGIN(bugprone-reserved-identifier) */
#define _BV(n) (1 << (n))
#define __builtin_avr_delay_cycles(cycles) tms_arduino_delay_cycles(cycles)
/* NOLINTEND(bugprone-reserved-identifier) */

#endif
