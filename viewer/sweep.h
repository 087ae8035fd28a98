/* One chip's pins and its bus's bytes over a stretch of time, reduced to columns of pixels. */
#ifndef VIEWER_SWEEP_H
#define VIEWER_SWEEP_H

#include "viewer/run.h"

enum { SWEEP_COLUMNS_MAX = 8192 };

/* A byte, or several that are too narrow to tell apart. */
typedef struct {
    int32_t left;
    int32_t right;
    uint32_t value;
    uint8_t bits; /* 0 for several */
    bool is_refused;
} sweep_word;

/* The pulse on one pin at one time. An edge that is outside the sweep is TMS_NEVER. */
typedef struct {
    size_t pin; /* TMS_NONE for no measurement */
    tms_ps at_ps;
    tms_ps from_ps;
    tms_ps to_ps;
    bool is_high;
} sweep_pulse;

typedef struct {
    size_t chip;
    tms_ps from_ps;
    tms_ps span_ps;
    tms_ps cursor_ps;
    int32_t columns;
    sweep_pulse pulse;
    /* The pins that were high, and low, at any time in each column. */
    uint32_t high[SWEEP_COLUMNS_MAX];
    uint32_t low[SWEEP_COLUMNS_MAX];
    sweep_word words[SWEEP_COLUMNS_MAX];
    size_t word_count;
    char meaning[160]; /* what the chip made of its last data before the cursor */
} sweep;

/* Set the fields up to `columns` first, and the pulse's `pin` and `at_ps`. */
void sweep_take(sweep *self, run *source);

#endif
