#include "sim/findings.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "sim/kernel.h"

void tms_tally_hit(tms_tally *tally, const tms_subject *subject, const tms_rule *rule,
                   tms_ps now_ps, uint32_t detail) {
    if (tally->count++ == 0) {
        tally->first_ps = now_ps;
        tally->origin = subject->context->origin;
        tally->detail = detail;
    }
    if (rule != NULL && tms_is_heard(subject)) {
        tms_announce(subject, (tms_event){.kind = TMS_EVENT_FAULT,
                                          .time_ps = now_ps,
                                          .rule = rule,
                                          .severity = rule->severity});
    }
}

static void merge(tms_finding_list *list, size_t index, const tms_subject *subject,
                  const tms_tally *tally) {
    tms_finding *const finding = &list->items[index];
    if (list->keys[index].last_chip == subject->chip) {
        finding->count += tally->count;
    } else {
        /* Chips that hear the same traffic each count the same occurrences. */
        finding->chip_count++;
        finding->count = tally->count > finding->count ? tally->count : finding->count;
        list->keys[index].last_chip = subject->chip;
    }
    if (tally->first_ps < finding->first_ps) {
        finding->first_ps = tally->first_ps;
        finding->origin = tally->origin;
    }
}

tms_finding *tms_finding_add_cause(tms_finding_list *list, const tms_subject *subject,
                                   tms_cause cause, const tms_tally *tally) {
    if (tally->count == 0) {
        return NULL;
    }
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i].rule == cause.rule && list->items[i].severity == cause.severity &&
            list->items[i].bus == subject->bus && list->keys[i].type == subject->type &&
            strcmp(list->keys[i].topic, cause.topic) == 0) {
            merge(list, i, subject, tally);
            return NULL;
        }
    }
    if (list->count == TMS_FINDINGS_MAX) {
        return NULL;
    }
    list->keys[list->count].type = subject->type;
    list->keys[list->count].topic = cause.topic;
    list->keys[list->count].last_chip = subject->chip;
    list->items[list->count] = (tms_finding){
        .rule = cause.rule,
        .severity = cause.severity,
        .bus = subject->bus,
        .chip = subject->chip,
        .chip_count = 1,
        .count = tally->count,
        .first_ps = tally->first_ps,
        .measured_ps = TMS_NEVER,
        .limit_ps = TMS_NEVER,
        .origin = tally->origin,
    };
    return &list->items[list->count++];
}

tms_finding *tms_finding_add(tms_finding_list *list, const tms_subject *subject,
                             const tms_rule *rule, const tms_tally *tally) {
    return tms_finding_add_cause(list, subject, (tms_cause){rule, rule->severity, ""}, tally);
}

TMS_PRINTF(3, 0)
static void append(char *text, size_t size, const char *format, va_list arguments) {
    const size_t used = strlen(text);
    vsnprintf(text + used, size - used, format, arguments);
}

void tms_finding_state(tms_finding *finding, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (finding != NULL) {
        append(finding->message, sizeof finding->message, format, arguments);
    }
    va_end(arguments);
}

void tms_finding_advise(tms_finding *finding, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (finding != NULL) {
        append(finding->advice, sizeof finding->advice, format, arguments);
    }
    va_end(arguments);
}

static bool is_covered(const tms_finding_list *list, const tms_finding *finding) {
    for (size_t i = 0; i < list->count; i++) {
        const tms_finding *const other = &list->items[i];
        if (other->rule == finding->rule && other->bus == finding->bus &&
            other->severity > finding->severity) {
            return true;
        }
    }
    return false;
}

static bool ranks_above(const tms_finding *a, const tms_finding *b) {
    return a->severity != b->severity ? a->severity > b->severity : a->first_ps < b->first_ps;
}

void tms_findings_finish(tms_finding_list *list) {
    /* An insertion sort, because it is stable. */
    for (size_t i = 1; i < list->count; i++) {
        const tms_finding finding = list->items[i];
        size_t place = i;
        for (; place > 0 && ranks_above(&finding, &list->items[place - 1]); place--) {
            list->items[place] = list->items[place - 1];
        }
        list->items[place] = finding;
    }
    const size_t sorted = list->count;
    list->count = 0;
    for (size_t i = 0; i < sorted; i++) {
        if (!is_covered(list, &list->items[i])) {
            memmove(&list->items[list->count++], &list->items[i], sizeof list->items[i]);
        }
    }
}

tms_label tms_label_of(const tms_subject *subject) {
    tms_label label;
    snprintf(label.text, sizeof label.text, "%s (%s)", subject->name, subject->type->title);
    return label;
}
