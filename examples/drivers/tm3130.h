/* Driver for the TM3130: a chain of chips with 4 rows of 8 LEDs each, fed from an SPI port's MOSI.
 */
#ifndef TM3130_H
#define TM3130_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The SPI bytes that one frame needs: 16 for each chip, then 240 µs or more of low. */
#define TM3130_FRAME_SIZE(chips) (16 * (size_t)(chips) + 96)

/* The bit of a chip's word for the LED at GR`row`, SG`segment`. */
#define TM3130_LED(row, segment) (UINT32_C(1) << (8 * (row) + (segment)))

/* Turns one word for each chip, nearest chip first, into TM3130_FRAME_SIZE(chips) bytes. Send them
 * top bit first at 2 to 3.2 MHz, by DMA or with no pause over 45 µs. Every byte ends low, so short
 * pauses between bytes do no harm. */
void tm3130_encode(const uint32_t *words, size_t chips, uint8_t *frame);

#ifdef __cplusplus
}
#endif

#endif
