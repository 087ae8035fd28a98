#include "protocols/stimulus/binary/lanes.h"

#include <string.h>

static tms_ps next_time(const tms_lane *lane) {
    return lane->has_ended ? TMS_NEVER : lane->batch[lane->used].time_ps;
}

/* Finds the lane whose step comes next, and when the first of any other lane does. */
static tms_status find_earliest(tms_lanes *set, tms_lane **first, tms_ps *others_ps,
                                tms_error *error) {
    tms_ps first_ps = TMS_NEVER;
    *first = NULL;
    *others_ps = TMS_NEVER;
    for (size_t i = 0; i < set->count; i++) {
        tms_lane *const lane = set->lanes[i];
        if (lane->used == lane->count && !lane->has_ended) {
            lane->used = 0;
            const tms_status status =
                lane->next(lane, lane->batch, TMS_LANE_BATCH, &lane->count, error);
            lane->has_ended = status != TMS_OK || lane->count == 0;
            if (status != TMS_OK) {
                return status;
            }
        }
        if (next_time(lane) < first_ps) {
            *others_ps = first_ps;
            first_ps = next_time(lane);
            *first = lane;
        } else if (next_time(lane) < *others_ps) {
            *others_ps = next_time(lane);
        }
    }
    return TMS_OK;
}

/* Takes the lane's steps up to `last_ps`, and returns how many it passed on. */
static size_t take_run(tms_lanes *set, tms_lane *lane, tms_ps last_ps, tms_step *steps,
                       size_t room) {
    const uint64_t other_bits = ~lane->bits;
    const tms_step *in = lane->batch + lane->used;
    const tms_step *const end =
        lane->batch + (lane->count - lane->used < room ? lane->count : lane->used + room);
    tms_step pending = set->pending;
    uint64_t sent_levels = set->sent_levels;
    size_t count = 0;
    for (; in < end && in->time_ps <= last_ps; in++) {
        if (in->time_ps != pending.time_ps &&
            (pending.levels != sent_levels || pending.time_ps == 0)) {
            steps[count++] = pending;
            sent_levels = pending.levels;
        }
        pending = (tms_step){in->time_ps, (pending.levels & other_bits) | in->levels};
    }
    lane->used = (size_t)(in - lane->batch);
    set->pending = pending;
    set->sent_levels = sent_levels;
    return count;
}

/* A lone lane whose steps need no merging writes a batch straight into `steps`, behind the pending
 * one. Its last batch is left to the merger. */
static tms_status pass_through(tms_lanes *set, tms_ps end_ps, tms_step *steps, size_t *count,
                               tms_error *error) {
    tms_lane *const lane = set->lanes[0];
    size_t made = 0;
    const tms_status status = lane->next(lane, steps + 1, TMS_LANE_BATCH, &made, error);
    if (status != TMS_OK || made == 0) {
        lane->has_ended = true;
    } else if (steps[made].time_ps > end_ps) {
        memcpy(lane->batch, steps + 1, made * sizeof *steps);
        lane->used = 0;
        lane->count = made;
    } else {
        steps[0] = set->pending;
        set->pending = steps[made];
        set->sent_levels = steps[made - 1].levels;
        *count = made;
    }
    return status;
}

static bool can_pass_through(const tms_lanes *set) {
    const tms_lane *const lane = set->lanes[0];
    return set->count == 1 && !lane->may_repeat_times && !lane->has_ended &&
           lane->used == lane->count && set->pending.time_ps > 0;
}

tms_status tms_lanes_next(tms_lanes *set, tms_ps end_ps, tms_step *steps, size_t capacity,
                          size_t *count, tms_error *error) {
    for (*count = 0; *count < capacity && !set->has_ended;) {
        if (capacity > TMS_LANE_BATCH && can_pass_through(set)) {
            const tms_status status =
                *count == 0 ? pass_through(set, end_ps, steps, count, error) : TMS_OK;
            if (status != TMS_OK || *count > 0) {
                return status;
            }
        }
        tms_lane *lane = NULL;
        tms_ps others_ps = 0;
        const tms_status status = find_earliest(set, &lane, &others_ps, error);
        if (status != TMS_OK) {
            return status;
        }
        set->has_ended = lane == NULL || next_time(lane) > end_ps;
        if (!set->has_ended) {
            *count += take_run(set, lane, others_ps < end_ps ? others_ps : end_ps, steps + *count,
                               capacity - *count);
        } else if (set->pending.levels != set->sent_levels || set->pending.time_ps == 0) {
            steps[(*count)++] = set->pending;
        }
    }
    return TMS_OK;
}

double tms_lanes_progress(const tms_lanes *set) {
    double sum = 0;
    for (size_t i = 0; i < set->count; i++) {
        sum += set->lanes[i]->progress;
    }
    return set->count > 0 ? sum / (double)set->count : 1;
}

void tms_lanes_clear(tms_lanes *set) {
    for (size_t i = 0; i < set->count; i++) {
        set->lanes[i]->close(set->lanes[i]);
    }
    *set = (tms_lanes){0};
}
