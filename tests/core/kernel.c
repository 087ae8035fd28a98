/* The event queue and the oscillator, against plain arithmetic. */
#include "sim/kernel.h"

#include "sim/oscillator.h"
#include "tests/support/check.h"

__extension__ typedef unsigned __int128 wide;

enum { TIMERS = 50 };

typedef struct {
    tms_timer timer;
    tms_ps due_ps; /* the test's own copy of the queue */
    uint64_t order;
} probe;

static probe probes[TIMERS];
static uint64_t seed = 1;
static uint64_t next_order;
static uint64_t fired;

static void set(tms_kernel *kernel, probe *which) {
    /* Few distinct times, so that ties are common. */
    const bool cancels = random_in(&seed, 0, 4) == 0;
    which->due_ps = cancels ? TMS_NEVER : kernel->now_ps + random_in(&seed, 0, 6);
    which->order = next_order++;
    tms_timer_set(kernel, &which->timer, which->due_ps);
}

static void fire(tms_timer *timer, tms_kernel *kernel) {
    probe *const self = (probe *)timer;
    CHECK_EQ(kernel->now_ps, self->due_ps);
    for (const probe *other = probes; other < probes + TIMERS; other++) {
        CHECK(other->due_ps > self->due_ps ||
              (other->due_ps == self->due_ps && other->order >= self->order));
        CHECK(other == self || other->due_ps >= tms_kernel_free_until(kernel));
    }
    self->due_ps = TMS_NEVER;
    fired++;
    if (random_in(&seed, 0, 1) == 0) {
        set(kernel, self);
    }
    if (random_in(&seed, 0, 1) == 0) {
        set(kernel, &probes[random_in(&seed, 0, TIMERS - 1)]);
    }
}

static void timers_fire_by_time_then_by_order_and_can_be_cancelled(void) {
    tms_kernel kernel = {0};
    for (size_t i = 0; i < TIMERS; i++) {
        CHECK(tms_kernel_reserve(&kernel, i + 1)); /* it grows with timers pending */
        probes[i] = (probe){.timer.fire = fire};
        set(&kernel, &probes[i]);
    }
    for (tms_ps until_ps = 0; until_ps < 4000; until_ps += 2) {
        for (int i = 0; i < 10; i++) {
            set(&kernel, &probes[random_in(&seed, 0, TIMERS - 1)]);
        }
        tms_kernel_run(&kernel, until_ps);
        for (size_t i = 0; i < TIMERS; i++) {
            CHECK(probes[i].due_ps > until_ps);
        }
    }
    CHECK(fired > 10000);
    tms_kernel_free(&kernel);
}

static const uint64_t frequencies_hz[] = {7200000, 16000000, 768000, 131072000,
                                          UINT64_C(256) * 999983};

static tms_ps exact_tick(uint64_t hz, uint64_t tick) {
    return (tms_ps)(((wide)tick * TMS_S(1) * 2 + hz) / ((wide)hz * 2));
}

static void ticks_do_not_drift_in_a_hundred_days(void) {
    for (size_t i = 0; i < COUNT(frequencies_hz); i++) {
        const uint64_t hz = frequencies_hz[i];
        const tms_oscillator clock = tms_oscillator_start(hz, 5);
        CHECK_EQ(tms_tick_time(&clock, hz * 8640000), TMS_TIME_MAX + 5);
        for (int round = 0; round < 2000; round++) {
            const uint64_t tick = random_in(&seed, 1, hz * 8640000);
            const tms_ps time_ps = 5 + exact_tick(hz, tick);
            CHECK_EQ(tms_tick_time(&clock, tick), time_ps);
            CHECK_EQ(tms_tick_at(&clock, time_ps), tick);
            CHECK_EQ(tms_tick_at(&clock, time_ps - 1), tick - 1);
        }
    }
}

static void a_pulse_train_sums_to_its_rounded_edges(void) {
    for (int round = 0; round < 500; round++) {
        const uint64_t hz = frequencies_hz[random_in(&seed, 0, COUNT(frequencies_hz) - 1)];
        const tms_oscillator clock = tms_oscillator_start(hz, 0);
        const tms_pulse_train train = {random_in(&seed, 0, hz * 100000),
                                       random_in(&seed, 256, 70000), random_in(&seed, 0, 256),
                                       random_in(&seed, 0, 700)};
        tms_ps sum_ps = 0;
        for (uint64_t i = 0; i < train.count; i++) {
            const uint64_t start = train.first_tick + i * train.period_ticks;
            sum_ps += exact_tick(hz, start + train.width_ticks) - exact_tick(hz, start);
        }
        CHECK_EQ(tms_pulse_train_time(&clock, &train), sum_ps);
    }
}

int main(void) {
    RUN(timers_fire_by_time_then_by_order_and_can_be_cancelled);
    RUN(ticks_do_not_drift_in_a_hundred_days);
    RUN(a_pulse_train_sums_to_its_rounded_edges);
    return 0;
}
