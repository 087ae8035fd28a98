#include "viewer/panel.h"

#include <math.h>
#include <stdlib.h>

#include "viewer/theme.h"

static const float margin = 1.5F;

/* How far a point is outside the outline of a sprite's body; negative inside. */
static float distance_outside(const sprite *self, float x, float y) {
    const float radius = fminf((float)self->width, (float)self->height) / 2;
    if (radius <= 1) {
        return fmaxf(fabsf(x) - (float)self->width / 2, fabsf(y) - (float)self->height / 2);
    }
    if (self->shape == TMS_SHAPE_DOT) {
        return hypotf(x, y) - radius;
    }
    const float reach = fmaxf((float)self->width, (float)self->height) / 2;
    const float along = fabsf(self->width > self->height ? x : y);
    const float across = fabsf(self->width > self->height ? y : x);
    const float outside = fmaxf(across - radius, (along + across - reach) * sqrtf(0.5F));
    return fmaxf(outside, hypotf(fmaxf(along - reach + radius, 0), across) - radius);
}

static float cover(float outside) {
    return fminf(fmaxf(0.5F - outside, 0), 1);
}

/* Each layer's weight at a distance outside a body of this half thickness, both in pixels. */
static float glow_weight(float outside, float radius) {
    const float left = fmaxf(1 - fmaxf(outside, 0) / (1.5F * radius), 0);
    return 0.3F * left * left * (0.4F + 0.6F * left);
}

static float ring_weight(float outside, float radius) {
    return cover(outside - fmaxf(0.14F * radius, 1));
}

static float body_weight(float outside, float radius) {
    (void)radius;
    return cover(outside);
}

/* Full in the middle, so that the centre pixel is the measured colour. */
static float core_weight(float outside, float radius) {
    const float rim = radius < 3 ? 0 : fminf(fmaxf(1 + outside / (0.6F * radius), 0), 1);
    return cover(outside) * (1 - 0.3F * rim * rim);
}

static stencil make_layer(const sprite *self, float border, float (*weight)(float, float)) {
    const float radius = fminf((float)self->width, (float)self->height) / 2;
    const int32_t extra = 2 * (int32_t)ceilf(border * radius);
    stencil layer = {NULL, self->width + extra, self->height + extra};
    layer.weights = malloc((size_t)layer.width * (size_t)layer.height);
    if (layer.weights == NULL) {
        return (stencil){0};
    }
    uint8_t *out = layer.weights;
    for (int32_t y = 0; y < layer.height; y++) {
        for (int32_t x = 0; x < layer.width; x++) {
            const float outside = distance_outside(self, (float)(2 * x + 1 - layer.width) / 2,
                                                   (float)(2 * y + 1 - layer.height) / 2);
            *out++ = (uint8_t)lroundf(255 * weight(outside, radius));
        }
    }
    return layer;
}

static void free_sprite(sprite *self) {
    free(self->glow.weights);
    free(self->ring.weights);
    free(self->body.weights);
    free(self->core.weights);
}

void sprites_free(sprite_cache *cache) {
    for (size_t i = 0; i < sizeof cache->sprites / sizeof(sprite); i++) {
        free_sprite(&cache->sprites[i]);
    }
    *cache = (sprite_cache){0};
}

static const sprite *sprite_for(sprite_cache *cache, const tms_place *place, float pitch_px) {
    const size_t slots = sizeof cache->sprites / sizeof(sprite);
    /* At two pixels an LED, a gap of one would take three quarters of the light. */
    const float rounding = pitch_px < 3 ? 0.9F : 0.3F;
    const int32_t width = (int32_t)fmaxf(place->width * pitch_px + rounding, 1);
    const int32_t height = (int32_t)fmaxf(place->height * pitch_px + rounding, 1);
    for (size_t i = 0; i < slots; i++) {
        const sprite *const known = &cache->sprites[i];
        if (known->width == width && known->height == height && known->shape == place->shape) {
            return known;
        }
    }
    sprite *const made = &cache->sprites[cache->made++ % slots];
    free_sprite(made);
    *made = (sprite){.shape = place->shape, .width = width, .height = height};
    made->glow = make_layer(made, 1.3F, glow_weight);
    made->ring = make_layer(made, 0.3F, ring_weight);
    made->body = make_layer(made, 0, body_weight);
    made->core = make_layer(made, 0, core_weight);
    return made;
}

box panel_bounds(const run *source) {
    return box_inset(source->extent, -margin, -margin);
}

projection panel_fit(const run *source, box area, float scale, float pitch_max) {
    const box bounds = panel_bounds(source);
    const float fitting = fminf(area.width / bounds.width, area.height / bounds.height);
    const float pitch_px = fmaxf(fminf(fitting, pitch_max) * scale, 0.001F);
    /* A whole number of pixels keeps the spacing even. */
    const float pitch = (pitch_px >= 2 ? floorf(pitch_px + 0.001F) : pitch_px) / scale;
    return (projection){area.x + area.width / 2 - (bounds.x + bounds.width / 2) * pitch,
                        area.y + area.height / 2 - (bounds.y + bounds.height / 2) * pitch, pitch};
}

static box place_box(const tms_place *place, projection view, float border) {
    const box centre = {view.left + place->x * view.pitch, view.top + place->y * view.pitch, 0, 0};
    return box_inset(centre, -(place->width / 2 + border) * view.pitch,
                     -(place->height / 2 + border) * view.pitch);
}

box panel_chip_box(const run *source, projection view, size_t chip) {
    float left = INFINITY;
    float top = INFINITY;
    float right = -INFINITY;
    float bottom = -INFINITY;
    for (size_t i = 0; i < source->lamp_count; i++) {
        if (source->lamps[i].places->chip == chip) {
            const box area = place_box(source->lamps[i].places, view, 0.1F);
            left = fminf(left, area.x);
            top = fminf(top, area.y);
            right = fmaxf(right, area.x + area.width);
            bottom = fmaxf(bottom, area.y + area.height);
        }
    }
    return left < right ? (box){left, top, right - left, bottom - top} : (box){0};
}

const lamp *panel_lamp_at(const run *source, projection view, float x, float y) {
    for (size_t i = 0; i < source->lamp_count; i++) {
        if (box_holds(place_box(source->lamps[i].places, view, 0.1F), x, y)) {
            return &source->lamps[i];
        }
    }
    return NULL;
}

/* The light goes on top of the unlit lens, so that the dimmest LED still shows. */
static colour over_lens(colour ink) {
    colour sum = 0;
    for (uint32_t shift = 0; shift < 24; shift += 8) {
        const uint32_t lens = (uint32_t)INK_UNLIT >> shift & 0xFF;
        sum |= (lens + ((ink >> shift & 0xFF) * (255 - lens) + 127) / 255) << shift;
    }
    return sum;
}

static void draw_lamp(canvas *target, const sprite *shape, int32_t x, int32_t y, lamp_look look,
                      bool is_glow_pass) {
    if (is_glow_pass) {
        canvas_shine(target, &shape->glow, x - shape->glow.width / 2, y - shape->glow.height / 2,
                     look.ink);
        return;
    }
    if (look.is_scanned) {
        canvas_paint(target, &shape->ring, x - shape->ring.width / 2, y - shape->ring.height / 2,
                     colour_mix(INK_WELL, INK_ACCENT, 170));
    }
    const int32_t left = x - shape->width / 2;
    const int32_t top = y - shape->height / 2;
    canvas_paint(target, &shape->body, left, top, INK_UNLIT);
    if (look.ink != 0) {
        canvas_paint(target, &shape->core, left, top, over_lens(look.ink));
    }
}

/* All the glows come first, so that no LED takes on the colour of its neighbour. */
void panel_draw(canvas *target, sprite_cache *cache, const run *source, const lamp_look *looks,
                projection view) {
    const float pitch_px = view.pitch * target->scale;
    const int32_t reach = (int32_t)(3 * pitch_px) + 1;
    const pixel_box clip = target->clip;
    for (int32_t pass = pitch_px >= 5 ? 0 : 1; pass < 2; pass++) {
        for (size_t i = 0; i < source->lamp_count; i++) {
            const tms_place *const place = source->lamps[i].places;
            const int32_t x = canvas_pixels(target, view.left + place->x * view.pitch);
            const int32_t y = canvas_pixels(target, view.top + place->y * view.pitch);
            if (x > clip.left - reach && x < clip.right + reach && y > clip.top - reach &&
                y < clip.bottom + reach && (pass == 1 || looks[i].ink != 0)) {
                draw_lamp(target, sprite_for(cache, place, pitch_px), x, y, looks[i], pass == 0);
            }
        }
    }
}
