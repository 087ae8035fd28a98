/* Deciding which column holds the time, and how long one of its units is. */
#ifndef TMS_TABLE_TIMEBASE_H
#define TMS_TABLE_TIMEBASE_H

#include "protocols/stimulus/grid.h"
#include "protocols/stimulus/table/survey.h"
#include "protocols/stimulus/table/writers.h"

/* All that is known about a table from its head. */
typedef struct {
    tms_outline outline;
    const tms_writer *writer;
    tms_survey survey;
    tms_row listed; /* the channels that the preamble lists */
} tms_table_head;

typedef struct {
    size_t column;    /* where the table has its time, or TMS_NONE */
    bool counts_rows; /* that column is missing or useless: each row is one tick */
    tms_tick tick;
    double rate_hz;  /* stated, or shown by a row for every sample; else 0 */
    bool is_rounded; /* the times were rounded, and belong on `grid` */
    tms_grid grid;
    tms_ps row_ps;     /* how long the last row lasts, where every sample has a row */
    tms_ps length_ps;  /* as the preamble states it, or 0 */
    const char *guess; /* what had to be assumed, or NULL */
    const char *doubt; /* why the times may be somewhat wrong, or NULL */
} tms_timebase;

/* `name` is the file's, for messages. */
tms_status tms_timebase_find(tms_timebase *timebase, const tms_table_head *head,
                             const tms_reader_options *options, const char *name, tms_error *error);

#endif
