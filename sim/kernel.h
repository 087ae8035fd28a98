/* Simulated time and the event queue. Timers due at one instant fire in the order they were set. */
#ifndef TMS_SIM_KERNEL_H
#define TMS_SIM_KERNEL_H

#include "tmsim/types.h"

typedef struct tms_kernel tms_kernel;
typedef struct tms_timer tms_timer;

/* Lives in its owner, usually as the first member. All zeros but `fire` is an idle timer. */
struct tms_timer {
    void (*fire)(tms_timer *timer, tms_kernel *kernel);
    size_t place; /* its leaf in the queue, from 1; 0 while idle */
};

typedef struct {
    tms_ps due_ps;
    uint64_t rank; /* the order in which it was set, and below that its leaf */
} tms_queued;

typedef struct {
    tms_timer *timer; /* NULL while the leaf is free */
    size_t next_free;
} tms_leaf;

struct tms_kernel {
    tms_ps now_ps;
    tms_ps horizon_ps; /* where the present tms_kernel_run() ends */
    uint64_t set_count;
    tms_queued *tree; /* the root is tree[1], and leaf n is tree[width + n] */
    tms_leaf *leaves;
    size_t width; /* a power of two */
    size_t first_free;
};

/* Makes room for this many timers, at most 65,536, so that setting one never allocates. */
bool tms_kernel_reserve(tms_kernel *kernel, size_t timers);
void tms_kernel_free(tms_kernel *kernel);
/* Cancels every timer and sets the clock. */
void tms_kernel_restart(tms_kernel *kernel, tms_ps now_ps);

/* Sets or moves a timer, to now or later. TMS_NEVER cancels it. */
void tms_timer_set(tms_kernel *kernel, tms_timer *timer, tms_ps due_ps);

/* Fires every timer due up to and including `until_ps`, and leaves the clock there. */
void tms_kernel_run(tms_kernel *kernel, tms_ps until_ps);

/* For a timer that is firing: nothing else happens before the time returned, so it may do all
 * its work up to then without going through the queue. */
tms_ps tms_kernel_free_until(const tms_kernel *kernel);

static inline tms_ps tms_earlier(tms_ps a, tms_ps b) {
    return a < b ? a : b;
}

static inline tms_ps tms_later(tms_ps a, tms_ps b) {
    return a > b ? a : b;
}

#endif
