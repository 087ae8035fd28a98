#include "api/script/frame.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "api/script/list.h"
#include "api/script/picture.h"

enum { BRIGHTEST = 3, NOT_SENT = -1 };

struct tms_frame {
    const tms_picture *picture;
    tms_expr x;
    tms_expr y;
    bool wraps;
};

/* Where an LED looks in the picture. */
typedef struct {
    int32_t x;
    int32_t y;
    uint8_t channel; /* red, green, blue or BRIGHTEST */
    bool is_fitted;
} spot;

typedef struct tms_frame_map {
    size_t *first; /* of each chip's spots */
    spot *spots;
} frame_map;

/* A frame being drawn. */
typedef struct {
    tms_player *player;
    const tms_frame *frame;
    int64_t x;
    int64_t y;
    tms_values *values;
    size_t start;
} drawing;

const tms_frame *tms_frame_parse(tms_parser *parser) {
    tms_frame frame = {.picture = tms_picture_parse(parser)};
    const bool is_moved = tms_lex_accept(parser, "at");
    if (is_moved) {
        frame.x = tms_expr_parse(parser, TMS_EXPR_ITEM);
        tms_lex_accept(parser, ",");
    }
    frame.wraps = tms_lex_accept(parser, "wrap");
    if (is_moved && !frame.wraps && !tms_lex_at_end(parser) && *parser->at != ']') {
        frame.y = tms_expr_parse(parser, TMS_EXPR_ITEM);
        frame.wraps = tms_lex_accept(parser, "wrap");
    }
    return tms_lex_keep(parser, &frame, sizeof frame);
}

void tms_frame_map_free(frame_map *map) {
    if (map != NULL) {
        free(map->first);
        free(map->spots);
        free(map);
    }
}

static int by_centre(const void *left, const void *right) {
    const tms_place *const a = left;
    const tms_place *const b = right;
    return a->y != b->y ? (a->y > b->y) - (a->y < b->y) : (a->x > b->x) - (a->x < b->x);
}

static uint8_t strongest_channel(const uint8_t *rgb) {
    const uint8_t channel = rgb[1] > rgb[0] ? 1 : 0;
    return rgb[2] > rgb[channel] ? 2 : channel;
}

/* LEDs that share a centre are the colours of one pixel. */
static void place_spots(frame_map *map, tms_place *places, size_t count) {
    qsort(places, count, sizeof *places, by_centre);
    for (size_t i = 0; i < count; i++) {
        const tms_place *const place = &places[i];
        const bool is_shared = (i > 0 && by_centre(place - 1, place) == 0) ||
                               (i + 1 < count && by_centre(place, place + 1) == 0);
        map->spots[map->first[place->chip] + place->led] =
            (spot){.x = (int32_t)lroundf(place->x),
                   .y = (int32_t)lroundf(place->y),
                   .channel = is_shared ? strongest_channel(place->rgb) : BRIGHTEST,
                   .is_fitted = true};
    }
}

static bool fill_map(frame_map *map, tms_board *board) {
    const size_t chips = tms_chip_count(board);
    size_t count = 0;
    const tms_place *const layout = tms_layout(board, &count);
    map->first = calloc(chips + 1, sizeof *map->first);
    if (layout == NULL || map->first == NULL) {
        return false;
    }
    for (size_t chip = 0; chip < chips; chip++) {
        const tms_type *const type = tms_chip_type(board, chip);
        map->first[chip + 1] = map->first[chip] + (size_t)type->rows * type->columns;
    }
    map->spots = calloc(map->first[chips] + 1, sizeof *map->spots);
    tms_place *const places = calloc(count + 1, sizeof *places);
    const bool has_memory = map->spots != NULL && places != NULL;
    if (has_memory) {
        place_spots(map, memcpy(places, layout, count * sizeof *places), count);
    }
    free(places);
    return has_memory;
}

static int64_t wrapped(int64_t position, int64_t size) {
    return (position % size + size) % size;
}

static int64_t level_of(const drawing *draw, size_t chip, size_t led) {
    const frame_map *const map = draw->player->frame_map;
    const spot *const place = &map->spots[map->first[chip] + led];
    const tms_picture *const picture = draw->frame->picture;
    int64_t x = draw->x + place->x;
    int64_t y = draw->y + place->y;
    if (draw->frame->wraps) {
        x = wrapped(x, picture->width);
        y = wrapped(y, picture->height);
    }
    if (!place->is_fitted || x < 0 || y < 0 || x >= picture->width || y >= picture->height) {
        return 0;
    }
    const uint8_t *const pixel = &picture->rgba[4 * (y * picture->width + x)];
    const uint8_t channel = place->channel == BRIGHTEST ? strongest_channel(pixel) : place->channel;
    return (pixel[channel] * pixel[3] + 127) / 255;
}

/* Sets the value at `index` of the frame, filling any gap before it. */
static void put(const drawing *draw, size_t index, int64_t value, int64_t filler) {
    tms_values *const values = draw->values;
    if (draw->start + index >= values->count) {
        const size_t missing = draw->start + index + 1 - values->count;
        int64_t *const added = tms_values_extend(draw->player, values, missing);
        if (added == NULL) {
            return;
        }
        for (size_t i = 0; i < missing; i++) {
            added[i] = filler;
        }
    }
    values->items[draw->start + index] = value;
}

/* Auto-increment visits the scanned LEDs in the order of their addresses. */
static void draw_memory(const drawing *draw, size_t chip) {
    tms_board *const board = draw->player->board;
    tms_led leds[TMS_LEDS_MAX];
    tms_chip_state state = {0};
    tms_chip_state_get(board, chip, &state);
    const size_t count = tms_leds(board, chip, leds);
    const size_t scanned = (size_t)state.rows * tms_chip_type(board, chip)->columns;
    for (size_t led = 0; led < count && led < scanned; led++) {
        put(draw, leds[led].address, level_of(draw, chip, led), NOT_SENT);
    }
    tms_values *const values = draw->values;
    size_t kept = draw->start;
    for (size_t i = draw->start; i < values->count && draw->player->status == TMS_OK; i++) {
        if (values->items[i] != NOT_SENT) {
            values->items[kept++] = values->items[i];
        }
    }
    values->count = kept;
}

/* An address is a bit of the chip's word. */
static void draw_word(const drawing *draw, size_t chip) {
    tms_led leds[TMS_LEDS_MAX];
    const size_t count = tms_leds(draw->player->board, chip, leds);
    int64_t word = 0;
    for (size_t led = 0; led < count; led++) {
        word |= level_of(draw, chip, led) >> 7 << leds[led].address;
    }
    tms_play_spend(draw->player, count);
    put(draw, draw->values->count - draw->start, word, 0);
}

/* An address is a channel, counted from 1; a node that has lost its address has 0. */
static void draw_slots(const drawing *draw, size_t chip) {
    tms_led leds[TMS_LEDS_MAX];
    const size_t count = tms_leds(draw->player->board, chip, leds);
    for (size_t led = 0; led < count && leds[led].address > 0; led++) {
        put(draw, leds[led].address - 1U, level_of(draw, chip, led), 0);
    }
}

static int64_t offset_of(tms_player *player, const tms_expr *offset) {
    const int64_t value = tms_expr_value(player, offset);
    if (value < INT32_MIN || value > INT32_MAX) {
        tms_play_fail(player, offset->at, "an image's offset must fit in 32 bits");
    }
    return value;
}

void tms_frame_values(tms_player *player, const tms_frame *frame, tms_values *values) {
    tms_board *const board = player->board;
    if (player->frame_map == NULL) {
        player->frame_map = calloc(1, sizeof *player->frame_map);
        if (player->frame_map == NULL || !fill_map(player->frame_map, board)) {
            tms_play_fail_as(player, player->statement->at, TMS_ERR_MEMORY, "out of memory");
            return;
        }
    }
    drawing draw = {.player = player, .frame = frame, .values = values, .start = values->count};
    draw.x = offset_of(player, &frame->x);
    draw.y = offset_of(player, &frame->y);
    const tms_bus_kind kind = tms_bus_at(board, player->bus)->kind;
    for (size_t chip = 0; chip < tms_chip_count(board) && tms_play_spend(player, 4); chip++) {
        if (tms_chip_bus(board, chip) != player->bus) {
            continue;
        }
        if (kind == TMS_BUS_RZ) {
            draw_word(&draw, chip);
        } else if (kind == TMS_BUS_DMX) {
            draw_slots(&draw, chip);
        } else if (chip == player->chip) {
            draw_memory(&draw, chip);
        }
    }
}
