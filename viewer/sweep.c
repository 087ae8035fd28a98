#include "viewer/sweep.h"

#include <math.h>
#include <string.h>

typedef struct {
    sweep *out;
    size_t bus;
    bool has_acks;
    uint32_t pins;
    tms_ps since_ps;
} probe;

static int32_t column_at(const sweep *self, tms_ps time_ps) {
    const double share = ((double)time_ps - (double)self->from_ps) / (double)self->span_ps;
    return (int32_t)floor(fmin(fmax(share, -2), 3) * self->columns);
}

static void hold_until(probe *self, tms_ps time_ps) {
    sweep *const out = self->out;
    if (time_ps > self->since_ps) {
        const int32_t last = column_at(out, time_ps);
        for (int32_t x = column_at(out, self->since_ps); x <= last && x < out->columns; x++) {
            out->high[x] |= self->pins;
            out->low[x] |= ~self->pins;
        }
        self->since_ps = time_ps;
    }
}

static void time_edge(sweep_pulse *pulse, tms_ps time_ps, bool is_high) {
    if (time_ps <= pulse->at_ps) {
        pulse->from_ps = time_ps;
        pulse->is_high = is_high;
    } else if (pulse->to_ps == TMS_NEVER) {
        pulse->to_ps = time_ps;
    }
}

static void on_pins(void *user, tms_ps time_ps, size_t chip, uint32_t pins, uint32_t changed) {
    probe *const self = user;
    sweep_pulse *const pulse = &self->out->pulse;
    if (chip != self->out->chip) {
        return;
    }
    hold_until(self, time_ps);
    self->pins = pins;
    if (pulse->pin != TMS_NONE && (changed >> pulse->pin & 1) != 0) {
        time_edge(pulse, time_ps, (pins >> pulse->pin & 1) != 0);
    }
}

static void add_word(sweep *out, sweep_word word, tms_ps length_ps) {
    const bool is_narrow = (double)length_ps * out->columns < 3.0 * (double)out->span_ps;
    sweep_word *const last = out->word_count > 0 ? &out->words[out->word_count - 1] : NULL;
    if (last != NULL && is_narrow && word.left - last->right < 3) {
        last->right = word.right;
        last->bits = 0;
        last->is_refused = last->is_refused || word.is_refused;
    } else if (out->word_count < SWEEP_COLUMNS_MAX) {
        out->words[out->word_count++] = word;
    }
}

static void on_event(void *user, const tms_event *event) {
    const probe *const self = user;
    sweep *const out = self->out;
    if (event->kind == TMS_EVENT_DATA && event->bus == self->bus) {
        add_word(out,
                 (sweep_word){column_at(out, event->start_ps), column_at(out, event->time_ps),
                              event->value, event->bits, self->has_acks && !event->acknowledged},
                 event->time_ps - event->start_ps);
    } else if (event->kind == TMS_EVENT_MEANING && event->chip == out->chip &&
               event->time_ps <= out->cursor_ps) {
        snprintf(out->meaning, sizeof out->meaning, "%s", event->text);
    }
}

void sweep_take(sweep *self, run *source) {
    tms_board *const board = source->board;
    const tms_type *const type = tms_chip_type(board, self->chip);
    memset(self->high, 0, sizeof self->high);
    memset(self->low, 0, sizeof self->low);
    self->word_count = 0;
    self->meaning[0] = '\0';
    self->pulse.from_ps = TMS_NEVER;
    self->pulse.to_ps = TMS_NEVER;

    run_seek(source, self->from_ps);
    probe listener = {self, tms_chip_bus(board, self->chip), type->bus == TMS_BUS_I2C,
                      tms_chip_pins(board, self->chip), self->from_ps};
    tms_observe(board,
                &(tms_observer){.on_pins = on_pins, .on_event = on_event, .user = &listener});
    tms_watch(board, self->chip, (uint32_t)((UINT64_C(1) << type->pin_count) - 1));
    /* A byte is known only when it ends, which may be just beyond the right edge. */
    const tms_ps end_ps = self->from_ps + self->span_ps + TMS_US(100);
    tms_timeline_play(source->timeline, end_ps);
    hold_until(&listener, end_ps);
    tms_watch(board, self->chip, 0);
    tms_unobserve(board, &listener);
}
