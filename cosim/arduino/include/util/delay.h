#ifndef TMS_ARDUINO_UTIL_DELAY_H
#define TMS_ARDUINO_UTIL_DELAY_H

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTBEGIN(bugprone-reserved-identifier) */
void _delay_us(double us);
void _delay_ms(double ms);
/* NOLINTEND(bugprone-reserved-identifier) */

#ifdef __cplusplus
}
#endif

#endif
