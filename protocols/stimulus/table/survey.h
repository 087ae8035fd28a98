/* What the first rows of a table hold. The meaning of its columns is decided from this. */
#ifndef TMS_TABLE_SURVEY_H
#define TMS_TABLE_SURVEY_H

#include "protocols/stimulus/table/rows.h"

typedef struct {
    uint32_t counts[TMS_CELL_KINDS];
    tms_cell_kind first_known; /* TMS_CELL_UNKNOWN if it never has a level */
    bool differs_from_time;    /* some cell is not a copy of the row's time */
} tms_column_survey;

/* About the time column, or about the first if no heading marks one. */
typedef struct {
    uint64_t count; /* of the stamps before the first that is unreadable or out of order */
    double first;
    double last;
    double least_step; /* above zero; 0 if time stands still */
    double most_step;
    bool has_repeats;
    bool has_fractions;
    uint64_t divisor;    /* the greatest common one of their whole parts */
    bool may_be_grouped; /* "500" and "1,250" are there, but no "0,5" or "1,25" */
    tms_tick cell_unit;
} tms_time_survey;

typedef struct {
    uint64_t row_count;
    uint64_t changing_rows; /* whose other cells differ from those of the row before */
    bool has_volts;         /* a number other than 0 and 1, outside the time column */
    tms_time_survey time;
    tms_column_survey columns[TMS_COLUMNS_MAX];
} tms_survey;

/* Reads the rows that tms_rows_open() readied. Bad cells are left for a pass to report. */
void tms_survey_head(tms_survey *survey, tms_rows *rows);

/* The same for rows that are the same but for their time. */
uint64_t tms_row_hash(const tms_row *row, size_t time_column);

#endif
