/* The ways in which a run is told: summary, JSON, log and progress bar. */
#ifndef TMS_REPORT_REPORT_H
#define TMS_REPORT_REPORT_H

#include <time.h>

#include "tmsim.h"

enum { TMS_REPORT_SCRIPTS = 2 };

typedef struct {
    tms_board *board;
    const char *input; /* NULL when the caller drove the pins */
    const tms_expectations *expectations[TMS_REPORT_SCRIPTS]; /* of --init, of the input; or NULL */
    bool is_strict;
    bool is_quiet;
    bool shows_all;
} tms_report;

typedef struct {
    size_t errors; /* these two count findings and remarks, but not what is allowed */
    size_t warnings;
    size_t allowed;
    uint64_t expectations;
    uint64_t failed_expectations;
    uint64_t unreached_expectations;
    bool has_failed;
} tms_totals;

/* The whole board's supply current. The peak has every chip at its own peak at once. */
typedef struct {
    double mean_ma;
    double peak_ma;
    double dissipation_mw; /* of the chips that have `vf`; negative if none has */
} tms_supply;

tms_totals tms_report_totals(const tms_report *report);
tms_supply tms_report_supply(tms_board *board);
/* "x.stim:12: ", or "" without a script. */
typedef struct {
    char text[1024];
} tms_origin_words;
tms_origin_words tms_origin_text(tms_origin origin);

tms_status tms_report_text(const tms_report *report, FILE *out, tms_error *error);
/* Whether this build can write JSON. */
tms_status tms_report_json_check(tms_error *error);
tms_status tms_report_json(const tms_report *report, FILE *out, tms_error *error);

/* The parts of the summary. */
void tms_print_margins(const tms_report *report, const tms_terminal *terminal);
void tms_print_problems(const tms_report *report, const tms_terminal *terminal);
/* One chip's LEDs by row and column, beside their levels. */
void tms_draw_chip(tms_board *board, size_t chip, const tms_terminal *terminal);
/* Every LED where the layout puts it, shrunk to `rows_max` lines if need be. */
tms_status tms_draw_board(tms_board *board, uint32_t rows_max, const tms_terminal *terminal,
                          tms_error *error);

typedef struct tms_log tms_log;

/* NULL when out of memory. */
tms_log *tms_log_start(tms_board *board, FILE *out, bool shows_all);
/* Prints what is held back, so that others may print after it. `log` may be NULL. */
void tms_log_flush(tms_log *log);
/* Prints the transfers that are still open, and frees `log`, which may be NULL. */
void tms_log_end(tms_log *log);

typedef struct {
    clock_t start;
    int32_t percent; /* on the screen; 0 while there is no bar */
} tms_progress;

/* Makes a replay with these options draw a bar, if standard error is a terminal. */
void tms_progress_start(tms_progress *progress, tms_capture_options *options);
void tms_progress_end(tms_progress *progress);

#endif
