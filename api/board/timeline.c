/* A journal of a board's stimulus, with snapshots to replay it from. */
#include <stdlib.h>

#include "api/board/state.h"

/* A snapshot is taken once the journal has grown by as many bytes as a snapshot takes, and at least
 * this many entries. That keeps a seek to a millisecond or so, and at most doubles the memory. */
enum { ENTRIES_BETWEEN_SNAPSHOTS = 16384 };

#define JOURNAL_ENTRIES_MAX (UINT64_C(1) << 27)

typedef struct {
    size_t steps_before;
    tms_ps time_ps;
    tms_act act;
} timed_act;

typedef struct {
    size_t step;
    size_t act;
} position;

typedef struct {
    position at;
    tms_ps time_ps;
    uint64_t feed_mask;
    uint8_t *bytes;
} snapshot;

struct tms_timeline {
    tms_board *board;
    tms_step *steps;
    size_t step_capacity;
    timed_act *acts;
    size_t act_capacity;
    snapshot *snapshots;
    size_t snapshot_count;
    size_t snapshot_capacity;
    size_t snapshot_size;
    position end;
    position next; /* what the board has yet to hear */
    bool is_full;
};

static bool take_snapshot(tms_timeline *timeline) {
    const tms_board *const board = timeline->board;
    snapshot *const snapshots = tms_reserve(timeline->snapshots, &timeline->snapshot_capacity,
                                            timeline->snapshot_count + 1, sizeof *snapshots);
    timeline->snapshots = snapshots != NULL ? snapshots : timeline->snapshots;
    uint8_t *const bytes = snapshots != NULL ? malloc(timeline->snapshot_size) : NULL;
    if (bytes == NULL) {
        return false;
    }
    tms_arena_save(&board->arena, bytes);
    snapshots[timeline->snapshot_count++] =
        (snapshot){timeline->end, board->kernel.now_ps, board->feed_mask, bytes};
    return true;
}

/* Called before each addition, while the board is exactly as the journal so far leaves it. */
static bool prepare(tms_timeline *timeline) {
    const position last = timeline->snapshots[timeline->snapshot_count - 1].at;
    const size_t entries = timeline->end.step + timeline->end.act;
    const size_t since = entries - last.step - last.act;
    timeline->is_full |= entries > JOURNAL_ENTRIES_MAX;
    if (!timeline->is_full && since >= ENTRIES_BETWEEN_SNAPSHOTS &&
        since * sizeof(tms_step) >= timeline->snapshot_size) {
        timeline->is_full = !take_snapshot(timeline);
    }
    return !timeline->is_full;
}

void tms_timeline_add_steps(tms_timeline *timeline, const tms_step *steps, size_t count) {
    tms_step *const all = prepare(timeline) ? tms_reserve(timeline->steps, &timeline->step_capacity,
                                                          timeline->end.step + count, sizeof *all)
                                            : NULL;
    timeline->is_full = all == NULL;
    for (size_t i = 0; all != NULL && i < count; i++) {
        timeline->steps = all;
        all[timeline->end.step++] = steps[i];
    }
}

void tms_timeline_add_act(tms_timeline *timeline, const tms_act *act) {
    timed_act *const all = prepare(timeline) ? tms_reserve(timeline->acts, &timeline->act_capacity,
                                                           timeline->end.act + 1, sizeof *all)
                                             : NULL;
    timeline->is_full = all == NULL;
    if (all != NULL) {
        timeline->acts = all;
        all[timeline->end.act++] =
            (timed_act){timeline->end.step, timeline->board->kernel.now_ps, *act};
    }
}

tms_timeline *tms_timeline_record(tms_board *board) {
    tms_timeline *const timeline = calloc(1, sizeof *timeline);
    if (timeline == NULL) {
        return NULL;
    }
    timeline->board = board;
    timeline->snapshot_size = tms_arena_size(&board->arena);
    if (!take_snapshot(timeline)) {
        tms_timeline_free(timeline);
        return NULL;
    }
    board->has_started = true;
    board->recorder = timeline;
    return timeline;
}

tms_status tms_timeline_finish(tms_timeline *timeline, tms_ps *end_ps) {
    tms_board *const board = timeline->board;
    board->recorder = NULL;
    timeline->next = timeline->end;
    *end_ps = board->kernel.now_ps;
    tms_stop_at(board, TMS_NEVER);
    if (timeline->is_full) {
        return tms_fail(
            &board->error, TMS_ERR_LIMIT,
            "the input has too many edges to keep in memory; end it sooner with --until");
    }
    return TMS_OK;
}

/* The first step from `first` on that is later than `time_ps`, or `end`. */
static size_t first_step_after(const tms_timeline *timeline, size_t first, size_t end,
                               tms_ps time_ps) {
    while (first < end) {
        const size_t middle = first + (end - first) / 2;
        if (timeline->steps[middle].time_ps <= time_ps) {
            first = middle + 1;
        } else {
            end = middle;
        }
    }
    return first;
}

tms_status tms_timeline_play(tms_timeline *timeline, tms_ps time_ps) {
    tms_board *const board = timeline->board;
    position *const next = &timeline->next;
    if (board->recorder != NULL) {
        return tms_fail(&board->error, TMS_ERR_ARGUMENT,
                        "finish the timeline before moving along it");
    }
    while (time_ps >= board->kernel.now_ps) {
        const timed_act *const act =
            next->act < timeline->end.act ? &timeline->acts[next->act] : NULL;
        const size_t end = first_step_after(
            timeline, next->step, act != NULL ? act->steps_before : timeline->end.step, time_ps);
        if (end > next->step) {
            tms_board_apply(board, timeline->steps + next->step, end - next->step);
        }
        next->step = end;
        if (act == NULL || act->time_ps > time_ps) {
            break;
        }
        tms_kernel_run(&board->kernel, act->time_ps);
        tms_board_act(board, &act->act);
        next->act++;
    }
    return tms_advance_to(board, time_ps);
}

tms_status tms_timeline_seek(tms_timeline *timeline, tms_ps time_ps) {
    tms_board *const board = timeline->board;
    if (board->recorder != NULL) {
        return tms_timeline_play(timeline, time_ps);
    }
    const snapshot *from = &timeline->snapshots[timeline->snapshot_count - 1];
    while (from > timeline->snapshots && from->time_ps > time_ps) {
        from--;
    }
    const tms_audience audience = board->audience;
    const size_t watched_count = board->watched_count;
    tms_ps start_ps = board->kernel.now_ps;
    board->audience = (tms_audience){0};
    board->watched_count = 0;
    if (start_ps > time_ps || start_ps <= from->time_ps) {
        tms_arena_restore(&board->arena, from->bytes);
        board->feed_mask = from->feed_mask;
        timeline->next = from->at;
        start_ps = from->time_ps;
    }
    for (size_t chip = 0; chip < board->chip_count; chip++) {
        board->sockets[chip]->chip->scan.is_metering = false;
    }
    tms_board_resume(board, start_ps);
    const tms_status status = tms_timeline_play(timeline, tms_later(time_ps, start_ps));
    board->audience = audience;
    board->watched_count = watched_count;
    tms_board_resume(board, board->kernel.now_ps);
    return status;
}

void tms_timeline_free(tms_timeline *timeline) {
    if (timeline == NULL) {
        return;
    }
    if (timeline->board->recorder == timeline) {
        timeline->board->recorder = NULL;
    }
    for (size_t i = 0; i < timeline->snapshot_count; i++) {
        free(timeline->snapshots[i].bytes);
    }
    free(timeline->snapshots);
    free(timeline->steps);
    free(timeline->acts);
    free(timeline);
}
