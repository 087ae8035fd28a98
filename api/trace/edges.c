/* Comparing a signal edge for edge. */
#include "api/trace/pair.h"

/* The time of a signal's change `index`, unless the other run ends too soon to have its match. */
static tms_ps time_of(const tms_comparison *c, const tms_pair *signal, size_t which, size_t index) {
    if (index >= signal->sides[which].count) {
        return TMS_NEVER;
    }
    const tms_ps time_ps = signal->sides[which].changes[index].time_ps;
    const bool is_excused = index >= signal->sides[1 - which].count && index > 0 &&
                            c->options->tolerance_ps > 0 &&
                            time_ps + c->options->tolerance_ps > c->waves[1 - which]->end_ps;
    return is_excused ? TMS_NEVER : time_ps;
}

static void differ_at_edge(const tms_comparison *c, const tms_pair *signal, size_t index) {
    const tms_ps due_ps = time_of(c, signal, GOLDEN, index);
    const tms_ps seen_ps = time_of(c, signal, ACTUAL, index);
    const tms_ps time_ps = due_ps < seen_ps ? due_ps : seen_ps;
    char shift[100] = "";
    if (due_ps != TMS_NEVER && seen_ps != TMS_NEVER && due_ps != seen_ps) {
        snprintf(shift, sizeof shift, " (the edge is %s %s)",
                 tms_time_text(tms_distance(due_ps, seen_ps)).text,
                 seen_ps > due_ps ? "late" : "early");
    }
    /* Each side's value counts edges, not time: within the tolerance they may be out of step. */
    double values[2];
    for (size_t which = 0; which < 2; which++) {
        const tms_side *const s = &signal->sides[which];
        const bool has_come =
            time_of(c, signal, which, index) <= time_ps + c->options->tolerance_ps;
        values[which] = has_come    ? s->changes[index].value
                        : index > 0 ? s->changes[index - 1].value
                                    : TMS_WAVE_UNKNOWN;
    }
    tms_differ(c, time_ps, "%s at %s (#%llu): expected %s, actual %s%s", signal->name,
               tms_time_text(time_ps).text, (unsigned long long)time_ps,
               tms_value_text(values[GOLDEN]).text, tms_value_text(values[ACTUAL]).text, shift);
}

void tms_compare_edges(const tms_comparison *c, const tms_pair *signal) {
    for (size_t i = 0;; i++) {
        const tms_ps due_ps = time_of(c, signal, GOLDEN, i);
        const tms_ps seen_ps = time_of(c, signal, ACTUAL, i);
        if (due_ps == TMS_NEVER && seen_ps == TMS_NEVER) {
            return;
        }
        if (tms_distance(due_ps, seen_ps) > c->options->tolerance_ps ||
            !tms_same_value(signal->sides[GOLDEN].changes[i].value,
                            signal->sides[ACTUAL].changes[i].value)) {
            differ_at_edge(c, signal, i);
            return;
        }
    }
}

void tms_compare_sparse(const tms_comparison *c, const tms_pair *signal) {
    static const tms_change zero = {0, 0};
    tms_pair filled = *signal;
    for (size_t which = 0; which < 2; which++) {
        if (filled.sides[which].changes == NULL) {
            filled.sides[which] = (tms_side){&zero, 1};
        }
    }
    tms_compare_edges(c, &filled);
}
