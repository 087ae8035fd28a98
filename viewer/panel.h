/* The LEDs, drawn. */
#ifndef VIEWER_PANEL_H
#define VIEWER_PANEL_H

#include "viewer/light.h"

/* The layout's (x, y) is at (left + x * pitch, top + y * pitch), in points. */
typedef struct {
    float left;
    float top;
    float pitch;
} projection;

typedef struct {
    tms_shape shape;
    int32_t width; /* of the body, in pixels */
    int32_t height;
    stencil glow;
    stencil ring;
    stencil body;
    stencil core;
} sprite;

/* The sprites drawn lately. Starts zeroed. */
typedef struct {
    sprite sprites[8];
    size_t made;
} sprite_cache;

void sprites_free(sprite_cache *cache);

/* The whole panel with its margin, in the layout's units. */
box panel_bounds(const run *source);
/* Centred in `area`, as large as fits, up to `pitch_max`. */
projection panel_fit(const run *source, box area, float scale, float pitch_max);
box panel_chip_box(const run *source, projection view, size_t chip);
/* NULL if there is none at that point. */
const lamp *panel_lamp_at(const run *source, projection view, float x, float y);

void panel_draw(canvas *target, sprite_cache *cache, const run *source, const lamp_look *looks,
                projection view);

#endif
