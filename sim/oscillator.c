#include "sim/oscillator.h"

tms_oscillator tms_oscillator_start(uint64_t frequency_hz, tms_ps origin_ps) {
    uint64_t divisor = frequency_hz;
    for (uint64_t rest = TMS_S(1) % divisor; rest != 0;) {
        const uint64_t next = divisor % rest;
        divisor = rest;
        rest = next;
    }
    return (tms_oscillator){origin_ps, TMS_S(1) / divisor, frequency_hz / divisor};
}

/* The sum of floor((offset + i * slope) / divisor) for i below `count`. It counts the lattice
 * points under a line, and swapping the axes shrinks the problem as in Euclid's algorithm. */
static uint64_t sum_of_floors(uint64_t count, uint64_t offset, uint64_t slope, uint64_t divisor) {
    if (count == 0) {
        return 0;
    }
    const uint64_t whole = count * (count - 1) / 2 * (slope / divisor) + count * (offset / divisor);
    const uint64_t top = slope % divisor * count + offset % divisor;
    if (top < divisor) {
        return whole;
    }
    return whole + sum_of_floors(top / divisor, top % divisor, divisor, slope % divisor);
}

tms_ps tms_pulse_train_time(const tms_oscillator *clock, const tms_pulse_train *train) {
    /* Fractions of a picosecond are counted in units of 1 / `parts`. A pulse is 1 ps longer than
     * its whole part when the fraction at its start and the fraction of its width carry. */
    const uint64_t parts = clock->ticks;
    const uint64_t width = train->width_ticks * clock->span_ps;
    const uint64_t extra = width % parts;
    const tms_ps whole_ps = train->count * (width / parts);
    if (extra == 0) {
        return whole_ps;
    }
    const uint64_t start = (train->first_tick % parts * clock->span_ps + parts / 2) % parts;
    const uint64_t slope = train->period_ticks % parts * clock->span_ps % parts;
    /* The fractions repeat after `parts` pulses, which keeps the sums small. */
    const uint64_t rest = train->count % parts;
    const uint64_t cycle_carries = sum_of_floors(parts, start + extra, slope, parts) -
                                   sum_of_floors(parts, start, slope, parts);
    const uint64_t rest_carries =
        sum_of_floors(rest, start + extra, slope, parts) - sum_of_floors(rest, start, slope, parts);
    return whole_ps + train->count / parts * cycle_carries + rest_carries;
}
