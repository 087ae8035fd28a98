/* The figures that the summary and the JSON report share. */
#include <inttypes.h>
#include <math.h>

#include "api/report/report.h"

static void count_problem(tms_totals *totals, tms_severity severity) {
    totals->errors += severity == TMS_ERROR ? 1 : 0;
    totals->warnings += severity == TMS_WARNING ? 1 : 0;
}

tms_totals tms_report_totals(const tms_report *report) {
    tms_totals totals = {0};
    size_t count = 0;
    const tms_finding *const findings = tms_findings(report->board, &count);
    for (size_t i = 0; i < count; i++) {
        if (findings[i].allowed) {
            totals.allowed++;
        } else {
            count_problem(&totals, findings[i].severity);
        }
    }
    const tms_remark *const remarks = tms_remarks(report->board, &count);
    for (size_t i = 0; i < count; i++) {
        count_problem(&totals, remarks[i].severity);
    }
    for (size_t i = 0; i < TMS_REPORT_SCRIPTS; i++) {
        if (report->expectations[i] != NULL) {
            totals.expectations += report->expectations[i]->checked;
            totals.failed_expectations += report->expectations[i]->failed;
            totals.unreached_expectations += report->expectations[i]->unreached;
        }
    }
    totals.has_failed = totals.errors > 0 || totals.failed_expectations > 0 ||
                        (report->is_strict && totals.warnings > 0);
    return totals;
}

tms_supply tms_report_supply(tms_board *board) {
    tms_supply supply = {.dissipation_mw = -1};
    for (size_t chip = 0; chip < tms_chip_count(board); chip++) {
        tms_chip_state state;
        tms_chip_state_get(board, chip, &state);
        supply.mean_ma += state.supply_mean_ma;
        supply.peak_ma += state.supply_peak_ma;
        if (state.dissipation_mw >= 0) {
            supply.dissipation_mw = fmax(supply.dissipation_mw, 0) + state.dissipation_mw;
        }
    }
    return supply;
}

tms_origin_words tms_origin_text(tms_origin origin) {
    tms_origin_words words = {""};
    if (origin.file != NULL) {
        snprintf(words.text, sizeof words.text, "%.1000s:%" PRIu32 ": ", origin.file, origin.line);
    }
    return words;
}
