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

typedef struct {
    size_t chip;
    tms_ps from_ps;
    tms_ps span_ps;
    tms_ps cursor_ps;
    int32_t columns;
    /* The pins that were high, and low, at any time in each column. */
    uint32_t high[SWEEP_COLUMNS_MAX];
    uint32_t low[SWEEP_COLUMNS_MAX];
    sweep_word words[SWEEP_COLUMNS_MAX];
    size_t word_count;
    char meaning[160]; /* what the chip made of its last data before the cursor */
} sweep;

/* Set the fields up to `columns` first. */
void sweep_take(sweep *self, run *source);

#endif
