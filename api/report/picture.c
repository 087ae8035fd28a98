/* LEDs drawn in the terminal. Brightness is the simulated mean current as a share of the most
 * that the chip can give, never the register's value. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "api/report/report.h"

#define FULL_BLOCK "\xE2\x96\x88"

/* The light at one place of the picture, linear, with 1 for a channel at full brightness. */
typedef struct {
    float rgb[3];
    float share;    /* of the brightest LED of a pixel */
    uint32_t lamps; /* LEDs or pixels; more than one where the picture is shrunk */
    bool is_pixel;
} cell;

/* The light of one chip's LEDs, kept while the places of that chip go by. */
typedef struct {
    size_t chip;
    tms_led leds[TMS_LEDS_MAX];
    double full_ma;
} chip_light;

static void measure(tms_board *board, size_t chip, chip_light *light) {
    tms_chip_state state;
    tms_chip_state_get(board, chip, &state);
    tms_leds(board, chip, light->leds);
    light->chip = chip;
    light->full_ma = state.drive_max_ma * state.duty_max;
}

static void shine(cell *place, const chip_light *light, size_t led, const uint8_t *rgb) {
    const double current_ma = light->leds[led].current_ma;
    const float share = current_ma > 0 ? (float)fmin(current_ma / light->full_ma, 1) : 0;
    for (size_t i = 0; i < 3; i++) {
        place->rgb[i] = fmaxf(place->rgb[i], share * powf((float)rgb[i] / 255, 2.2F));
    }
    place->share = fmaxf(place->share, share);
    place->lamps = 1;
}

/* A cell shows the mean of the lamps that fall in it. */
static void blend(cell *place, const cell *lamp) {
    const float weight = 1 / (float)++place->lamps;
    for (size_t i = 0; i < 3; i++) {
        place->rgb[i] += (lamp->rgb[i] - place->rgb[i]) * weight;
    }
    place->share += (lamp->share - place->share) * weight;
    place->is_pixel |= lamp->is_pixel;
}

/* Without colour, a pixel is the initial of its hue: a capital from half brightness on. */
static char hue_letter(const cell *place) {
    const float half_bright = 0.218F; /* 0.5 ^ 2.2 */
    const float top = fmaxf(fmaxf(place->rgb[0], place->rgb[1]), place->rgb[2]);
    size_t primaries = 0;
    for (size_t i = 0; i < 3; i++) {
        primaries |= (size_t)(place->rgb[i] >= top * half_bright) << i;
    }
    return (top >= half_bright ? " RGYBMCW" : " rgybmcw")[primaries];
}

/* Selects the colour of a lit cell. The dimmest is lifted so that it can be told from off. */
static void set_colour(FILE *out, const cell *place) {
    const float top = fmaxf(fmaxf(place->rgb[0], place->rgb[1]), fmaxf(place->rgb[2], 1e-12F));
    const float value = 56 + 199 * powf(top, 1 / 2.2F);
    int channels[3];
    for (size_t i = 0; i < 3; i++) {
        channels[i] = (int)lroundf(value * powf(place->rgb[i] / top, 1 / 2.2F));
    }
    fprintf(out, "\x1B[38;2;%d;%d;%dm", channels[0], channels[1], channels[2]);
}

/* Two characters are about square. */
static void print_cell(const cell *place, uint32_t width, const tms_terminal *terminal) {
    static const char *const shades[] = {"\xE2\x96\x91", "\xE2\x96\x92", "\xE2\x96\x93",
                                         FULL_BLOCK};
    FILE *const out = terminal->out;
    const char letter[] = {hue_letter(place), '\0'};
    const char *glyph = " ";
    if (place->share > 0 && terminal->has_colour) {
        set_colour(out, place);
        glyph = FULL_BLOCK;
    } else if (place->share > 0 && place->is_pixel) {
        glyph = letter;
    } else if (place->share > 0) {
        glyph = shades[(size_t)(powf(place->share, 1 / 2.2F) * 3.999F)];
    } else if (place->lamps > 0) {
        fputs(terminal->has_colour ? "\x1B[38;5;240m" : "", out);
        glyph = "\xC2\xB7";
    }
    fputs(glyph, out);
    if (width == 2) {
        fputs(place->share > 0 ? glyph : " ", out);
    }
    fputs(terminal->has_colour && place->lamps > 0 ? "\x1B[0m" : "", out);
}

/* "GRID1" for a row of a matrix, "OUT4-OUT15" for a chip with one row. */
static void print_row_label(const tms_type *type, size_t row, const tms_terminal *terminal) {
    char first[32];
    char last[32];
    tms_led_name(type, row * type->columns, first, sizeof first);
    tms_led_name(type, row * type->columns + type->columns - 1, last, sizeof last);
    if (type->rows > 1) {
        tms_terminal_print(terminal, TMS_STYLE_FAINT, "  %-5.*s ", (int)strcspn(first, "."), first);
    } else {
        tms_terminal_print(terminal, TMS_STYLE_FAINT, "  %s-%s ", first, last);
    }
}

static void print_levels(const tms_type *type, const tms_led *leds, const tms_terminal *terminal) {
    const bool has_room = 10U + type->columns * 5U < terminal->columns;
    fputc(' ', terminal->out);
    for (size_t i = 0; i < type->columns; i++) {
        tms_terminal_print(terminal, leds[i].level == 0 ? TMS_STYLE_FAINT : TMS_STYLE_PLAIN,
                           "%s%0*X", has_room || i % 4 == 0 ? " " : "", type->level_max > 1 ? 2 : 1,
                           leds[i].level);
    }
}

void tms_draw_chip(tms_board *board, size_t chip, const tms_terminal *terminal) {
    const tms_type *const type = tms_chip_type(board, chip);
    chip_light light;
    measure(board, chip, &light);
    size_t place_count = 0;
    const tms_place *const places = tms_layout(board, &place_count);
    cell cells[TMS_LEDS_MAX] = {0};
    for (size_t i = 0; places != NULL && i < place_count; i++) {
        if (places[i].chip == chip) {
            shine(&cells[places[i].led], &light, places[i].led, places[i].rgb);
        }
    }
    for (size_t row = 0; row < type->rows; row++) {
        print_row_label(type, row, terminal);
        for (size_t column = 0; column < type->columns; column++) {
            print_cell(&cells[row * type->columns + column], 2, terminal);
        }
        print_levels(type, &light.leds[row * type->columns], terminal);
        fputc('\n', terminal->out);
    }
}

/* One direction of the picture. */
typedef struct {
    float low; /* the least and the greatest centre of an LED */
    float high;
    float scale; /* cells for each unit of the layout */
    size_t cells;
} axis;

static void fit(axis *line, float scale) {
    line->scale = scale;
    line->cells = (size_t)lroundf((line->high - line->low) * scale) + 1;
}

static float scale_for(const axis *line, uint32_t cells_max) {
    return (float)(cells_max - 1) / fmaxf(line->high - line->low, 1e-3F);
}

static size_t cell_at(const axis *line, float position) {
    const float index = roundf((position - line->low) * line->scale);
    return (size_t)fminf(fmaxf(index, 0), (float)(line->cells - 1));
}

/* Sizes the picture and returns the characters that a cell is wide. */
static uint32_t plan(const tms_place *places, size_t count, uint32_t columns_max, uint32_t rows_max,
                     axis *x, axis *y) {
    *x = (axis){.low = places[0].x, .high = places[0].x};
    *y = (axis){.low = places[0].y, .high = places[0].y};
    bool has_bars = false;
    bool is_off_grid = false;
    for (size_t i = 0; i < count; i++) {
        *x = (axis){.low = fminf(x->low, places[i].x), .high = fmaxf(x->high, places[i].x)};
        *y = (axis){.low = fminf(y->low, places[i].y), .high = fmaxf(y->high, places[i].y)};
        has_bars |= places[i].shape == TMS_SHAPE_BAR;
        is_off_grid |= places[i].x != floorf(places[i].x) || places[i].y != floorf(places[i].y);
    }
    /* A ring needs a finer grid to look round. Digits are several cells tall as they are. */
    const float wanted = is_off_grid && !has_bars ? 2 : 1;
    const float tall = fminf(wanted, scale_for(y, rows_max));
    /* A picture that is too tall keeps its columns apart, if not its shape. */
    const float wide = fmaxf(tall, 1);
    const uint32_t width = scale_for(x, columns_max / 2) >= wide ? 2 : 1;
    fit(x, fminf(width == 2 ? wide : wanted, scale_for(x, columns_max / width)));
    fit(y, tall);
    return width;
}

static void paint(tms_board *board, const tms_place *places, size_t count, const axis *x,
                  const axis *y, cell *cells) {
    chip_light light = {.chip = TMS_NONE};
    const tms_place *const end = places + count;
    for (const tms_place *place = places, *next = places; place < end; place = next) {
        if (place->chip != light.chip) {
            measure(board, place->chip, &light);
        }
        cell lamp = {0};
        for (; next < end && tms_same_lamp(place, next); next++) {
            shine(&lamp, &light, next->led, next->rgb);
        }
        lamp.is_pixel = next - place > 1;
        /* A bar covers the cells along its length; a dot, the one at its centre. */
        const bool is_bar = place->shape == TMS_SHAPE_BAR;
        const float reach_x = is_bar ? floorf(fmaxf(place->width - place->height, 0) / 2) : 0;
        const float reach_y = is_bar ? floorf(fmaxf(place->height - place->width, 0) / 2) : 0;
        for (size_t row = cell_at(y, place->y - reach_y); row <= cell_at(y, place->y + reach_y);
             row++) {
            for (size_t column = cell_at(x, place->x - reach_x);
                 column <= cell_at(x, place->x + reach_x); column++) {
                blend(&cells[row * x->cells + column], &lamp);
            }
        }
    }
}

tms_status tms_draw_board(tms_board *board, uint32_t rows_max, const tms_terminal *terminal,
                          tms_error *error) {
    size_t count = 0;
    const tms_place *const places = tms_layout(board, &count);
    if (places == NULL || count == 0) {
        return TMS_OK;
    }
    axis x;
    axis y;
    const uint32_t width = plan(places, count, terminal->columns - 3, rows_max, &x, &y);
    cell *const cells = calloc(x.cells * y.cells, sizeof *cells);
    if (cells == NULL) {
        return tms_fail(error, TMS_ERR_MEMORY, "out of memory");
    }
    paint(board, places, count, &x, &y, cells);
    bool has_letters = false;
    for (size_t row = 0; row < y.cells; row++) {
        const cell *const line = &cells[row * x.cells];
        size_t used = x.cells;
        while (used > 0 && line[used - 1].lamps == 0) {
            used--;
        }
        fputs(used > 0 ? "  " : "", terminal->out);
        for (size_t column = 0; column < used; column++) {
            has_letters |= !terminal->has_colour && line[column].is_pixel && line[column].share > 0;
            print_cell(&line[column], column + 1 < used || line[column].share > 0 ? width : 1,
                       terminal);
        }
        fputc('\n', terminal->out);
    }
    free(cells);
    if (has_letters) {
        fputs("  (Red, Yellow, Green, Cyan, Blue, Magenta, White; lower case when dim)\n",
              terminal->out);
    }
    if (x.scale < 1 || y.scale < 1) {
        tms_terminal_print(terminal, TMS_STYLE_FAINT,
                           "  (shrunk to fit; 'tmsim view' shows every LED)\n");
    }
    return TMS_OK;
}
