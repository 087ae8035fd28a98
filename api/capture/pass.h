/* One reading of a capture from its start, with glitches removed and progress reported. */
#ifndef TMS_CAPTURE_PASS_H
#define TMS_CAPTURE_PASS_H

#include "protocols/stimulus/reader.h"
#include "tmsim/capture.h"

/* A capture whose header has been read. */
typedef struct {
    const char *name;
    tms_source *source;
    tms_reader *reader;
    tms_capture_options options;
    tms_tap tap; /* the thresholds and pull with which channels are surveyed */
    tms_error *error;
} tms_capture;

enum { TMS_PASS_BATCH = 512 };

typedef struct {
    const tms_capture *capture;
    uint64_t first_levels;
    /* The batch in hand: changes after time 0. The caller may overwrite them. */
    tms_step *steps;
    size_t count;
    bool has_ended; /* no batch follows this one */
    double reported_progress;
    /* The glitch filter holds each edge back until its line has kept the new level long enough. */
    uint64_t passed_levels;
    uint64_t held;
    tms_ps held_since_ps[TMS_TAPS_MAX];
    tms_step raw[TMS_PASS_BATCH];
    tms_step filtered[TMS_PASS_BATCH + TMS_TAPS_MAX];
} tms_pass;

/* Gives the starting levels and the first batch, which may be empty, as any may. */
tms_status tms_pass_start(tms_pass *pass, const tms_capture *capture, const tms_tap *taps,
                          size_t count);
/* The same, with `channels[n]` at bit n, as `capture->tap` says. */
tms_status tms_pass_start_on(tms_pass *pass, const tms_capture *capture, const size_t *channels,
                             size_t count);
tms_status tms_pass_next(tms_pass *pass);

#endif
