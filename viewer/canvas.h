/* Drawing into memory. The window and the pictures share it, so they match pixel for pixel. */
#ifndef VIEWER_CANVAS_H
#define VIEWER_CANVAS_H

#include <stdbool.h>
#include <stdint.h>

typedef uint32_t colour; /* 0xRRGGBB, sRGB */

/* In points: a point is `scale` pixels. */
typedef struct {
    float x;
    float y;
    float width;
    float height;
} box;

/* In pixels; `right` and `bottom` are outside. */
typedef struct {
    int32_t left;
    int32_t top;
    int32_t right;
    int32_t bottom;
} pixel_box;

typedef struct {
    colour *pixels;
    int32_t width;
    int32_t height;
    float scale;
    pixel_box clip;
} canvas;

/* How much of a colour each pixel gets, from 0 to 255. */
typedef struct {
    uint8_t *weights;
    int32_t width;
    int32_t height;
} stencil;

bool box_holds(box area, float x, float y);
box box_inset(box area, float x, float y);
/* Each takes a strip off one side of `area` and returns it. */
box box_cut_left(box *area, float width);
box box_cut_right(box *area, float width);
box box_cut_top(box *area, float height);
box box_cut_bottom(box *area, float height);

/* `weight` runs from 0 (all `under`) to 255 (all `over`). */
colour colour_mix(colour under, colour over, uint32_t weight);

/* Starts from a zeroed canvas. False when out of memory. */
bool canvas_resize(canvas *self, int32_t width, int32_t height, float scale);
void canvas_free(canvas *self);
box canvas_box(const canvas *self);
int32_t canvas_pixels(const canvas *self, float points);
/* Narrows the clip and returns the old one, to be put back in `clip`. */
pixel_box canvas_clip(canvas *self, box area);

void canvas_fill(canvas *self, box area, colour ink);
void canvas_tint(canvas *self, box area, colour ink, uint32_t weight);
void canvas_round(canvas *self, box area, float radius, colour ink);
/* A triangle that fills `area` and points right (1) or left (-1). */
void canvas_arrow(canvas *self, box area, int32_t direction, colour ink);

/* With the stencil's corner at pixel (x, y): paint over, or add light. */
void canvas_paint(canvas *self, const stencil *shape, int32_t x, int32_t y, colour ink);
void canvas_shine(canvas *self, const stencil *shape, int32_t x, int32_t y, colour ink);

#endif
