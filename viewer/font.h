/* Text on a canvas, in the system's fonts. */
#ifndef VIEWER_FONT_H
#define VIEWER_FONT_H

#include <tmsim.h>

#include "viewer/canvas.h"

typedef enum {
    FACE_BODY,
    FACE_SMALL,
    FACE_BOLD,
    FACE_TITLE,
    FACE_MONO,
    FACE_TINY,
    FACE_CLOCK,
    FACE_COUNT,
} face;

typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } alignment;

typedef struct font_set font_set;

/* What to write with, and on. */
typedef struct {
    canvas *target;
    font_set *fonts;
    face style;
    colour ink;
    alignment align;
} pen;

/* For canvases of this scale. NULL on failure. */
font_set *fonts_open(float scale, tms_error *error);
void fonts_close(font_set *fonts);

float text_width(pen with, const char *text);
/* One line, midway up `area`, cut with an ellipsis if too wide. Returns its width. */
float text_draw(pen with, box area, const char *text);
float text_print(pen with, box area, const char *format, ...) TMS_PRINTF(3, 4);
/* Wraps from the top of `area`, and returns the height. With no target it only measures. */
float text_wrap(pen with, box area, const char *text);

#endif
