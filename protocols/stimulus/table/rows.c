#include "protocols/stimulus/table/rows.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void start_pass(tms_rows *rows, tms_lines lines) {
    rows->lines = lines;
    rows->lines.number = rows->preamble_lines;
    rows->has_ended = false;
    rows->is_cut = false;
    rows->stamp_count = 0;
    rows->reader->warning[0] = '\0';
}

tms_status tms_rows_open(tms_rows *rows, tms_reader *reader, tms_source *source,
                         tms_outline *outline, tms_error *error) {
    const char *const name = tms_source_name(source);
    tms_window head;
    const tms_status status = tms_source_peek(source, TMS_WINDOW_MAX, &head, error);
    if (status != TMS_OK) {
        return status;
    }
    if (!tms_outline_find(&head, outline)) {
        return tms_fail(error, TMS_ERR_INPUT, "%s: no table was found in it", name);
    }
    if (outline->column_count > TMS_COLUMNS_MAX) {
        return tms_fail(error, TMS_ERR_LIMIT, "%s: the table has more than the limit of %d columns",
                        name, TMS_COLUMNS_MAX);
    }
    *rows = (tms_rows){
        .reader = reader,
        .source = source,
        .style = outline->style,
        .data_offset = outline->preamble.size,
        .preamble_lines = outline->preamble_lines,
        .column_count = outline->column_count,
        .time_column = outline->time_column,
    };
    start_pass(rows, (tms_lines){.window = head, .offset = rows->data_offset});
    return TMS_OK;
}

tms_status tms_rows_restart(tms_rows *rows, tms_error *error) {
    tms_window head;
    tms_status status = tms_source_rewind(rows->source, error);
    if (status == TMS_OK) {
        status = tms_source_peek(rows->source, rows->data_offset, &head, error);
        tms_source_consume(rows->source, rows->data_offset);
    }
    start_pass(rows, (tms_lines){.source = rows->source});
    return status;
}

tms_status tms_rows_next_line(tms_rows *rows, tms_error *error) {
    const tms_status status = tms_lines_next(&rows->lines, error);
    rows->has_ended = rows->lines.line.text == NULL;
    return status;
}

static bool is_comment(const tms_rows *rows) {
    const tms_span first = rows->row.cells[0];
    if (rows->style.separator == ';' && tms_span_starts(rows->lines.line, "; ")) {
        return rows->row.count < rows->column_count;
    }
    /* A spreadsheet's "#N/A" in the first cell of a full row is bad data. */
    const bool is_full = rows->row.count == rows->column_count && !tms_span_starts(first, "# ");
    return first.size > 0 && !tms_is_digit(first.text[0]) &&
           (tms_span_until(first, ";%`") == 0 || tms_span_starts(first, "//") ||
            (first.text[0] == '#' && !is_full));
}

/* A writer that follows the locale can put a decimal comma among its separating commas. */
static bool mend_time(tms_rows *rows) {
    tms_row *const row = &rows->row;
    tms_span *const cells = row->cells;
    if (row->count != rows->column_count + 1 || rows->style.separator != ',' ||
        rows->time_column != 0 || cells[1].text != cells[0].text + cells[0].size + 1 ||
        tms_span_until(cells[0], ".eE") < cells[0].size ||
        cells[1].size < (rows->may_split_times ? 1 : 6)) {
        return false;
    }
    cells[0].size += 1 + cells[1].size;
    row->count--;
    memmove(&cells[1], &cells[2], (row->count - 1) * sizeof cells[0]);
    return true;
}

bool tms_rows_split(tms_rows *rows) {
    tms_row_split(&rows->row, rows->lines.line, rows->style);
    if (rows->row.count == 0 || is_comment(rows)) {
        return false;
    }
    rows->is_mended = mend_time(rows);
    return true;
}

tms_status tms_rows_next(tms_rows *rows, tms_error *error) {
    tms_status status = TMS_OK;
    do {
        status = tms_rows_next_line(rows, error);
    } while (!rows->has_ended && !tms_rows_split(rows));
    return status;
}

static tms_status too_late(const tms_rows *rows, tms_error *error) {
    (void)tms_rows_fail(rows, error,
                        "the time overflows: it lies more than the limit of 100 days after the "
                        "first row. If its unit is wrong, give the right one with --timescale.");
    return TMS_ERR_LIMIT;
}

tms_status tms_rows_take_stamp(tms_rows *rows, tms_span cell, tms_error *error) {
    tms_stamp stamp;
    tms_tick unit;
    if (!tms_cell_stamp(cell, &stamp, &unit)) {
        return tms_rows_fail(rows, error, "'%s' in column %zu is not a time",
                             tms_span_words(cell).text, rows->time_column + 1);
    }
    if (stamp.whole == TMS_STAMP_HUGE || stamp.whole == -TMS_STAMP_HUGE) {
        return too_late(rows, error);
    }
    if (rows->stamp_count == 0) {
        rows->first = stamp;
        rows->cell_unit = unit;
    } else if (unit.ps != rows->cell_unit.ps || unit.ticks != rows->cell_unit.ticks) {
        return tms_rows_fail(rows, error,
                             "the time '%s' is not in the unit of the first row. Write every time "
                             "in one unit, and name it in the header: 'Time (us)'.",
                             tms_span_words(cell).text);
    } else if (tms_stamp_is_before(stamp, rows->stamp)) {
        return tms_rows_fail(rows, error,
                             "time runs backwards: '%s' is earlier than the row before. Sort the "
                             "rows by time, and keep one capture to a file.",
                             tms_span_words(cell).text);
    }
    rows->stamp = stamp;
    rows->stamp_count++;
    return TMS_OK;
}

tms_status tms_rows_time(const tms_rows *rows, tms_ps *time_ps, tms_error *error) {
    *time_ps = tms_stamp_distance(rows->first, rows->stamp, rows->tick);
    return *time_ps == TMS_NEVER ? too_late(rows, error) : TMS_OK;
}

bool tms_rows_may_be_cut_at(const tms_rows *rows, size_t column) {
    return rows->lines.is_unended && column + 1 >= rows->row.count;
}

void tms_rows_cut(tms_rows *rows) {
    char sentence[96];
    snprintf(sentence, sizeof sentence,
             "The file is cut off in line %" PRIu64 "; it was read up to there.",
             rows->lines.number);
    tms_reader_warn(rows->reader, sentence);
    rows->is_cut = true;
    rows->has_ended = true;
}

tms_status tms_rows_fail(const tms_rows *rows, tms_error *error, const char *format, ...) {
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return tms_fail(error, TMS_ERR_INPUT, "%s:%" PRIu64 ": %s", tms_source_name(rows->source),
                    rows->lines.number, cause);
}

void tms_rows_warn(const tms_rows *rows, const char *format, ...) {
    char *const warning = rows->reader->warning;
    const size_t size = sizeof rows->reader->warning;
    if (warning[0] != '\0') {
        return;
    }
    const size_t used = (size_t)snprintf(warning, size, "Line %" PRIu64 ": ", rows->lines.number);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning + used, size - used, format, arguments);
    va_end(arguments);
}
