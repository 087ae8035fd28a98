/* Driver for the TM2612: 8 grids of 10 LEDs with 256 levels each, bit-banged on two outputs. */
#ifndef TM2612_H
#define TM2612_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { TM2612_GRIDS = 8, TM2612_SEGMENTS = 10, TM2612_CURRENT_MAX = 31 };

typedef struct {
    /* Sets both outputs, then waits at least 500 ns. Only one of them changes in a call. */
    void (*set_pins)(void *context, bool sclk, bool din);
    void *context;
    uint8_t grids; /* 1 to 8: how many are wired */
} tm2612;

/* The chip never answers, so false means an argument out of range. */

/* Clears the display and switches it on. */
bool tm2612_init(const tm2612 *chip, uint8_t current);
/* The LEDs get 6.75 mA + 0.745 mA x current. The lowest is 2, because the datasheet gives the
 * codes for 0 and 1 a second meaning: clear VGD. So VGD, which a current under 5 sets, stays set
 * until power-off; keep to one side of 5. */
bool tm2612_set_current(const tm2612 *chip, uint8_t current);
void tm2612_set_display(const tm2612 *chip, bool on);
/* `levels` has 10 bytes for each grid: GRID1's SEG1 to SEG10, then GRID2's. */
void tm2612_show(const tm2612 *chip, const uint8_t *levels);

#ifdef __cplusplus
}
#endif

#endif
