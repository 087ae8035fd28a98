/* The lines of a text, ended by LF, CR LF or CR, and their cells. */
#ifndef TMS_TABLE_LINES_H
#define TMS_TABLE_LINES_H

#include "protocols/stimulus/source.h"
#include "protocols/stimulus/table/span.h"

/* Start from {.source = source} to stream, or {.window = head} for the whole lines of a head. */
typedef struct {
    tms_source *source;
    tms_window window;
    size_t offset;   /* of the next line, in the window */
    tms_span line;   /* its text is NULL at the end */
    uint64_t number; /* of `line`, from 1 */
    bool is_unended; /* `line` is the last, and has no line end */
} tms_lines;

/* Cannot fail without a source. */
tms_status tms_lines_next(tms_lines *lines, tms_error *error);
/* Passes over lines that are copies of the present one, and returns how many. It may stop early. */
uint64_t tms_lines_skip_copies(tms_lines *lines);

enum { TMS_COLUMNS_MAX = 256 };

typedef struct {
    tms_span cells[TMS_COLUMNS_MAX + 1]; /* without quotes or padding */
    size_t count; /* up to the last that is not empty; over TMS_COLUMNS_MAX if there are too many */
} tms_row;

typedef struct {
    char separator;       /* a space stands for any run of blanks */
    size_t skipped_cells; /* where an oscilloscope lists its settings beside the data */
} tms_row_style;

void tms_row_split(tms_row *row, tms_span line, tms_row_style style);

static inline tms_span tms_cell(const tms_row *row, size_t column) {
    return column < row->count ? row->cells[column] : (tms_span){"", 0};
}

/* The first cell that is one of `choices`, as for tms_span_is(), or TMS_NONE. */
size_t tms_row_find(const tms_row *row, const char *choices);

#endif
