/* The transfers of a run, kept to explain a difference and to find the pictures between them. */
#ifndef TMS_TRACE_HISTORY_H
#define TMS_TRACE_HISTORY_H

#include "api/trace/trace.h"

typedef struct {
    tms_board *board;
    tms_timeline *timeline;
    tms_array acts;                  /* in time order */
    size_t open_acts[TMS_BUSES_MAX]; /* each bus's latest transfer, or TMS_NONE */
    uint64_t control_mask;
    uint64_t control_levels;
    bool lacks_memory;
} tms_history;

tms_status tms_history_start(tms_history *history, tms_board *board, tms_error *error);
/* Adds each chip's pictures to a trace that has ended. This winds the board back. */
tms_status tms_history_add_light(tms_history *history, tms_trace *trace, tms_error *error);
/* The last transfer that began at or before `time_ps`, in words. */
void tms_history_describe(const tms_history *history, tms_ps time_ps, char *text, size_t size);
/* Also takes a history that is all zeros. */
void tms_history_free(tms_history *history);

#endif
