/* One timing limit: its verdicts, its margin and its finding.
 *
 * The analyser is never blamed on the driver. A width w sampled every r lies somewhere in
 * (w - r, w + r); it is broken only if all of that is, and unsure if part of it is. */
#ifndef TMS_SIM_LIMIT_H
#define TMS_SIM_LIMIT_H

#include "sim/findings.h"

typedef enum { TMS_KEPT, TMS_UNSURE, TMS_BROKEN } tms_verdict;

typedef struct {
    const tms_rule *rule;
    tms_severity severity;
    bool is_maximum;
    const char *name;   /* "SCL low" */
    const char *advice; /* what the chip does as a result, and what to change */
} tms_limit_spec;

typedef struct {
    int64_t room_ps;
    tms_ps width_ps;
    tms_ps limit_ps;
    tms_ps at_ps;
    tms_ps resolution_ps;
} tms_measurement;

typedef struct {
    tms_ps limit_ps; /* 0: this chip has no such limit */
    tms_measurement worst;
    const tms_limit_spec *spec;
    const tms_subject *subject;
    tms_tally tallies[2]; /* unsure, broken */
    tms_measurement worst_of[2];
} tms_limit;

void tms_limit_init(tms_limit *limit, const tms_limit_spec *spec, const tms_subject *subject,
                    tms_ps limit_ps);

/* `room_ps` is how far the measured width is on the legal side. */
static inline tms_verdict tms_judge(int64_t room_ps, tms_ps resolution_ps) {
    /* Sample times and the period are each rounded to the picosecond. */
    const int64_t doubt_ps = resolution_ps > 2 ? (int64_t)resolution_ps - 2 : 0;
    if (room_ps >= doubt_ps) {
        return TMS_KEPT;
    }
    return -room_ps >= doubt_ps ? TMS_BROKEN : TMS_UNSURE;
}

static inline int64_t tms_room(tms_ps larger_ps, tms_ps smaller_ps) {
    return (int64_t)larger_ps - (int64_t)smaller_ps;
}

/* Records a width whose verdict the caller worked out; returns the verdict that stands. */
tms_verdict tms_limit_record(tms_limit *limit, tms_ps now_ps, tms_ps width_ps, tms_verdict verdict);

static inline tms_verdict tms_limit_note(tms_limit *limit, tms_ps now_ps, tms_ps width_ps,
                                         int64_t room_ps, tms_verdict verdict) {
    if (verdict == TMS_KEPT && room_ps >= limit->worst.room_ps) {
        return TMS_KEPT;
    }
    /* A coarse capture is unsure of nearly every width, so that must be cheap too. */
    if (verdict == TMS_UNSURE && room_ps >= limit->worst_of[0].room_ps &&
        !limit->subject->context->is_made_up) {
        limit->tallies[0].count++;
        return TMS_UNSURE;
    }
    return tms_limit_record(limit, now_ps, width_ps, verdict);
}

static inline tms_verdict tms_at_least(tms_limit *limit, tms_ps now_ps, tms_ps width_ps,
                                       tms_ps resolution_ps) {
    const int64_t room_ps = tms_room(width_ps, limit->limit_ps);
    return tms_limit_note(limit, now_ps, width_ps, room_ps, tms_judge(room_ps, resolution_ps));
}

static inline tms_verdict tms_at_most(tms_limit *limit, tms_ps now_ps, tms_ps width_ps,
                                      tms_ps resolution_ps) {
    const int64_t room_ps = tms_room(limit->limit_ps, width_ps);
    return tms_limit_note(limit, now_ps, width_ps, room_ps, tms_judge(room_ps, resolution_ps));
}

static inline bool tms_limit_is_broken(const tms_limit *limit) {
    return limit->tallies[1].count > 0;
}

/* Adds the margin, if anything was measured. */
void tms_limit_add_margin(const tms_limit *limit, tms_finding_list *list);
/* Adds the margin and the finding or note. Returns a new finding of a broken limit, else NULL. */
tms_finding *tms_limit_conclude(const tms_limit *limit, tms_finding_list *list);

#endif
