#include "api/capture/resolution.h"

#include <math.h>
#include <stdlib.h>

enum { EDGES_MIN = 3, EDGES_MAX = 1 << 15, SAMPLES_IN_SHORTEST_MAX = 1 << 14 };

typedef struct {
    size_t count; /* of each: one less than the edges */
    tms_ps gaps_ps[EDGES_MAX];
    tms_ps spans_ps[EDGES_MAX]; /* from the first edge */
} intervals;

static tms_status collect(const tms_capture *capture, intervals *found) {
    size_t channels[TMS_TAPS_MAX];
    size_t count = 0;
    for (size_t i = 0; i < capture->reader->channel_count && count < TMS_TAPS_MAX; i++) {
        channels[count++] = i;
    }
    /* The start of an export may lie off the grid, so only edges count. */
    tms_ps first_ps = 0;
    tms_ps last_ps = 0;
    tms_pass pass;
    tms_status status = tms_pass_start_on(&pass, capture, channels, count);
    for (found->count = 0; status == TMS_OK; status = tms_pass_next(&pass)) {
        for (size_t i = 0; i < pass.count && found->count < EDGES_MAX; i++) {
            const tms_ps time_ps = pass.steps[i].time_ps;
            if (first_ps == 0) {
                first_ps = time_ps;
            } else {
                found->gaps_ps[found->count] = time_ps - last_ps;
                found->spans_ps[found->count++] = time_ps - first_ps;
            }
            last_ps = time_ps;
        }
        if (pass.has_ended || found->count == EDGES_MAX) {
            break;
        }
    }
    return status;
}

static tms_ps common_divisor(tms_ps a, tms_ps b) {
    return b == 0 ? a : common_divisor(b, a % b);
}

static int compare_times(const void *a, const void *b) {
    return (*(const tms_ps *)a > *(const tms_ps *)b) - (*(const tms_ps *)a < *(const tms_ps *)b);
}

typedef struct {
    double least_ps;
    double most_ps;
} period_range;

/* Keeps the periods of which each time is a multiple, to within `slack_ps`. The times rise, so each
 * narrows the range enough to count the periods in the next. False when none is left. */
static bool narrow(period_range *range, const tms_ps *times_ps, size_t count, double slack_ps) {
    for (size_t i = 0; i < count; i++) {
        const double least_ps = (double)times_ps[i] - slack_ps;
        const double most_ps = (double)times_ps[i] + slack_ps;
        const double fewest = ceil(least_ps / range->most_ps - 1e-6);
        const double most = floor(most_ps / range->least_ps + 1e-6);
        if (fewest > most) {
            return false;
        }
        if (fewest == most) {
            range->least_ps = fmax(range->least_ps, least_ps / most);
            range->most_ps = fmin(range->most_ps, most_ps / most);
        }
    }
    return true;
}

/* Exports round their times, most often to 1 ns, which hides a period such as 41.667 ns. */
static double period_behind_rounding(intervals *found, tms_ps divisor_ps) {
    const double slack_ps = divisor_ps < 10 ? 3 : (double)divisor_ps;
    qsort(found->gaps_ps, found->count, sizeof *found->gaps_ps, compare_times);
    const double shortest_ps = (double)found->gaps_ps[0];
    for (uint32_t samples = 1;
         samples <= SAMPLES_IN_SHORTEST_MAX && shortest_ps / samples > 3 * slack_ps; samples++) {
        period_range range = {(shortest_ps - slack_ps) / samples,
                              (shortest_ps + slack_ps) / samples};
        if (narrow(&range, found->gaps_ps, found->count, slack_ps) &&
            narrow(&range, found->spans_ps, found->count, slack_ps)) {
            return (range.least_ps + range.most_ps) / 2;
        }
    }
    return (double)divisor_ps;
}

tms_status tms_infer_sample_period(const tms_capture *capture, double *period_ps) {
    intervals *const found = malloc(sizeof *found);
    if (found == NULL) {
        return tms_out_of_memory(capture->name, capture->error);
    }
    *period_ps = 0;
    const tms_status status = collect(capture, found);
    if (status == TMS_OK && found->count + 1 >= EDGES_MIN) {
        tms_ps divisor_ps = 0;
        for (size_t i = 0; i < found->count; i++) {
            divisor_ps = common_divisor(found->gaps_ps[i], divisor_ps);
        }
        *period_ps = divisor_ps <= TMS_NS(1) ? period_behind_rounding(found, divisor_ps)
                                             : (double)divisor_ps;
    }
    free(found);
    return status;
}
