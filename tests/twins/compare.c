#include "compare.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "registers.h"

/* Walks the edges of one pin. The level before time 0 counts as low. */
typedef struct {
    const trace *pins;
    uint64_t mask;
    size_t next;
    bool level;
    tms_ps time_ps; /* TMS_NEVER after the last edge */
} edge_cursor;

static void next_edge(edge_cursor *cursor) {
    cursor->time_ps = TMS_NEVER;
    while (cursor->time_ps == TMS_NEVER && cursor->next < cursor->pins->count) {
        const tms_step *step = &cursor->pins->steps[cursor->next++];
        if (((step->levels & cursor->mask) != 0) != cursor->level) {
            cursor->time_ps = step->time_ps;
        }
    }
    cursor->level = !cursor->level;
}

/* Stops at the first edges that differ, and returns how many agreed after time 0. */
static uint64_t skip_agreeing(edge_cursor *model, edge_cursor *twin, tms_ps window_ps,
                              tms_ps fall_late_ps) {
    for (uint64_t agreed = 0;; agreed += model->time_ps != 0) {
        next_edge(model);
        next_edge(twin);
        const tms_ps latest_ps = model->time_ps + (model->level ? 0 : fall_late_ps);
        if (model->time_ps == TMS_NEVER || twin->time_ps > latest_ps ||
            model->time_ps >= twin->time_ps + window_ps) {
            return agreed;
        }
    }
}

static tms_words when(tms_ps time_ps) {
    tms_words words = {"never"};
    if (time_ps != TMS_NEVER) {
        snprintf(words.text, sizeof words.text, "at %" PRIu64 " ps", time_ps);
    }
    return words;
}

static tms_ps window_of(const tms_pin *pin, const twin_options *options) {
    if (pin->role == TMS_PIN_COLUMN) {
        return options->column_window_ps;
    }
    return pin->role == TMS_PIN_LINK ? options->link_window_ps : 1;
}

bool compare_edges(const pairing *pair, edge_counts *counts, tms_error *difference) {
    const tms_type *type = tms_chip_type(pair->board, pair->chip);
    tms_ps earliest_ps = TMS_NEVER;
    for (size_t i = 0; i < type->pin_count; i++) {
        const tms_pin *pin = &type->pins[i];
        const bool is_sda = strcmp(pin->name, "SDA") == 0;
        if (pin->role == TMS_PIN_INPUT && !is_sda) {
            continue;
        }
        edge_cursor model = {.pins = &pair->model->pins, .mask = UINT64_C(1) << i};
        edge_cursor twin = {.pins = &pair->twin->pins, .mask = model.mask};
        const tms_ps window_ps = window_of(pin, pair->options);
        const tms_ps late_ps = pin->role == TMS_PIN_LINK ? pair->options->link_fall_late_ps : 0;
        *(is_sda ? &counts->sda : &counts->outputs) +=
            skip_agreeing(&model, &twin, window_ps, late_ps);

        const tms_ps at_ps = model.time_ps < twin.time_ps ? model.time_ps : twin.time_ps;
        const bool is_due_after_the_end =
            model.time_ps == TMS_NEVER && twin.time_ps > tms_now(pair->board) - (window_ps - 1);
        if (at_ps < earliest_ps && !is_due_after_the_end) {
            earliest_ps = at_ps;
            tms_fail(difference, TMS_OK, "%s.%s next %s %s in the model, %s in the twin",
                     tms_chip_name(pair->board, pair->chip), pin->name,
                     model.level ? "rises" : "falls", when(model.time_ps).text,
                     when(twin.time_ps).text);
        }
    }
    return earliest_ps == TMS_NEVER;
}

bool compare_registers(const pairing *pair, tms_error *difference) {
    const tms_type *type = tms_chip_type(pair->board, pair->chip);
    for (size_t i = 0; i < pair->model->registers.count; i++) {
        tms_step model = pair->model->registers.steps[i];
        tms_step twin = pair->twin->registers.steps[i];
        const char *field = registers_difference(type, &model.levels, &twin.levels);
        if (field != NULL) {
            tms_fail(difference, TMS_OK,
                     "%s.%s is %" PRIu64 " in the model, %" PRIu64 " in the twin, %s",
                     tms_chip_name(pair->board, pair->chip), field, model.levels, twin.levels,
                     when(model.time_ps).text);
            return false;
        }
    }
    return true;
}
