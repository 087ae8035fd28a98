/* A clock that does not drift: tick n is at n/f, rounded to the picosecond from the exact value. */
#ifndef TMS_SIM_OSCILLATOR_H
#define TMS_SIM_OSCILLATOR_H

#include "tmsim/types.h"

/* `ticks` ticks take exactly `span_ps`. Their product must stay below 2^63. */
typedef struct {
    tms_ps origin_ps; /* tick 0 */
    tms_ps span_ps;
    uint64_t ticks;
} tms_oscillator;

tms_oscillator tms_oscillator_start(uint64_t frequency_hz, tms_ps origin_ps);

static inline tms_ps tms_tick_time(const tms_oscillator *clock, uint64_t tick) {
    return clock->origin_ps + tick / clock->ticks * clock->span_ps +
           (tick % clock->ticks * clock->span_ps + clock->ticks / 2) / clock->ticks;
}

/* The last tick at or before `time_ps`. */
static inline uint64_t tms_tick_at(const tms_oscillator *clock, tms_ps time_ps) {
    const tms_ps elapsed_ps = time_ps - clock->origin_ps;
    return elapsed_ps / clock->span_ps * clock->ticks +
           ((elapsed_ps % clock->span_ps + 1) * clock->ticks - clock->ticks / 2 - 1) /
               clock->span_ps;
}

typedef struct {
    uint64_t first_tick;
    uint64_t period_ticks;
    uint64_t width_ticks;
    uint64_t count;
} tms_pulse_train;

/* The sum of the pulses' widths, each between its rounded edges, without visiting them. */
tms_ps tms_pulse_train_time(const tms_oscillator *clock, const tms_pulse_train *train);

#endif
