/* Expands a list into its values. */
#include <stdio.h>
#include <stdlib.h>

#include "api/script/item.h"

typedef struct {
    const tms_item *list;
    tms_value_kind kind;
    tms_values *values;
} expansion;

typedef struct {
    int64_t first;
    int64_t step;
    uint64_t count;
} ramp;

static bool grow(tms_player *player, tms_values *values, uint64_t count) {
    const size_t room = TMS_SCRIPT_VALUES_MAX - (player->values_held - values->capacity);
    if (count > room - values->count) {
        char message[120];
        snprintf(message, sizeof message,
                 "the script passes the limit of %d values in its tables and one transfer",
                 TMS_SCRIPT_VALUES_MAX);
        tms_play_fail_as(player, player->statement->at, TMS_ERR_LIMIT, message);
        return false;
    }
    size_t capacity = values->count + (size_t)count + values->capacity / 2 + 1;
    capacity = capacity < room ? capacity : room;
    int64_t *const items = realloc(values->items, (capacity + 1) * sizeof *items);
    if (items == NULL) {
        tms_play_fail_as(player, player->statement->at, TMS_ERR_MEMORY, "out of memory");
        return false;
    }
    player->values_held += capacity - values->capacity;
    values->items = items;
    values->capacity = capacity;
    return true;
}

int64_t *tms_values_extend(tms_player *player, tms_values *values, uint64_t count) {
    const bool has_room = values->items != NULL && count <= values->capacity - values->count;
    if ((!has_room && !grow(player, values, count)) || !tms_play_spend(player, count + 1)) {
        return NULL;
    }
    values->count += (size_t)count;
    return &values->items[values->count - count];
}

void tms_values_free(tms_player *player, tms_values *values) {
    player->values_held -= values->capacity;
    free(values->items);
    *values = (tms_values){0};
}

static void check_value(tms_player *player, tms_value_kind kind, const char *at, int64_t value) {
    if (kind.name != NULL && (value < 0 || value > kind.most)) {
        tms_expr_fail_range(player, at, value, kind.most, kind.name);
    }
}

/* It runs from one end towards the other, whatever the sign of the step. */
static ramp ramp_of(tms_player *player, const tms_expr *operands) {
    const int64_t from = tms_expr_value(player, &operands[0]);
    const int64_t to = tms_expr_value(player, &operands[1]);
    const int64_t step = operands[2].op == TMS_OP_NONE ? 1 : tms_expr_value(player, &operands[2]);
    if (step == 0 || step == INT64_MIN) {
        tms_play_fail(player, operands[2].at, "a ramp with this step would never end");
        return (ramp){0};
    }
    const int64_t size = step < 0 ? -step : step;
    const uint64_t span = from < to ? (uint64_t)to - (uint64_t)from : (uint64_t)from - (uint64_t)to;
    const uint64_t steps = span / (uint64_t)size;
    return (ramp){from, from < to ? size : -size, steps < UINT64_MAX ? steps + 1 : steps};
}

static int64_t ramp_value(const ramp *values, uint64_t index) {
    return (int64_t)((uint64_t)values->first + index * (uint64_t)values->step);
}

static void add_literals(tms_player *player, const expansion *to, const tms_item *item) {
    int64_t *const out = tms_values_extend(player, to->values, item->literals.count);
    for (size_t i = 0; out != NULL && i < item->literals.count; i++) {
        out[i] = item->literals.first[i].value;
        check_value(player, to->kind, item->literals.first[i].at, out[i]);
    }
}

static void add_values(tms_player *player, tms_values *values, const int64_t *from, size_t count) {
    int64_t *const out = tms_values_extend(player, values, count);
    for (size_t i = 0; out != NULL && i < count; i++) {
        out[i] = from[i];
    }
}

/* From rgb(0xRRGGBB) or rgb(R, G, B). */
static int64_t colour_of(tms_player *player, const tms_expr *parts) {
    if (parts[1].op == TMS_OP_NONE) {
        return tms_expr_ranged(player, parts, 0xFFFFFF, "a colour");
    }
    int64_t colour = 0;
    for (size_t i = 0; i < 3; i++) {
        colour = colour << 8 | tms_expr_ranged(player, &parts[i], UINT8_MAX, "a level");
    }
    return colour;
}

/* The items whose values all have one place in the text. */
static void add_simple(tms_player *player, tms_values *values, const tms_item *item) {
    if (item->kind == TMS_ITEM_VALUE) {
        const int64_t value = tms_expr_value(player, item->operands);
        add_values(player, values, &value, 1);
    } else if (item->kind == TMS_ITEM_COLOUR) {
        const int64_t colour = colour_of(player, item->operands);
        const int64_t channels[] = {colour >> 16, colour >> 8 & 0xFF, colour & 0xFF};
        add_values(player, values, channels, 3);
    } else if (item->kind == TMS_ITEM_TABLE) {
        const tms_values *const table = &player->tables[item->slot];
        add_values(player, values, table->items, table->count);
    } else if (item->kind == TMS_ITEM_RAMP) {
        const ramp steps = ramp_of(player, item->operands);
        int64_t *const out = tms_values_extend(player, values, steps.count);
        for (uint64_t i = 0; out != NULL && i < steps.count; i++) {
            out[i] = ramp_value(&steps, i);
        }
    } else {
        tms_frame_values(player, item->frame, values);
    }
}

/* Makes the values from `start` on stand `times` times. */
static void repeat(tms_player *player, tms_values *values, size_t start, const tms_expr *times) {
    const uint64_t count = (uint64_t)tms_expr_ranged(player, times, INT32_MAX, "a repeat count");
    const size_t size = values->count - start;
    if (count == 0) {
        values->count = start;
    } else if (tms_values_extend(player, values, (count - 1) * size) != NULL) {
        for (size_t i = start + size; i < values->count; i++) {
            values->items[i] = values->items[i - size];
        }
    }
}

static void expand(tms_player *player, const void *context) {
    const expansion *const to = context;
    tms_values *const values = to->values;
    for (const tms_item *item = to->list; item != NULL && tms_play_spend(player, 1);
         item = item->next) {
        const size_t start = values->count;
        if (item->kind == TMS_ITEM_LITERALS) {
            add_literals(player, to, item);
        } else if (item->kind == TMS_ITEM_GROUP) {
            expand(player, &(expansion){item->inner, to->kind, values});
        } else if (item->kind == TMS_ITEM_LOOP) {
            tms_list_each(player, item->range, item->slot, expand,
                          &(expansion){item->inner, to->kind, values});
        } else {
            add_simple(player, values, item);
            for (size_t i = start; i < values->count && player->status == TMS_OK; i++) {
                check_value(player, to->kind, item->at, values->items[i]);
            }
        }
        if (item->times != NULL) {
            repeat(player, values, start, item->times);
        }
    }
}

bool tms_list_values(tms_player *player, const tms_item *list, tms_value_kind kind,
                     tms_values *values) {
    values->count = 0;
    expand(player, &(expansion){list, kind, values});
    return player->status == TMS_OK;
}

void tms_list_each(tms_player *player, const tms_item *list, size_t slot,
                   void (*body)(tms_player *player, const void *context), const void *context) {
    /* The variable gets its value back, so that an inner loop may use an outer one's name. */
    const int64_t before = player->numbers[slot];
    if (list->kind == TMS_ITEM_RAMP && list->next == NULL) {
        const ramp steps = ramp_of(player, list->operands);
        for (uint64_t i = 0; i < steps.count && tms_play_spend(player, 1); i++) {
            player->numbers[slot] = ramp_value(&steps, i);
            body(player, context);
        }
    } else {
        tms_values values = {0};
        tms_list_values(player, list, (tms_value_kind){0}, &values);
        for (size_t i = 0; i < values.count && tms_play_spend(player, 1); i++) {
            player->numbers[slot] = values.items[i];
            body(player, context);
        }
        tms_values_free(player, &values);
    }
    player->numbers[slot] = before;
}
