/* Faults are only counted while a board runs. Findings are worded from those counts when somebody
 * asks, which is when a cause can be told from its consequences. */
#ifndef TMS_SIM_FINDINGS_H
#define TMS_SIM_FINDINGS_H

#include "sim/context.h"

typedef struct {
    uint64_t count;
    tms_ps first_ps;
    tms_origin origin;
    uint32_t detail; /* of the first occurrence, such as the byte at fault */
} tms_tally;

/* Counts one occurrence and tells the listeners. A NULL `rule` counts in silence. */
void tms_tally_hit(tms_tally *tally, const tms_subject *subject, const tms_rule *rule,
                   tms_ps now_ps, uint32_t detail);

/* Findings are merged by cause, so neither list grows with the input or the board. */
enum { TMS_FINDINGS_MAX = 192, TMS_MARGINS_MAX = TMS_BUSES_MAX * 8 };

typedef struct {
    tms_finding items[TMS_FINDINGS_MAX];
    struct {
        const tms_type *type;
        const char *topic;
        size_t last_chip;
    } keys[TMS_FINDINGS_MAX];
    size_t count;
    tms_margin margins[TMS_MARGINS_MAX];
    size_t margin_count;
} tms_finding_list;

typedef struct {
    const tms_rule *rule;
    tms_severity severity;
    const char *topic; /* tells apart the causes that share a rule; a string that lasts */
} tms_cause;

/* Returns the new finding, to be worded; or NULL when the tally is empty, or was merged into a
 * finding of the same cause, bus and chip type. */
tms_finding *tms_finding_add_cause(tms_finding_list *list, const tms_subject *subject,
                                   tms_cause cause, const tms_tally *tally);
/* The same, for a rule with one cause and its usual severity. */
tms_finding *tms_finding_add(tms_finding_list *list, const tms_subject *subject,
                             const tms_rule *rule, const tms_tally *tally);

/* Append to the message or the advice. `finding` may be NULL. */
void tms_finding_state(tms_finding *finding, const char *format, ...) TMS_PRINTF(2, 3);
void tms_finding_advise(tms_finding *finding, const char *format, ...) TMS_PRINTF(2, 3);

/* Drops what a graver finding of the same rule and bus covers, and sorts by severity and time. */
void tms_findings_finish(tms_finding_list *list);

/* A subject as findings name it: "u1 (TM2665)". */
typedef struct {
    char text[80];
} tms_label;

tms_label tms_label_of(const tms_subject *subject);

static inline const char *tms_plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

#endif
