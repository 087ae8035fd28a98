/* bench_kernel TIMERS: events through tmsim's queue. */
#include "sim/kernel.h"

#include <stdlib.h>

#include "bench/timers.h"

enum { TIMERS_MAX = 4096 };

typedef struct {
    tms_timer timer;
    uint64_t seed;
    bench_tally *tally;
} ticker;

static void fire(tms_timer *timer, tms_kernel *kernel) {
    ticker *const self = (ticker *)timer;
    bench_count(self->tally, kernel->now_ps, self->seed);
    tms_timer_set(kernel, timer, kernel->now_ps + bench_next_delay_ps(&self->seed));
}

int main(int argc, char **argv) {
    static ticker tickers[TIMERS_MAX];
    const size_t count = argc == 2 ? strtoul(argv[1], NULL, 10) : 0;
    tms_kernel kernel = {0};
    if (count == 0 || count > TIMERS_MAX || !tms_kernel_reserve(&kernel, count)) {
        fprintf(stderr, "usage: bench_kernel TIMERS (1 to %d)\n", TIMERS_MAX);
        return 2;
    }
    static bench_tally tally;
    for (size_t i = 0; i < count; i++) {
        tickers[i] = (ticker){.timer.fire = fire, .seed = i, .tally = &tally};
        tms_timer_set(&kernel, &tickers[i].timer, 0);
    }
    const clock_t start = clock();
    tms_kernel_run(&kernel, bench_end_ps(count) - 1);
    bench_print(&tally, start);
    tms_kernel_free(&kernel);
    return 0;
}
