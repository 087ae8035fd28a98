/* Board files, and where each LED is and what colour it has. */
#ifndef TMSIM_LAYOUT_H
#define TMSIM_LAYOUT_H

#include "tmsim/board.h"

/* Adds the chips of an INI board file, with their names, colours and layout. */
TMS_API tms_status tms_board_load(tms_board *board, const char *path);

typedef enum { TMS_SHAPE_DOT, TMS_SHAPE_BAR } tms_shape;

/* One LED. The unit of length is the pitch of a matrix; y grows downwards. The three LEDs of a
 * pixel have the same centre and follow each other. The LED of a colon has two places. */
typedef struct {
    size_t chip;
    size_t led;
    tms_shape shape;
    float x; /* the centre; in a matrix, whole numbers from 0 */
    float y;
    float width;
    float height;
    uint8_t rgb[3]; /* sRGB */
} tms_place;

/* Every LED that is fitted, by the board file or by each chip's default. NULL when out of memory.
 * The array lasts until a chip is added. */
TMS_API const tms_place *tms_layout(tms_board *board, size_t *count);
/* Whether two places look like one light, as the three LEDs of a pixel do. */
TMS_API bool tms_same_lamp(const tms_place *a, const tms_place *b);

#endif
