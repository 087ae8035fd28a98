/* The rows of data in a table, with their time stamps checked, as often as they are wanted. */
#ifndef TMS_TABLE_ROWS_H
#define TMS_TABLE_ROWS_H

#include "protocols/stimulus/reader.h"
#include "protocols/stimulus/table/outline.h"

typedef struct {
    tms_reader *reader; /* for its warning */
    tms_source *source;
    tms_row_style style;
    size_t data_offset;
    uint64_t preamble_lines;
    size_t column_count;
    size_t time_column;   /* TMS_NONE: the stamp is the row's index */
    bool may_split_times; /* even "0,5" is one time, if the row has a cell too many */
    tms_tick tick;

    tms_lines lines;
    tms_row row;
    bool is_mended; /* two cells of `row` were joined into its time */
    bool has_ended;
    bool is_cut; /* the last line was dropped */
    uint64_t stamp_count;
    tms_stamp first;
    tms_stamp stamp;
    tms_tick cell_unit; /* the unit that the first time cell carries, as every other must */
} tms_rows;

/* Shows the source's head, finds the table in it and readies `rows` to read the head alone. */
tms_status tms_rows_open(tms_rows *rows, tms_reader *reader, tms_source *source,
                         tms_outline *outline, tms_error *error);
/* Goes to the top of the data, to read all of it. The head and the outline are then gone. */
tms_status tms_rows_restart(tms_rows *rows, tms_error *error);

/* Moves to the next line, or sets `has_ended`. */
tms_status tms_rows_next_line(tms_rows *rows, tms_error *error);
/* Splits the present line into `row`. False for a blank line or a comment. */
bool tms_rows_split(tms_rows *rows);
/* Both of those, until there is a row. */
tms_status tms_rows_next(tms_rows *rows, tms_error *error);

/* Reads `cell` into `stamp`. It is an error if it is no time, or earlier than the last. */
tms_status tms_rows_take_stamp(tms_rows *rows, tms_span cell, tms_error *error);
/* The time of `stamp`, counted from the first. */
tms_status tms_rows_time(const tms_rows *rows, tms_ps *time_ps, tms_error *error);

/* Whether the file's end, not the writer, may be why `column` is missing or unreadable. */
bool tms_rows_may_be_cut_at(const tms_rows *rows, size_t column);
/* Drops the last line with a warning, and ends the pass. */
void tms_rows_cut(tms_rows *rows);

/* Both put the place in front. Of several warnings the first stays. */
tms_status tms_rows_fail(const tms_rows *rows, tms_error *error, const char *format, ...)
    TMS_PRINTF(3, 4);
void tms_rows_warn(const tms_rows *rows, const char *format, ...) TMS_PRINTF(2, 3);

#endif
