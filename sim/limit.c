#include "sim/limit.h"

#include <stdlib.h>

#include "sim/kernel.h"
#include "tmsim/text.h"

void tms_limit_init(tms_limit *limit, const tms_limit_spec *spec, const tms_subject *subject,
                    tms_ps limit_ps) {
    const tms_measurement none = {.room_ps = INT64_MAX};
    *limit = (tms_limit){.limit_ps = limit_ps,
                         .worst = none,
                         .spec = spec,
                         .subject = subject,
                         .worst_of = {none, none}};
}

tms_verdict tms_limit_record(tms_limit *limit, tms_ps now_ps, tms_ps width_ps,
                             tms_verdict verdict) {
    const tms_limit_spec *const spec = limit->spec;
    const tms_context *const context = limit->subject->context;
    if (context->is_made_up || limit->limit_ps == 0) {
        return TMS_KEPT;
    }
    const int64_t above_ps = tms_room(width_ps, limit->limit_ps);
    const tms_measurement measurement = {spec->is_maximum ? -above_ps : above_ps, width_ps,
                                         limit->limit_ps, now_ps, context->resolution_ps};
    if (measurement.room_ps < limit->worst.room_ps) {
        limit->worst = measurement;
    }
    if (verdict == TMS_KEPT) {
        return verdict;
    }
    const size_t kind = verdict == TMS_BROKEN ? 1 : 0;
    if (measurement.room_ps < limit->worst_of[kind].room_ps) {
        limit->worst_of[kind] = measurement;
    }
    tms_tally_hit(&limit->tallies[kind], limit->subject, NULL, now_ps, 0);
    if (verdict == TMS_BROKEN && tms_is_heard(limit->subject)) {
        tms_announce(limit->subject, (tms_event){.kind = TMS_EVENT_FAULT,
                                                 .time_ps = now_ps,
                                                 .rule = spec->rule,
                                                 .severity = spec->severity});
    }
    return verdict;
}

void tms_limit_add_margin(const tms_limit *limit, tms_finding_list *list) {
    if (limit->worst.room_ps == INT64_MAX || list->margin_count == TMS_MARGINS_MAX) {
        return;
    }
    list->margins[list->margin_count++] = (tms_margin){
        .rule = limit->spec->rule,
        .name = limit->spec->name,
        .bus = limit->subject->bus,
        .chip = limit->subject->chip,
        .is_maximum = limit->spec->is_maximum,
        .limit_ps = limit->worst.limit_ps,
        .worst_ps = limit->worst.width_ps,
        .at_ps = limit->worst.at_ps,
        .room_ps = limit->worst.room_ps,
        .resolution_ps = limit->worst.resolution_ps,
    };
}

/* A round sample rate whose period is no longer than the distance to the limit. A width that
 * reads exactly as the limit gives no distance, so ten times the present rate is named. */
static double deciding_rate_hz(const tms_measurement *worst) {
    const double resolution_ps = (double)tms_later(worst->resolution_ps, 1);
    const double distance_ps = (double)llabs(worst->room_ps);
    const double period_ps = distance_ps < resolution_ps / 10  ? resolution_ps / 10
                             : distance_ps > resolution_ps / 2 ? resolution_ps / 2
                                                               : distance_ps;
    static const double factors[] = {2, 2.5, 2};
    double rate_hz = 1;
    for (size_t i = 0; rate_hz * period_ps < 0.999e12; i++) {
        rate_hz *= factors[i % 3];
    }
    return rate_hz;
}

static tms_finding *add_finding(const tms_limit *limit, tms_finding_list *list, size_t kind,
                                tms_severity severity) {
    const tms_limit_spec *const spec = limit->spec;
    const tms_measurement *const worst = &limit->worst_of[kind];
    tms_finding *const finding = tms_finding_add_cause(
        list, limit->subject, (tms_cause){spec->rule, severity, ""}, &limit->tallies[kind]);
    if (finding == NULL) {
        return NULL;
    }
    finding->measured_ps = worst->width_ps;
    finding->limit_ps = worst->limit_ps;
    tms_finding_state(finding, "%s %s %s%s; %s %s %s.", spec->name,
                      severity == TMS_NOTE ? "reads" : "was", tms_time_text(worst->width_ps).text,
                      finding->count > 1 ? " at worst" : "", tms_label_of(limit->subject).text,
                      spec->is_maximum ? "allows at most" : "needs at least",
                      tms_time_text(worst->limit_ps).text);
    return finding;
}

tms_finding *tms_limit_conclude(const tms_limit *limit, tms_finding_list *list) {
    tms_limit_add_margin(limit, list);
    /* Doubt about a figure that is only a warning when broken is not worth a note. */
    if (limit->spec->severity == TMS_ERROR) {
        const tms_measurement *const worst = &limit->worst_of[0];
        tms_finding *const note = add_finding(limit, list, 0, TMS_NOTE);
        if (note != NULL) {
            tms_finding_advise(note,
                               "Samples %s apart cannot show which side of the limit that is on, "
                               "so it is no fault. Capture at %s or faster to decide it.",
                               tms_time_text(worst->resolution_ps).text,
                               tms_rate_text(deciding_rate_hz(worst)).text);
            tms_finding_advise(note, "%s",
                               worst->room_ps == 0 ? " A time that is exactly at the limit is "
                                                     "legal, and stays in doubt at any rate."
                                                   : "");
        }
    }
    tms_finding *const finding = add_finding(limit, list, 1, limit->spec->severity);
    tms_finding_advise(finding, "%s", limit->spec->advice);
    return finding;
}
