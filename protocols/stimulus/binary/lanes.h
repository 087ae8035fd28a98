/* Merging channels that a format stores apart into one run of steps. */
#ifndef TMS_STIMULUS_LANES_H
#define TMS_STIMULUS_LANES_H

#include "protocols/stimulus/reader.h"

enum { TMS_LANE_BATCH = 500 };

/* The first member of a format's own state for one stream of data. */
typedef struct tms_lane {
    /* As a format's next(), with levels only in this lane's bits, which start low. */
    tms_status (*next)(struct tms_lane *lane, tms_step *steps, size_t capacity, size_t *count,
                       tms_error *error);
    void (*close)(struct tms_lane *lane);
    uint64_t bits;
    bool may_repeat_times; /* and levels */
    double progress;
    /* The merger's: */
    tms_step batch[TMS_LANE_BATCH];
    size_t used;
    size_t count;
    bool has_ended;
} tms_lane;

/* All zeros is an empty set. */
typedef struct {
    tms_lane *lanes[TMS_TAPS_MAX];
    size_t count;
    tms_step pending; /* held back until every change of its instant is in */
    uint64_t sent_levels;
    bool has_ended;
} tms_lanes;

/* Steps after `end_ps` are left out. */
tms_status tms_lanes_next(tms_lanes *set, tms_ps end_ps, tms_step *steps, size_t capacity,
                          size_t *count, tms_error *error);
double tms_lanes_progress(const tms_lanes *set);
/* Closes the lanes and leaves the set empty. */
void tms_lanes_clear(tms_lanes *set);

#endif
