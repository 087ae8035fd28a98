/* What a column's heading says about it. */
#ifndef TMS_TABLE_LABELS_H
#define TMS_TABLE_LABELS_H

#include "protocols/stimulus/table/cells.h"

/* How surely a heading marks the time column, the surest last. */
typedef enum {
    TMS_LABEL_OTHER,
    TMS_LABEL_IF_FIRST,  /* "t", "us", "Sample": might as well name a channel */
    TMS_LABEL_BRACKETED, /* "Temps (µs)" */
    TMS_LABEL_TIME,      /* "Time", "time_ns" */
} tms_label_rank;

typedef struct {
    tms_label_rank rank;
    tms_tick unit;
    bool counts_samples;
} tms_time_label;

tms_time_label tms_time_label_of(tms_span heading);

/* The unit in "CH1 (V)", or in "mV" alone, as volts; 0 if it is no voltage. */
double tms_label_volts(tms_span heading);
/* The radix in "Data[Hex]", or 0. */
uint32_t tms_label_radix(tms_span heading);
/* The heading without a unit of voltage in brackets. */
tms_span tms_label_name(tms_span heading);

#endif
