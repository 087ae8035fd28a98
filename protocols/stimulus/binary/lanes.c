#include "protocols/stimulus/binary/lanes.h"

/* The lane whose step comes next, or NULL when all have ended or one has failed. */
static tms_lane *earliest(tms_lanes *set, tms_status *status, tms_error *error) {
    tms_lane *first = NULL;
    for (size_t i = 0; i < set->count; i++) {
        tms_lane *const lane = set->lanes[i];
        if (lane->used == lane->count && !lane->has_ended) {
            lane->used = 0;
            lane->count = 0;
            *status = lane->next(lane, lane->batch, TMS_LANE_BATCH, &lane->count, error);
            if (*status != TMS_OK) {
                return NULL;
            }
            lane->has_ended = lane->count == 0;
        }
        if (!lane->has_ended && (first == NULL || lane->batch[lane->used].time_ps <
                                                      first->batch[first->used].time_ps)) {
            first = lane;
        }
    }
    return first;
}

tms_status tms_lanes_next(tms_lanes *set, tms_ps end_ps, tms_step *steps, size_t capacity,
                          size_t *count, tms_error *error) {
    tms_status status = TMS_OK;
    size_t filled = 0;
    while (filled < capacity) {
        tms_lane *const lane = earliest(set, &status, error);
        const tms_step step = lane != NULL ? lane->batch[lane->used] : (tms_step){TMS_NEVER, 0};
        if (step.time_ps != set->pending.time_ps &&
            (set->pending.levels != set->sent_levels || !set->has_sent)) {
            steps[filled++] = set->pending;
            set->sent_levels = set->pending.levels;
            set->has_sent = true;
        }
        if (lane == NULL || step.time_ps > end_ps) {
            break;
        }
        set->pending = (tms_step){step.time_ps, (set->pending.levels & ~lane->bits) | step.levels};
        lane->used++;
    }
    *count = filled;
    return status;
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
