#include "viewer/notices.h"

#include <stdlib.h>
#include <string.h>

enum { FIRMWARE_NOTICES_MAX = 16 };

static int by_time(const void *a, const void *b) {
    const notice *const first = a;
    const notice *const second = b;
    if (first->time_ps != second->time_ps) {
        return first->time_ps < second->time_ps ? -1 : 1;
    }
    return strcmp(first->text, second->text);
}

static notice make_notice(tms_severity severity, const char *title, tms_ps time_ps,
                          tms_origin origin, const char *message, const char *advice) {
    notice made = {severity, "", "", time_ps, TMS_NEVER, TMS_NONE, 1};
    char place[160] = "";
    if (origin.file != NULL) {
        const char *const slash = strrchr(origin.file, '/');
        snprintf(place, sizeof place, "%s:%u: ", slash != NULL ? slash + 1 : origin.file,
                 (unsigned)origin.line);
    }
    snprintf(made.title, sizeof made.title, "%s", title);
    snprintf(made.text, sizeof made.text, "%s%.850s\n%s", place, message, advice);
    tms_make_printable(made.text);
    return made;
}

static notice from_finding(const tms_finding *found) {
    notice made = make_notice(found->allowed ? TMS_NOTE : found->severity, found->rule->name,
                              found->first_ps, found->origin, found->message, found->advice);
    made.limit_ps = found->limit_ps;
    made.chip = found->chip;
    made.count = found->count;
    return made;
}

/* Takes "warning: TEXT", and "SEVERITY[RULE] at TIME[, N times]: TEXT" unless the replay found it
 * too. */
static bool from_report_line(tms_board *board, const char *line, notice *made) {
    const char *const colon = strstr(line, ": ");
    const tms_severity severity = line[0] == 'e' ? TMS_ERROR : TMS_WARNING;
    char rule[64] = "about the firmware";
    char when[40] = "";
    const bool is_finding = sscanf(line, "%*[a-z][%63[^]]] at %39[^,:]", rule, when) == 2;
    if (colon == NULL || line[0] == ' ' || (is_finding && tms_has_finding(board, rule))) {
        return false;
    }
    tms_ps time_ps = 0;
    const bool is_timed = tms_parse_time(when, &time_ps, NULL) == TMS_OK;
    *made =
        make_notice(severity, rule, is_timed ? time_ps : TMS_NEVER, (tms_origin){0}, colon + 2, "");
    return true;
}

static size_t read_firmware_report(tms_board *board, FILE *report, notice *notices) {
    size_t count = 0;
    char line[2048];
    rewind(report);
    while (count < FIRMWARE_NOTICES_MAX && fgets(line, sizeof line, report) != NULL) {
        line[strcspn(line, "\n")] = '\0';
        count += from_report_line(board, line, &notices[count]) ? 1 : 0;
    }
    return count;
}

notice *notices_collect(tms_session *session, FILE *firmware_report, size_t *count) {
    tms_board *const board = tms_session_board(session);
    size_t finding_count = 0;
    size_t remark_count = 0;
    const tms_finding *const findings = tms_findings(board, &finding_count);
    const tms_remark *const remarks = tms_remarks(board, &remark_count);
    const tms_expectations *const expected = tms_session_expectations(session);
    const size_t failure_count = expected != NULL ? expected->failure_count : 0;
    notice *const notices = calloc(
        finding_count + remark_count + failure_count + FIRMWARE_NOTICES_MAX, sizeof *notices);
    if (notices == NULL) {
        return NULL;
    }
    notice *next = notices;
    for (size_t i = 0; i < finding_count; i++) {
        *next++ = from_finding(&findings[i]);
    }
    for (size_t i = 0; i < failure_count; i++) {
        const tms_failed_expectation *const failure = &expected->failures[i];
        *next++ = make_notice(TMS_ERROR, "failed expectation", failure->time_ps, failure->origin,
                              failure->message, "");
    }
    /* How the firmware's waveform was read is no news to its author. */
    for (size_t i = 0; i < remark_count && firmware_report == NULL; i++) {
        *next++ = make_notice(remarks[i].severity, "about the input", TMS_NEVER, (tms_origin){0},
                              remarks[i].text, "");
    }
    next += firmware_report != NULL ? read_firmware_report(board, firmware_report, next) : 0;
    *count = (size_t)(next - notices);
    qsort(notices, *count, sizeof *notices, by_time);
    return notices;
}
