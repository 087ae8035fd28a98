/* The times and value changes that follow a VCD's header. */
#ifndef TMS_STIMULUS_VCD_VALUES_H
#define TMS_STIMULUS_VCD_VALUES_H

#include "protocols/stimulus/grid.h"
#include "protocols/stimulus/vcd/header.h"

/* What holds for one pass. */
typedef struct {
    tms_tap taps[TMS_TAPS_MAX]; /* by bit */
    uint64_t pulled;
    uint64_t measured; /* analogue taps that have had a value */
    uint64_t levels;
    uint64_t sent_levels;
    uint64_t zero_tick; /* of "#0": ticks count from the first time if that is negative */
    uint64_t origin_tick;
    uint64_t tick;
    double tick_fraction;
    size_t time_size; /* of the latest time's token, if that was short */
    uint64_t *edges;  /* only when every channel's edges are counted */
    uint8_t *are_low; /* likewise */
    bool has_begun;
    bool has_time;
    bool has_sent;
    bool has_ended;
    bool is_on_change; /* a value has come since time last moved */
    bool is_off;       /* inside $dumpoff */
} tms_vcd_pass;

typedef struct {
    tms_reader base;
    tms_source *source;
    tms_vcd_header header;
    tms_grid units;
    tms_grid samples;
    bool is_rounded; /* the writer had to round the times of its samples */
    tms_tokens tokens;
    tms_vcd_pass pass;
} tms_vcd_reader;

/* The format's next(). */
tms_status tms_vcd_next(tms_reader *reader, tms_step *steps, size_t capacity, size_t *count,
                        tms_error *error);

#endif
