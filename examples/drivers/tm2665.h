/* Driver for the TM2665: 8 grids of 16 LEDs with 256 levels each, on I2C at up to 1 MHz. */
#ifndef TM2665_H
#define TM2665_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { TM2665_GRIDS = 8, TM2665_SEGMENTS = 16, TM2665_CURRENT_MAX = 63 };

typedef struct {
    /* One transfer from START to STOP, of at most 17 bytes, to a 7-bit address. Returns whether
     * every byte was acknowledged. */
    bool (*write)(void *context, uint8_t address, const uint8_t *bytes, size_t count);
    void *context;
    uint8_t grids; /* 1 to 8: how many are wired */
} tm2665;

/* Each function returns false for an argument out of range or a failed transfer. */

/* Clears the display and switches it on. */
bool tm2665_init(const tm2665 *chip, uint8_t current);
/* The LEDs get 0.375 mA x (17 + current). */
bool tm2665_set_current(const tm2665 *chip, uint8_t current);
bool tm2665_set_display(const tm2665 *chip, bool on);
/* `levels` has 16 bytes for each grid: GRID1's SEG1 to SEG16, then GRID2's. */
bool tm2665_show(const tm2665 *chip, const uint8_t *levels);
/* Grids and segments count from 0. */
bool tm2665_set_led(const tm2665 *chip, uint8_t grid, uint8_t segment, uint8_t level);

#ifdef __cplusplus
}
#endif

#endif
