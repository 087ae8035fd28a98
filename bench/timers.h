/* The work of the kernel benchmark, shared by tmsim's kernel and SystemC's: each timer sets itself
 * again after a pseudo-random delay, so that the order of events cannot be predicted. */
#ifndef TMS_BENCH_TIMERS_H
#define TMS_BENCH_TIMERS_H

#include <inttypes.h>
#include <stdio.h>
#include <time.h>

enum { BENCH_EVENTS = 5000000, BENCH_MEAN_DELAY_PS = 1 << 19 };

typedef struct {
    uint64_t events;
    uint64_t checksum; /* of each event's time and timer, whatever the order of ties */
} bench_tally;

static inline uint64_t bench_end_ps(uint64_t timers) {
    return (uint64_t)BENCH_EVENTS * BENCH_MEAN_DELAY_PS / timers;
}

static inline uint64_t bench_next_delay_ps(uint64_t *seed) {
    *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (*seed >> 44) + 1;
}

static inline void bench_count(bench_tally *tally, uint64_t now_ps, uint64_t seed) {
    tally->events++;
    tally->checksum += now_ps ^ seed;
}

static inline void bench_print(const bench_tally *tally, clock_t start) {
    printf("events %" PRIu64 "\nchecksum %" PRIu64 "\ncpu_s %.6f\n", tally->events, tally->checksum,
           (double)(clock() - start) / CLOCKS_PER_SEC);
}

#endif
