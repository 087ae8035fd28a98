/* Recording a board's signals as it runs. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "api/trace/trace.h"

static void spill(tms_trace *trace) {
    if (trace->spool == NULL && trace->failure == 0) {
        trace->spool = tmpfile();
    }
    if (trace->failure == 0 &&
        (trace->spool == NULL || fwrite(trace->block, sizeof trace->block, 1, trace->spool) != 1 ||
         fflush(trace->spool) != 0)) {
        trace->failure = errno;
    }
    trace->block_count = 0;
}

static void record(tms_trace *trace, tms_ps time_ps, uint32_t track, uint32_t value) {
    if (track == TMS_NO_TRACK || time_ps > trace->options.to_ps) {
        return;
    }
    if (time_ps <= trace->options.from_ps) {
        trace->opening[track] = value;
        return;
    }
    if (trace->block_count == TMS_TRACE_BLOCK) {
        spill(trace);
    }
    trace->block[trace->block_count++] = (tms_record){time_ps, track, value};
}

static void on_pins(void *user, tms_ps time_ps, size_t chip, uint32_t pins, uint32_t changed) {
    tms_trace *const trace = user;
    const uint32_t *track = &trace->pin_tracks[chip * TMS_CHIP_PINS_MAX];
    for (; changed != 0; changed >>= 1, pins >>= 1, track++) {
        if ((changed & 1) != 0) {
            record(trace, time_ps, *track, pins & 1);
        }
    }
}

static void on_event(void *user, const tms_event *event) {
    tms_trace *const trace = user;
    if (event->kind == TMS_EVENT_DATA) {
        record(trace, event->time_ps, trace->value_tracks[event->bus], event->value);
        record(trace, event->time_ps, trace->index_tracks[event->bus], event->index);
    }
}

static tms_status watch(tms_trace *trace) {
    tms_watch_between(trace->board, trace->options.from_ps, trace->options.to_ps);
    tms_status status = tms_observe(
        trace->board, &(tms_observer){.on_pins = on_pins, .on_event = on_event, .user = trace});
    for (size_t chip = 0; chip < tms_chip_count(trace->board) && status == TMS_OK; chip++) {
        uint32_t mask = 0;
        for (uint32_t pin = 0; pin < TMS_CHIP_PINS_MAX; pin++) {
            const bool is_traced =
                trace->pin_tracks[chip * TMS_CHIP_PINS_MAX + pin] != TMS_NO_TRACK;
            mask |= is_traced ? UINT32_C(1) << pin : 0;
        }
        if (mask != 0) {
            on_pins(trace, 0, chip, tms_chip_pins(trace->board, chip), mask);
            status = tms_watch(trace->board, chip, mask);
        }
    }
    return status;
}

static tms_status begin(tms_trace *trace, tms_error *error) {
    const size_t size = tms_chip_count(trace->board) * TMS_CHIP_PINS_MAX * sizeof(uint32_t);
    trace->pin_tracks = malloc(size);
    if (trace->pin_tracks == NULL) {
        return tms_fail(error, TMS_ERR_MEMORY, "out of memory");
    }
    memset(trace->pin_tracks, 0xFF, size);
    const tms_status status = tms_trace_declare_board(trace, error);
    if (status != TMS_OK) {
        return status;
    }
    trace->live_count = trace->track_count;
    trace->opening = calloc(trace->live_count + 1, sizeof *trace->opening);
    if (trace->opening == NULL) {
        return tms_fail(error, TMS_ERR_MEMORY, "out of memory");
    }
    if (watch(trace) != TMS_OK) {
        return tms_fail(error, TMS_ERR_LIMIT, "%s", tms_board_error(trace->board));
    }
    return TMS_OK;
}

tms_trace *tms_trace_start(tms_board *board, const tms_trace_options *options, tms_error *error) {
    tms_trace *const trace = calloc(1, sizeof *trace);
    if (trace == NULL) {
        tms_fail(error, TMS_ERR_MEMORY, "out of memory");
        return NULL;
    }
    trace->board = board;
    trace->options = *options;
    if (begin(trace, error) != TMS_OK) {
        tms_trace_free(trace);
        return NULL;
    }
    return trace;
}

void tms_trace_add(tms_trace *trace, tms_ps time_ps, uint32_t track, uint32_t value) {
    const tms_record late = {time_ps, track, value};
    if (track != TMS_NO_TRACK && time_ps <= trace->options.to_ps &&
        tms_array_add(&trace->late, &late, sizeof late) == NULL) {
        trace->failure = ENOMEM;
    }
}

tms_status tms_trace_end(tms_trace *trace, tms_error *error) {
    tms_unobserve(trace->board, trace);
    trace->end_ps = tms_now(trace->board);
    if (trace->options.from_ps > trace->end_ps) {
        return tms_fail(error, TMS_ERR_ARGUMENT, "the run ended at %s, before --vcd-from",
                        tms_time_text(trace->end_ps).text);
    }
    tms_trace_declare_findings(trace);
    if (trace->end_ps > trace->options.to_ps) {
        trace->end_ps = trace->options.to_ps;
    }
    return TMS_OK;
}

void tms_trace_free(tms_trace *trace) {
    if (trace == NULL) {
        return;
    }
    tms_unobserve(trace->board, trace);
    if (trace->spool != NULL) {
        fclose(trace->spool);
    }
    free(trace->signals.items);
    free(trace->pin_tracks);
    free(trace->opening);
    free(trace->late.items);
    free(trace);
}
