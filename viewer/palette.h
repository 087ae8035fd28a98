/* Choosing a GIF's colours, which libcgif leaves to its caller. */
#ifndef VIEWER_PALETTE_H
#define VIEWER_PALETTE_H

#include "viewer/canvas.h"

/* One index stays free, for the pixels that a frame leaves as they were. */
enum { PALETTE_SIZE_MAX = 255 };

typedef struct palette palette;

/* NULL when out of memory. */
palette *palette_new(void);
void palette_free(palette *self);

/* Show it some typical pictures, let it choose, then map any picture. */
void palette_learn(palette *self, const canvas *picture);
/* Writes red, green and blue for each colour, and returns how many there are. */
uint16_t palette_choose(palette *self, uint8_t rgb[3 * PALETTE_SIZE_MAX]);
void palette_map(palette *self, const canvas *picture, uint8_t *indices);

#endif
