/* What a run has to tell its user, kept apart from the board, whose own list goes back in time. */
#ifndef VIEWER_NOTICES_H
#define VIEWER_NOTICES_H

#include <tmsim.h>

/* A finding, a failed expectation or a remark. */
typedef struct {
    tms_severity severity;
    char title[64];
    char text[1024];
    tms_ps time_ps;  /* TMS_NEVER for a remark */
    tms_ps limit_ps; /* TMS_NEVER unless it is about a time */
    size_t chip;     /* or TMS_NONE */
    uint64_t count;
} notice;

/* Those of a finished session, by time, for the caller to free; NULL when out of memory. When the
 * session replayed firmware, `firmware_report` is what `tmsim run --quiet` said of the firmware
 * itself, which knows more than its waveform does. */
notice *notices_collect(tms_session *session, FILE *firmware_report, size_t *count);

#endif
