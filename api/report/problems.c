/* Remarks, findings and failed expectations, written as a compiler writes errors. */
#include <inttypes.h>

#include "api/report/report.h"

enum { FINDINGS_MAX = 10 };

typedef struct {
    const tms_report *report;
    tms_terminal terminal;
    bool needs_gap; /* from the table above */
} printer;

/* Starts a problem's first line and returns the column reached. */
static uint32_t begin(printer *p, tms_origin origin) {
    if (p->needs_gap) {
        fputc('\n', p->terminal.out);
        p->needs_gap = false;
    }
    return origin.file != NULL ? tms_terminal_print(&p->terminal, TMS_STYLE_BOLD, "%s",
                                                    tms_origin_text(origin).text)
                               : 0;
}

static void print_remarks(printer *p) {
    size_t count = 0;
    const tms_remark *const remarks = tms_remarks(p->report->board, &count);
    for (size_t i = 0; i < count; i++) {
        if (p->report->is_quiet && remarks[i].severity == TMS_NOTE) {
            continue;
        }
        begin(p, (tms_origin){0});
        const uint32_t column =
            tms_terminal_print(&p->terminal, tms_severity_style(remarks[i].severity),
                               "%s: ", tms_severity_name(remarks[i].severity));
        tms_terminal_wrap(&p->terminal, column, 2, remarks[i].text);
    }
}

static void print_finding(printer *p, const tms_finding *finding) {
    const tms_terminal *const terminal = &p->terminal;
    uint32_t column = begin(p, finding->origin);
    column += tms_terminal_print(
        terminal, finding->allowed ? TMS_STYLE_FAINT : tms_severity_style(finding->severity),
        "%s[%s]%s", tms_severity_name(finding->severity), finding->rule->name,
        finding->allowed ? " (allowed)" : "");
    char times[40] = "";
    if (finding->count > 1) {
        snprintf(times, sizeof times, ", %" PRIu64 " times", finding->count);
    }
    char text[sizeof finding->message + sizeof finding->advice + 100];
    snprintf(text, sizeof text, " at %s%s: %s%s%s", tms_time_text(finding->first_ps).text, times,
             finding->message, finding->advice[0] != '\0' ? "\n" : "", finding->advice);
    tms_terminal_wrap(terminal, column, 2, text);
}

static void print_findings(printer *p) {
    size_t count = 0;
    const tms_finding *const findings = tms_findings(p->report->board, &count);
    size_t due = 0;
    /* What is allowed comes last, so that it cannot crowd out what fails the run. */
    for (int32_t pass = 0; pass < (p->report->is_quiet ? 1 : 2); pass++) {
        for (size_t i = 0; i < count; i++) {
            const bool is_due = findings[i].allowed == (pass == 1) &&
                                !(p->report->is_quiet && findings[i].severity == TMS_NOTE);
            if (is_due && (due++ < FINDINGS_MAX || p->report->shows_all)) {
                print_finding(p, &findings[i]);
            }
        }
    }
    if (due > FINDINGS_MAX && !p->report->shows_all) {
        tms_terminal_print(&p->terminal, TMS_STYLE_FAINT, "and %zu more (--all lists them)\n",
                           due - FINDINGS_MAX);
    }
    if (due > 0 && p->terminal.is_tty && !p->report->is_quiet) {
        tms_terminal_print(&p->terminal, TMS_STYLE_FAINT,
                           "'tmsim explain %s' gives the limit, the causes and the fix.\n",
                           findings->rule->name);
    }
}

static void print_failures(printer *p, const tms_expectations *expectations) {
    for (size_t i = 0; i < expectations->failure_count; i++) {
        const tms_failed_expectation *const failure = &expectations->failures[i];
        uint32_t column = begin(p, failure->origin);
        column += tms_terminal_print(&p->terminal, TMS_STYLE_ERROR, "failed expectation");
        column += tms_terminal_print(&p->terminal, TMS_STYLE_PLAIN,
                                     " at %s: ", tms_time_text(failure->time_ps).text);
        tms_terminal_wrap(&p->terminal, column, 2, failure->message);
    }
    if (expectations->failed > expectations->failure_count) {
        tms_terminal_print(&p->terminal, TMS_STYLE_FAINT, "and %" PRIu64 " more that failed\n",
                           expectations->failed - expectations->failure_count);
    }
}

void tms_print_problems(const tms_report *report, const tms_terminal *terminal) {
    printer p = {.report = report, .terminal = *terminal, .needs_gap = !report->is_quiet};
    /* In a file or a pipe each message stays on one line, for grep and for editors. */
    if (!terminal->is_tty) {
        p.terminal.columns = UINT32_MAX;
    }
    print_remarks(&p);
    print_findings(&p);
    for (size_t i = 0; i < TMS_REPORT_SCRIPTS; i++) {
        if (report->expectations[i] != NULL) {
            print_failures(&p, report->expectations[i]);
        }
    }
}
