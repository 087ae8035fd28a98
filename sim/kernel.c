/* The queue is a tournament: each pending timer has a leaf, and each inner node holds the earlier
 * of its two children. A change replays one path to the root, with no branch to mispredict. */
#include "sim/kernel.h"

#include <stdlib.h>

enum { LEAF_BITS = 16, LEAVES_MAX = 1 << LEAF_BITS };

static const tms_queued idle = {TMS_NEVER, 0};

/* A lower rank counts as 1 ps earlier. Nothing ranks below `idle`, so the sum cannot overflow. */
static inline tms_queued first_of(tms_queued a, tms_queued b) {
    const uint64_t takes_a = 0 - (uint64_t)(a.due_ps < b.due_ps + (a.rank < b.rank));
    return (tms_queued){tms_earlier(a.due_ps, b.due_ps), b.rank ^ ((a.rank ^ b.rank) & takes_a)};
}

static inline void replay(tms_kernel *kernel, size_t leaf, tms_queued entry) {
    tms_queued *const tree = kernel->tree;
    for (size_t node = kernel->width + leaf; node > 1; node /= 2) {
        tree[node] = entry;
        entry = first_of(entry, tree[node ^ 1]);
    }
    tree[1] = entry;
}

static size_t leaf_of(tms_queued entry) {
    return (size_t)(entry.rank % LEAVES_MAX);
}

static void release(tms_kernel *kernel, size_t leaf) {
    kernel->leaves[leaf] = (tms_leaf){.next_free = kernel->first_free};
    kernel->first_free = leaf;
}

bool tms_kernel_reserve(tms_kernel *kernel, size_t timers) {
    if (timers <= kernel->width || timers > LEAVES_MAX) {
        return timers <= kernel->width;
    }
    size_t width = 1;
    while (width < timers) {
        width *= 2;
    }
    tms_leaf *const leaves = realloc(kernel->leaves, width * sizeof *leaves);
    kernel->leaves = leaves != NULL ? leaves : kernel->leaves;
    tms_queued *const tree = leaves != NULL ? malloc(2 * width * sizeof *tree) : NULL;
    if (tree == NULL) {
        return false;
    }
    for (size_t leaf = width; leaf-- > 0;) {
        tree[width + leaf] = leaf < kernel->width ? kernel->tree[kernel->width + leaf] : idle;
        if (leaf >= kernel->width) {
            release(kernel, leaf);
        }
    }
    for (size_t node = width - 1; node > 0; node--) {
        tree[node] = first_of(tree[2 * node], tree[2 * node + 1]);
    }
    free(kernel->tree);
    kernel->tree = tree;
    kernel->width = width;
    return true;
}

void tms_kernel_free(tms_kernel *kernel) {
    free(kernel->tree);
    free(kernel->leaves);
    *kernel = (tms_kernel){0};
}

static void cancel(tms_kernel *kernel, tms_timer *timer) {
    if (timer->place != 0) {
        replay(kernel, timer->place - 1, idle);
        release(kernel, timer->place - 1);
        timer->place = 0;
    }
}

void tms_kernel_restart(tms_kernel *kernel, tms_ps now_ps) {
    for (size_t leaf = 0; leaf < kernel->width; leaf++) {
        if (kernel->leaves[leaf].timer != NULL) {
            cancel(kernel, kernel->leaves[leaf].timer);
        }
    }
    kernel->now_ps = now_ps;
}

void tms_timer_set(tms_kernel *kernel, tms_timer *timer, tms_ps due_ps) {
    if (due_ps == TMS_NEVER) {
        cancel(kernel, timer);
        return;
    }
    if (timer->place == 0) {
        tms_leaf *const taken = &kernel->leaves[kernel->first_free];
        timer->place = kernel->first_free + 1;
        kernel->first_free = taken->next_free;
        taken->timer = timer;
    }
    const size_t leaf = timer->place - 1;
    replay(kernel, leaf, (tms_queued){due_ps, ++kernel->set_count << LEAF_BITS | leaf});
}

void tms_kernel_run(tms_kernel *kernel, tms_ps until_ps) {
    kernel->horizon_ps = until_ps;
    while (kernel->width > 0 && kernel->tree[1].due_ps <= until_ps) {
        /* A timer stays queued while it fires. Most set themselves again: one replay, not two. */
        const uint64_t rank = kernel->tree[1].rank;
        tms_timer *const timer = kernel->leaves[leaf_of(kernel->tree[1])].timer;
        kernel->now_ps = kernel->tree[1].due_ps;
        timer->fire(timer, kernel);
        if (kernel->tree[1].rank == rank) {
            cancel(kernel, timer);
        }
    }
    kernel->now_ps = until_ps;
}

tms_ps tms_kernel_free_until(const tms_kernel *kernel) {
    tms_ps until_ps = kernel->horizon_ps + 1;
    for (size_t node = kernel->width + leaf_of(kernel->tree[1]); node > 1; node /= 2) {
        until_ps = tms_earlier(until_ps, kernel->tree[node ^ 1].due_ps);
    }
    return until_ps;
}
