/* Evenly spaced instants: samples, or the time units of a dump. */
#ifndef TMS_STIMULUS_GRID_H
#define TMS_STIMULUS_GRID_H

#include <math.h>

#include "tmsim/types.h"

/* The period is kept in two parts, so that no tick drifts and none needs a division. */
typedef struct {
    tms_ps whole_ps;
    double fraction_ps;
    double ticks_per_ps;
    uint64_t tick_max; /* the last that is within the longest run */
} tms_grid;

/* `ticks` instants in every `span_ps`. */
static inline tms_grid tms_grid_of(double ticks, double span_ps) {
    const double rest_ps = fmod(span_ps, ticks);
    const double longest_ps = (double)TMS_TIME_MAX;
    return (tms_grid){.whole_ps = (tms_ps)fmin(round((span_ps - rest_ps) / ticks), longest_ps),
                      .fraction_ps = rest_ps / ticks,
                      .ticks_per_ps = ticks / span_ps,
                      .tick_max = (uint64_t)fmin(longest_ps / span_ps * ticks, 9.2e18)};
}

static inline tms_grid tms_grid_of_rate(double rate_hz) {
    return tms_grid_of(rate_hz, (double)TMS_S(1));
}

/* Rounded to the nearest picosecond. `tick` is at most `tick_max`. */
static inline tms_ps tms_grid_time(const tms_grid *grid, uint64_t tick) {
    if (grid->fraction_ps == 0) {
        return tick * grid->whole_ps;
    }
    /* NOLINTNEXTLINE(bugprone-incorrect-roundings): never negative, and llround() is slow */
    return tick * grid->whole_ps +
           (tms_ps)(int64_t)((double)(int64_t)tick * grid->fraction_ps + 0.5);
}

/* The instant of the grid that is nearest to a time within the longest run. */
static inline tms_ps tms_grid_snap(const tms_grid *grid, tms_ps time_ps) {
    /* NOLINTNEXTLINE(bugprone-incorrect-roundings): as above */
    const uint64_t tick = (uint64_t)(int64_t)((double)(int64_t)time_ps * grid->ticks_per_ps + 0.5);
    return tms_grid_time(grid, tick < grid->tick_max ? tick : grid->tick_max);
}

#endif
