/* An input, played once and kept so that any moment of it can be visited. */
#ifndef VIEWER_RUN_H
#define VIEWER_RUN_H

#include <tmsim.h>

#include "viewer/canvas.h"
#include "viewer/firmware.h"
#include "viewer/notices.h"

/* Leaves room to look ahead of the cursor. */
#define CURSOR_MAX_PS (TMS_TIME_MAX - TMS_S(10))

/* What looks like one light: an LED, or the three of a pixel. */
typedef struct {
    const tms_place *places;
    size_t count;
} lamp;

typedef struct {
    firmware_trace firmware; /* all zeros unless the input is firmware */
    FILE *discarded;
    tms_session *session;
    tms_board *board;
    tms_timeline *timeline;
    int status;        /* as `tmsim run` would exit */
    tms_ps end_ps;     /* of the input */
    tms_ps settled_ps; /* two scan frames later, when the last data has been shown */
    lamp *lamps;
    size_t lamp_count;
    box extent;      /* of the lamps' centres, in the layout's units */
    notice *notices; /* by time */
    size_t notice_count;
    tms_margin *margins; /* the tightest first */
    size_t margin_count;
} run;

/* Sets the message and returns false. */
bool out_of_memory(tms_error *error);

/* NULL on failure. */
run *run_load(const run_request *request, tms_error *error);
void run_free(run *self);

void run_seek(run *self, tms_ps time_ps);
tms_chip_state run_state_at(run *self, size_t chip, tms_ps time_ps);
/* The start of the nearest transfer on `bus` after (1) or before (-1) a time, or TMS_NEVER. */
tms_ps run_find_transfer(run *self, size_t bus, tms_ps time_ps, int32_t direction);

#endif
