/* Finding a table in the head of a file: its separator, its header and its first row of data. */
#ifndef TMS_TABLE_OUTLINE_H
#define TMS_TABLE_OUTLINE_H

#include "protocols/stimulus/table/labels.h"
#include "protocols/stimulus/table/lines.h"

/* Its spans point into the head. */
typedef struct {
    tms_row_style style;
    tms_row names; /* no cells when there is no header */
    tms_row units; /* likewise */
    size_t column_count;
    size_t time_column; /* TMS_NONE unless a heading marks one */
    tms_time_label time_label;
    tms_span preamble; /* everything before the data */
    uint64_t preamble_lines;
} tms_outline;

/* False when the text is no table; in particular, for every stimulus script. */
bool tms_outline_find(const tms_window *head, tms_outline *outline);

#endif
