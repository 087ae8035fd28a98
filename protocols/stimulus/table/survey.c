#include "protocols/stimulus/table/survey.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    uint64_t plain;
    uint64_t like_thousands;
    uint64_t like_decimals;
} mark_counts;

uint64_t tms_row_hash(const tms_row *row, size_t time_column) {
    const uint64_t prime = UINT64_C(0x100000001B3); /* FNV-1a's */
    uint64_t hash = 1;
    for (size_t column = 0; column < row->count; column++) {
        for (size_t i = 0; i < row->cells[column].size && column != time_column; i++) {
            hash = (hash ^ (uint8_t)row->cells[column].text[i]) * prime;
        }
        hash *= prime;
    }
    return hash;
}

static uint64_t common_divisor(uint64_t a, uint64_t b) {
    while (b != 0) {
        const uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* A point groups thousands only where the comma is the decimal mark, as semicolons suggest. */
static void count_marks(mark_counts *marks, tms_span cell, char separator) {
    cell = tms_span_trim(cell, "-");
    const size_t mark = tms_span_until(cell, ".,");
    if (mark == cell.size) {
        marks->plain++;
    } else if (mark >= 1 && mark <= 3 && cell.size == mark + 4 && cell.text[0] != '0' &&
               (cell.text[mark] == ',' || separator == ';')) {
        marks->like_thousands++;
    } else {
        marks->like_decimals++;
    }
}

static void add_stamp(tms_time_survey *time, tms_stamp before, tms_stamp stamp) {
    time->last = (double)stamp.whole + stamp.fraction;
    if (time->count++ == 0) {
        time->first = time->last;
    } else {
        const double step = (double)(stamp.whole - before.whole) + stamp.fraction - before.fraction;
        time->has_repeats |= step <= 0;
        time->most_step = fmax(time->most_step, step);
        if (step > 0 && (time->least_step == 0 || step < time->least_step)) {
            time->least_step = step;
        }
    }
    time->has_fractions |= stamp.fraction != 0;
    time->divisor = common_divisor((uint64_t)llabs(stamp.whole), time->divisor);
}

static void add_cells(tms_survey *survey, const tms_rows *rows, tms_span time) {
    for (size_t i = 0; i < rows->column_count; i++) {
        tms_column_survey *const column = &survey->columns[i];
        const tms_span cell = tms_cell(&rows->row, i);
        const tms_cell_kind kind = tms_cell_kind_of(cell);
        column->counts[kind]++;
        survey->has_volts |= kind == TMS_CELL_NUMBER && cell.text != time.text;
        if (column->first_known == TMS_CELL_UNKNOWN && kind < TMS_CELL_UNKNOWN) {
            column->first_known = kind;
        }
        column->differs_from_time |=
            cell.size != time.size || memcmp(cell.text, time.text, cell.size) != 0;
    }
}

void tms_survey_head(tms_survey *survey, tms_rows *rows) {
    const size_t time_column = rows->time_column == TMS_NONE ? 0 : rows->time_column;
    mark_counts marks = {0};
    uint64_t last_hash = 0;
    *survey = (tms_survey){0};
    for (size_t i = 0; i < rows->column_count; i++) {
        survey->columns[i].first_known = TMS_CELL_UNKNOWN;
    }
    while (tms_rows_next(rows, NULL) == TMS_OK && !rows->has_ended) {
        if (rows->lines.is_unended && survey->row_count > 1) {
            break; /* it may be cut off */
        }
        const tms_span time = tms_cell(&rows->row, time_column);
        const tms_stamp before = rows->stamp;
        if (survey->time.count == survey->row_count &&
            tms_rows_take_stamp(rows, time, NULL) == TMS_OK) {
            add_stamp(&survey->time, before, rows->stamp);
        }
        count_marks(&marks, time, rows->style.separator);
        add_cells(survey, rows, time);
        const uint64_t hash = tms_row_hash(&rows->row, time_column);
        survey->changing_rows += survey->row_count > 0 && hash != last_hash ? 1 : 0;
        survey->row_count++;
        last_hash = hash;
    }
    survey->time.cell_unit = rows->cell_unit;
    survey->time.may_be_grouped =
        marks.plain > 0 && marks.like_thousands > 0 && marks.like_decimals == 0;
}
