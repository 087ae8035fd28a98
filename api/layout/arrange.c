/* The geometry of each arrangement. */
#include <math.h>

#include "api/layout/group.h"

static const float dot_size = 0.8F;
static const uint32_t default_colour = 0xFF3020;

typedef struct {
    const tms_group *group;
    uint32_t lines;       /* of one chip */
    uint32_t line_pixels; /* a pixel is one LED, or a triple */
    tms_group_list triple;
    tms_place *places;
    size_t count;
} builder;

static uint32_t or_default(uint32_t value, size_t fallback) {
    return value != 0 ? value : (uint32_t)fallback;
}

tms_arrangement tms_group_arrangement(const tms_group *group) {
    if (group->arrangement != TMS_ARRANGE_DEFAULT) {
        return group->arrangement;
    }
    return group->type->is_rgb ? TMS_ARRANGE_GRID : TMS_ARRANGE_MATRIX;
}

static uint32_t fitted_along(const tms_group *group, bool is_row_count) {
    return is_row_count ? or_default(group->rows, group->type->rows)
                        : or_default(group->columns, group->type->columns);
}

uint32_t tms_group_line_length(const tms_group *group) {
    return fitted_along(group, group->is_transposed);
}

uint32_t tms_group_line_count(const tms_group *group) {
    return fitted_along(group, !group->is_transposed);
}

size_t tms_group_places_max(const tms_group *group) {
    /* A colon is one LED in two places. */
    return group->chip_count * group->type->rows * group->type->columns + group->colons.count;
}

tms_extent tms_places_extent(const tms_place *places, size_t count) {
    if (count == 0) {
        return (tms_extent){0};
    }
    tms_extent extent = {places[0].x, places[0].y, places[0].x, places[0].y};
    for (size_t i = 1; i < count; i++) {
        extent.left = fminf(extent.left, places[i].x);
        extent.top = fminf(extent.top, places[i].y);
        extent.right = fmaxf(extent.right, places[i].x);
        extent.bottom = fmaxf(extent.bottom, places[i].y);
    }
    return extent;
}

void tms_places_move(tms_place *places, size_t count, float x, float y) {
    for (size_t i = 0; i < count; i++) {
        places[i].x += x;
        places[i].y += y;
    }
}

static uint32_t cycled(const tms_group_list *list, size_t index, uint32_t fallback) {
    return list->count > 0 ? list->items[index % list->count] : fallback;
}

/* Mirrors and turns the places from `first` on, and brings their corner to (0, 0). */
static void orient(builder *b, size_t first, size_t tile) {
    const uint32_t turns = cycled(&b->group->quarter_turns, tile, 0);
    for (size_t i = first; i < b->count; i++) {
        tms_place *const place = &b->places[i];
        place->x = b->group->is_mirrored ? -place->x : place->x;
        for (uint32_t turn = 0; turn < turns; turn++) {
            const tms_place old = *place;
            place->x = -old.y;
            place->y = old.x;
            place->width = old.height;
            place->height = old.width;
        }
    }
    const tms_extent extent = tms_places_extent(b->places + first, b->count - first);
    tms_places_move(b->places + first, b->count - first, -extent.left, -extent.top);
}

/* `line` counts on through all the group's chips. */
static void add_led(builder *b, size_t line, size_t position, tms_place place, uint32_t colour) {
    const size_t columns = b->group->type->columns;
    const size_t own_line = line % b->lines;
    place.chip = b->group->first_chip + line / b->lines;
    place.led =
        b->group->is_transposed ? position * columns + own_line : own_line * columns + position;
    place.rgb[0] = (uint8_t)(colour >> 16);
    place.rgb[1] = (uint8_t)(colour >> 8);
    place.rgb[2] = (uint8_t)colour;
    b->places[b->count++] = place;
}

static void add_pixel(builder *b, size_t pixel, float x, float y) {
    const tms_place dot = {.x = x, .y = y, .width = dot_size, .height = dot_size};
    const size_t line = pixel / b->line_pixels;
    const size_t position = pixel % b->line_pixels;
    if (b->triple.count == 0) {
        add_led(b, line, position, dot, cycled(&b->group->colours, pixel, default_colour));
    }
    for (size_t i = 0; i < b->triple.count; i++) {
        add_led(b, line, position * b->triple.count + i, dot, b->triple.items[i]);
    }
}

static size_t fitted_of(const tms_group *group, size_t available) {
    const size_t wanted = or_default(group->fitted, available);
    return wanted < available ? wanted : available;
}

/* How many tiles go in a line: all of a few, else about twice as wide as high, with a full last
 * line if a near shape allows it. */
static size_t default_across(size_t count, double width, double height) {
    if ((double)count * width <= fmin(64, 32 * height)) {
        return count;
    }
    const double ideal = sqrt(2 * (double)count * height / width);
    size_t best = (size_t)ceil(ideal);
    double best_ratio = 1.45;
    for (size_t across = 1; across <= count; across++) {
        const double ratio = fmax((double)across / ideal, ideal / (double)across);
        if (count % across == 0 && ratio <= best_ratio) {
            best = across;
            best_ratio = ratio;
        }
    }
    return best;
}

typedef struct {
    float column;
    float row;
} cell;

static cell cell_of(size_t index, size_t across, bool is_serpentine) {
    const size_t row = index / across;
    const size_t column = index % across;
    return (cell){(float)(is_serpentine && row % 2 == 1 ? across - 1 - column : column),
                  (float)row};
}

static void arrange_matrix(builder *b) {
    const tms_group *const group = b->group;
    const size_t tile_pixels = (size_t)b->lines * b->line_pixels;
    const bool is_sideways = cycled(&group->quarter_turns, 0, 0) % 2 == 1;
    const float width = (float)((is_sideways ? b->lines : b->line_pixels) + group->gap);
    const float height = (float)((is_sideways ? b->line_pixels : b->lines) + group->gap);
    const size_t across =
        or_default(group->across, default_across(group->chip_count, width, height));
    for (size_t tile = 0; tile < group->chip_count; tile++) {
        const size_t first = b->count;
        for (size_t pixel = 0; pixel < tile_pixels; pixel++) {
            const cell at = cell_of(pixel, b->line_pixels, false);
            add_pixel(b, tile * tile_pixels + pixel, at.column, at.row);
        }
        orient(b, first, tile);
        const cell at = cell_of(tile, across, group->is_serpentine);
        tms_places_move(b->places + first, b->count - first, at.column * width, at.row * height);
    }
}

static void arrange_pixels(builder *b, tms_arrangement arrangement) {
    const tms_group *const group = b->group;
    const size_t count = fitted_of(group, group->chip_count * b->lines * b->line_pixels);
    const size_t across = arrangement == TMS_ARRANGE_STRIP
                              ? count
                              : or_default(group->across, default_across(count, 1, 1));
    const bool is_serpentine = group->is_serpentine || arrangement == TMS_ARRANGE_SERPENTINE;
    const float pitch = (float)(1 + group->gap);
    const float step = 2 * acosf(-1) / (float)count;
    const float radius = count > 1 ? pitch / (2 * sinf(step / 2)) : 0;
    for (size_t pixel = 0; pixel < count; pixel++) {
        if (arrangement == TMS_ARRANGE_RING) {
            const float angle = step * (float)pixel;
            add_pixel(b, pixel, radius * sinf(angle), -radius * cosf(angle));
        } else {
            const cell at = cell_of(pixel, across, is_serpentine);
            add_pixel(b, pixel, at.column * pitch, at.row * pitch);
        }
    }
    orient(b, 0, 0);
}

static bool has_colon(const tms_group *group, size_t digit) {
    for (size_t i = 0; i < group->colons.count; i++) {
        if (group->colons.items[i] == digit + 1) {
            return true;
        }
    }
    return false;
}

/* The digit whose first LED is at `start` in `line`. */
static void add_digit(builder *b, size_t digit, size_t line, size_t start, size_t led_count) {
    static const struct {
        float x, y, width, height;
    } outlines[] = {
        {2, 0, 3.8F, 0.8F}, {4, 2, 0.8F, 3.8F}, {4, 6, 0.8F, 3.8F}, {2, 8, 3.8F, 0.8F},
        {0, 6, 0.8F, 3.8F}, {0, 2, 0.8F, 3.8F}, {2, 4, 3.8F, 0.8F}, {5.3F, 8, 0.9F, 0.9F},
    };
    const uint32_t colour = cycled(&b->group->colours, digit, default_colour);
    for (size_t i = 0; i < led_count; i++) {
        const uint32_t segment = cycled(&b->group->segments, i, (uint32_t)i);
        if (segment == TMS_SEGMENT_UNUSED) {
            continue;
        }
        tms_place place = {.shape = segment == TMS_SEGMENT_POINT ? TMS_SHAPE_DOT : TMS_SHAPE_BAR,
                           .x = outlines[segment].x,
                           .y = outlines[segment].y,
                           .width = outlines[segment].width,
                           .height = outlines[segment].height};
        if (segment == TMS_SEGMENT_POINT && has_colon(b->group, digit)) {
            place.x = 5.5F + (float)b->group->gap / 2;
            place.y = 2.5F;
            add_led(b, line, start + i, place, colour);
            place.y = 5.5F;
        }
        add_led(b, line, start + i, place, colour);
    }
}

static size_t leds_in_digit(const tms_group *group) {
    const size_t length = tms_group_line_length(group);
    return or_default((uint32_t)group->segments.count, length < 8 ? length : 8);
}

size_t tms_group_digit_count(const tms_group *group) {
    const size_t line_digits = tms_group_line_length(group) / leds_in_digit(group);
    return fitted_of(group, group->chip_count * tms_group_line_count(group) * line_digits);
}

static void arrange_digits(builder *b) {
    const tms_group *const group = b->group;
    const size_t led_count = leds_in_digit(group);
    const size_t line_digits = b->line_pixels / led_count;
    const size_t count = tms_group_digit_count(group);
    const float width = (float)(7 + group->gap);
    const float height = (float)(11 + group->gap);
    const size_t across = or_default(group->across, default_across(count, width, height));
    for (size_t digit = 0; digit < count; digit++) {
        const size_t first = b->count;
        add_digit(b, digit, digit / line_digits, digit % line_digits * led_count, led_count);
        const cell at = cell_of(digit, across, group->is_serpentine);
        tms_places_move(b->places + first, b->count - first, at.column * width, at.row * height);
    }
    orient(b, 0, 0);
}

size_t tms_group_arrange(const tms_group *group, tms_place *places) {
    builder b = {.group = group,
                 .lines = tms_group_line_count(group),
                 .line_pixels = tms_group_line_length(group),
                 .triple = group->triple,
                 .places = places};
    const tms_arrangement arrangement = tms_group_arrangement(group);
    if (group->type->is_rgb && b.triple.count == 0 && group->colours.count == 0 &&
        b.line_pixels == 3 && arrangement != TMS_ARRANGE_DIGITS) {
        b.triple = (tms_group_list){{0xFF0000, 0x00FF00, 0x0000FF}, 3};
    }
    b.line_pixels /= or_default((uint32_t)b.triple.count, 1);
    if (arrangement == TMS_ARRANGE_MATRIX) {
        arrange_matrix(&b);
    } else if (arrangement == TMS_ARRANGE_DIGITS) {
        arrange_digits(&b);
    } else {
        arrange_pixels(&b, arrangement);
    }
    return b.count;
}
