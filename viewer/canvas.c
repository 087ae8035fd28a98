#include "viewer/canvas.h"

#include <math.h>
#include <stdlib.h>

bool box_holds(box area, float x, float y) {
    return x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
}

box box_inset(box area, float x, float y) {
    return (box){area.x + x, area.y + y, area.width - 2 * x, area.height - 2 * y};
}

box box_cut_left(box *area, float width) {
    const box strip = {area->x, area->y, width, area->height};
    area->x += width;
    area->width -= width;
    return strip;
}

box box_cut_right(box *area, float width) {
    area->width -= width;
    return (box){area->x + area->width, area->y, width, area->height};
}

box box_cut_top(box *area, float height) {
    const box strip = {area->x, area->y, area->width, height};
    area->y += height;
    area->height -= height;
    return strip;
}

box box_cut_bottom(box *area, float height) {
    area->height -= height;
    return (box){area->x, area->y + area->height, area->width, height};
}

/* Red and blue are worked on together, with a spare byte above each. */
static const uint32_t red_blue = 0xFF00FF;
static const uint32_t green = 0x00FF00;

static inline colour mixed(colour under, colour over, uint32_t weight) {
    const uint32_t share = weight + (weight >> 7); /* of 256 */
    return (((over & red_blue) * share + (under & red_blue) * (256 - share)) >> 8 & red_blue) |
           (((over & green) * share + (under & green) * (256 - share)) >> 8 & green);
}

static inline colour added(colour under, colour light, uint32_t weight) {
    const uint32_t outer = (under & red_blue) + ((light & red_blue) * weight >> 8 & red_blue);
    const uint32_t inner = (under & green) + ((light & green) * weight >> 8 & green);
    const uint32_t carries = (outer & 0x1000100) | (inner & 0x10000);
    return (outer & red_blue) | (inner & green) | (carries - (carries >> 8));
}

colour colour_mix(colour under, colour over, uint32_t weight) {
    return mixed(under, over, weight);
}

bool canvas_resize(canvas *self, int32_t width, int32_t height, float scale) {
    if (width != self->width || height != self->height) {
        free(self->pixels);
        self->pixels = calloc((size_t)width * (size_t)height, sizeof *self->pixels);
    }
    *self = self->pixels != NULL
                ? (canvas){self->pixels, width, height, scale, {0, 0, width, height}}
                : (canvas){0};
    return self->pixels != NULL;
}

void canvas_free(canvas *self) {
    free(self->pixels);
    *self = (canvas){0};
}

box canvas_box(const canvas *self) {
    return (box){0, 0, (float)self->width / self->scale, (float)self->height / self->scale};
}

int32_t canvas_pixels(const canvas *self, float points) {
    const float far = 1e8F;
    const float pixels = points * self->scale + 0.5F;
    return (int32_t)floorf(pixels < -far ? -far : pixels > far ? far : pixels);
}

static pixel_box clipped(const canvas *self, pixel_box area) {
    const pixel_box clip = self->clip;
    return (pixel_box){area.left > clip.left ? area.left : clip.left,
                       area.top > clip.top ? area.top : clip.top,
                       area.right < clip.right ? area.right : clip.right,
                       area.bottom < clip.bottom ? area.bottom : clip.bottom};
}

static pixel_box in_pixels(const canvas *self, box area) {
    return (pixel_box){canvas_pixels(self, area.x), canvas_pixels(self, area.y),
                       canvas_pixels(self, area.x + area.width),
                       canvas_pixels(self, area.y + area.height)};
}

static colour *row_at(const canvas *self, int32_t y) {
    return self->pixels + (size_t)y * (size_t)self->width;
}

pixel_box canvas_clip(canvas *self, box area) {
    const pixel_box old = self->clip;
    self->clip = clipped(self, in_pixels(self, area));
    return old;
}

void canvas_fill(canvas *self, box area, colour ink) {
    const pixel_box part = clipped(self, in_pixels(self, area));
    for (int32_t y = part.top; y < part.bottom; y++) {
        colour *const row = row_at(self, y);
        for (int32_t x = part.left; x < part.right; x++) {
            row[x] = ink;
        }
    }
}

void canvas_tint(canvas *self, box area, colour ink, uint32_t weight) {
    const pixel_box part = clipped(self, in_pixels(self, area));
    for (int32_t y = part.top; y < part.bottom; y++) {
        colour *const row = row_at(self, y);
        for (int32_t x = part.left; x < part.right; x++) {
            row[x] = mixed(row[x], ink, weight);
        }
    }
}

/* Inks one row from `left` to `right`, with soft ends where they fall inside a pixel. */
static void soft_span(canvas *self, int32_t y, float left, float right, colour ink) {
    const pixel_box part =
        clipped(self, (pixel_box){(int32_t)floorf(left), y, (int32_t)ceilf(right), y + 1});
    if (part.top >= part.bottom || part.left >= part.right) {
        return;
    }
    colour *const row = row_at(self, y);
    const int32_t ends[2] = {part.left, part.right - 1};
    for (int32_t i = 0; i < (ends[0] < ends[1] ? 2 : 1); i++) {
        const float cover = fminf(right, (float)ends[i] + 1) - fmaxf(left, (float)ends[i]);
        row[ends[i]] = mixed(row[ends[i]], ink, (uint32_t)(fmaxf(cover, 0) * 255));
    }
    for (int32_t x = ends[0] + 1; x < ends[1]; x++) {
        row[x] = ink;
    }
}

void canvas_round(canvas *self, box area, float radius, colour ink) {
    const pixel_box whole = in_pixels(self, area);
    const float r = fminf(radius, fminf(area.width, area.height) / 2) * self->scale;
    for (int32_t y = whole.top; y < whole.bottom; y++) {
        const float edge = fminf((float)(y - whole.top), (float)(whole.bottom - 1 - y)) + 0.5F;
        const float inset = edge < r ? r - sqrtf(edge * (2 * r - edge)) : 0;
        soft_span(self, y, (float)whole.left + inset, (float)whole.right - inset, ink);
    }
}

void canvas_arrow(canvas *self, box area, int32_t direction, colour ink) {
    const pixel_box whole = in_pixels(self, area);
    const float half = (float)(whole.bottom - whole.top) / 2;
    for (int32_t y = whole.top; y < whole.bottom; y++) {
        const float off_centre = fabsf((float)(y - whole.top) + 0.5F - half) / half;
        const float length = (float)(whole.right - whole.left) * (1 - off_centre);
        const float left = direction > 0 ? (float)whole.left : (float)whole.right - length;
        soft_span(self, y, left, left + length, ink);
    }
}

static inline void apply(canvas *self, const stencil *shape, int32_t left, int32_t top, colour ink,
                         colour (*combine)(colour, colour, uint32_t)) {
    const pixel_box part =
        clipped(self, (pixel_box){left, top, left + shape->width, top + shape->height});
    for (int32_t y = part.top; y < part.bottom; y++) {
        colour *restrict const row = row_at(self, y);
        const uint8_t *restrict const weights =
            shape->weights + (size_t)(y - top) * (size_t)shape->width;
        for (int32_t x = part.left; x < part.right; x++) {
            row[x] = combine(row[x], ink, weights[x - left]);
        }
    }
}

void canvas_paint(canvas *self, const stencil *shape, int32_t x, int32_t y, colour ink) {
    apply(self, shape, x, y, ink, mixed);
}

void canvas_shine(canvas *self, const stencil *shape, int32_t x, int32_t y, colour ink) {
    apply(self, shape, x, y, ink, added);
}
