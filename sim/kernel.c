#include "sim/kernel.h"

#include <stdlib.h>

#include "sim/arena.h"

bool tms_kernel_reserve(tms_kernel *kernel, size_t timers) {
    tms_queued *const heap = tms_reserve(kernel->heap, &kernel->capacity, timers + 1, sizeof *heap);
    kernel->heap = heap != NULL ? heap : kernel->heap;
    return heap != NULL;
}

void tms_kernel_free(tms_kernel *kernel) {
    free(kernel->heap);
    *kernel = (tms_kernel){0};
}

void tms_kernel_restart(tms_kernel *kernel, tms_ps now_ps) {
    for (; kernel->count > 0; kernel->count--) {
        kernel->heap[kernel->count].timer->place = 0;
    }
    kernel->now_ps = now_ps;
}

/* Written without a branch, which could not be predicted: an earlier order counts as 1 ps. */
static inline bool comes_before(const tms_queued *a, const tms_queued *b) {
    return a->due_ps < b->due_ps + (a->order < b->order);
}

static inline void put(tms_queued *heap, size_t place, const tms_queued *entry) {
    heap[place] = *entry;
    entry->timer->place = place;
}

/* Fills the hole at `place` with `entry`, moving the hole up or down as the order needs. */
static inline void settle(tms_kernel *kernel, size_t place, const tms_queued *entry) {
    tms_queued *const heap = kernel->heap;
    const size_t count = kernel->count;
    for (; place > 1 && comes_before(entry, &heap[place / 2]); place /= 2) {
        put(heap, place, &heap[place / 2]);
    }
    for (size_t child = place * 2; child <= count; child = place * 2) {
        if (child < count) {
            child += comes_before(&heap[child + 1], &heap[child]);
        }
        if (comes_before(entry, &heap[child])) {
            break;
        }
        put(heap, place, &heap[child]);
        place = child;
    }
    put(heap, place, entry);
}

static void cancel(tms_kernel *kernel, tms_timer *timer) {
    const size_t place = timer->place;
    if (place == 0) {
        return;
    }
    const tms_queued last = kernel->heap[kernel->count--];
    timer->place = 0;
    if (last.timer != timer) {
        settle(kernel, place, &last);
    }
}

void tms_timer_set(tms_kernel *kernel, tms_timer *timer, tms_ps due_ps) {
    if (due_ps == TMS_NEVER) {
        cancel(kernel, timer);
        return;
    }
    const tms_queued entry = {due_ps, kernel->next_order++, timer};
    settle(kernel, timer->place != 0 ? timer->place : ++kernel->count, &entry);
}

void tms_kernel_run(tms_kernel *kernel, tms_ps until_ps) {
    kernel->horizon_ps = until_ps;
    while (kernel->count > 0 && kernel->heap[1].due_ps <= until_ps) {
        /* A timer stays at the root while it fires. Most set themselves again, which then costs
         * one pass down the heap in place of a removal and an insertion. */
        const tms_queued due = kernel->heap[1];
        kernel->now_ps = due.due_ps;
        due.timer->fire(due.timer, kernel);
        if (kernel->count > 0 && kernel->heap[1].order == due.order) {
            cancel(kernel, due.timer);
        }
    }
    kernel->now_ps = until_ps;
}

tms_ps tms_kernel_free_until(const tms_kernel *kernel) {
    tms_ps until_ps = kernel->horizon_ps + 1;
    for (size_t child = 2; child <= 3 && child <= kernel->count; child++) {
        until_ps = tms_earlier(until_ps, kernel->heap[child].due_ps);
    }
    return until_ps;
}
