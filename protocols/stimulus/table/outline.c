#include "protocols/stimulus/table/outline.h"

#include "protocols/stimulus/table/writers.h"

enum { PREAMBLE_LINES_MAX = 500 };

/* Tabs and semicolons come first, because they let a comma be the decimal mark. */
static const char separators[] = "\t;, ";

typedef struct {
    tms_outline *outline;
    tms_lines lines;
    tms_span previous;  /* the last line before this one that was not blank */
    size_t plain_lines; /* how many before this one were neither blank nor comments */
    bool follows_names; /* `previous` is the header */
    tms_row row;
} search;

static bool is_comment(tms_span line) {
    line = tms_span_trim(line, " \t\"");
    return tms_span_until(line, "#;%`") == 0 || tms_span_starts(line, "//") ||
           tms_span_starts(line, "meta samplerate") || tms_span_starts(line, "sep=");
}

static bool next_filled_line(tms_lines *lines) {
    do {
        (void)tms_lines_next(lines, NULL);
    } while (lines->line.text != NULL && tms_span_trim(lines->line, " \t,;\"").size == 0);
    return lines->line.text != NULL;
}

static void start_data(search *s, bool is_this_line) {
    const char *const head = (const char *)s->lines.window.data;
    const size_t offset = is_this_line ? (size_t)(s->lines.line.text - head) : s->lines.offset;
    s->outline->preamble = (tms_span){head, offset};
    s->outline->preamble_lines = s->lines.number - (is_this_line ? 1 : 0);
}

/* The column whose heading most surely marks the time, or TMS_NONE. */
static size_t find_time_column(const tms_row *row, tms_row_style style) {
    size_t best = TMS_NONE;
    tms_label_rank best_rank = TMS_LABEL_OTHER;
    const size_t count = row->count < 2 ? 0 : style.separator == ' ' ? 1 : row->count;
    for (size_t column = 0; column < count; column++) {
        const tms_label_rank rank = tms_time_label_of(row->cells[column]).rank;
        if (rank > best_rank && (column == 0 || rank > TMS_LABEL_IF_FIRST)) {
            best = column;
            best_rank = rank;
        }
    }
    return best;
}

/* Oscilloscopes write "Source,CH1" above "Second,Volt". */
static void take_names_above_units(search *s) {
    tms_outline *const outline = s->outline;
    const tms_span unit = tms_cell(&outline->names, 1);
    tms_row_split(&s->row, s->previous, outline->style);
    const tms_span corner = tms_cell(&s->row, 0);
    if (outline->time_column == 0 && s->row.count >= 2 &&
        tms_span_is(unit, "v|mv|(v)|(mv)|volt|volts|value") &&
        (corner.size == 0 || tms_span_is(corner, "source") ||
         tms_time_label_of(corner).rank != TMS_LABEL_OTHER)) {
        outline->units = outline->names;
        outline->names = s->row;
    }
}

/* Takes `line` as the header if one of its cells marks a time column. */
static bool take_header(search *s, tms_span line) {
    tms_outline *const outline = s->outline;
    for (const char *separator = separators; *separator != '\0'; separator++) {
        const tms_row_style style = {*separator, outline->style.skipped_cells};
        tms_row_split(&s->row, line, style);
        const size_t column = find_time_column(&s->row, style);
        if (column != TMS_NONE) {
            outline->style = style;
            outline->names = s->row;
            outline->units.count = 0;
            outline->time_column = column;
            take_names_above_units(s);
            return true;
        }
    }
    return false;
}

/* A row without digits right below the header gives units, unless it is a header itself. */
static bool take_units(search *s) {
    const tms_span line = s->lines.line;
    tms_row_split(&s->row, line, s->outline->style);
    const tms_span time = tms_cell(&s->row, s->outline->time_column);
    if (!s->follows_names || tms_span_until(line, "0123456789") < line.size ||
        s->row.count > s->outline->names.count || tms_span_until(time, ",;") < time.size ||
        tms_time_label_of(time).rank == TMS_LABEL_TIME) {
        return false;
    }
    s->outline->units = s->row;
    return true;
}

static bool is_phrase(tms_span cell) {
    return tms_span_until(cell, " \t") < cell.size;
}

static bool has_time_stamp(search *s) {
    tms_stamp stamp;
    tms_tick unit;
    tms_row_split(&s->row, s->lines.line, s->outline->style);
    /* In a script, "write 1, time" may stand above "write 2, 3". */
    const bool is_statement = s->outline->time_column != 0 && is_phrase(tms_cell(&s->row, 0)) &&
                              is_phrase(tms_cell(&s->outline->names, 0));
    return !is_statement &&
           tms_cell_stamp(tms_cell(&s->row, s->outline->time_column), &stamp, &unit);
}

/* Whether `line` holds only levels and numbers. One cell alone must be a level. */
static bool holds_values(tms_row *row, tms_span line, tms_row_style style) {
    tms_row_split(row, line, style);
    if (row->count == 1) {
        return style.separator == ',' && tms_cell_kind_of(row->cells[0]) <= TMS_CELL_HIGH;
    }
    for (size_t column = 0; column < row->count; column++) {
        if (tms_cell_kind_of(row->cells[column]) == TMS_CELL_TEXT) {
            return false;
        }
    }
    return row->count > 0;
}

static bool take_values(search *s) {
    for (const char *separator = separators; *separator != '\0'; separator++) {
        const tms_row_style style = {*separator, s->outline->style.skipped_cells};
        if (holds_values(&s->row, s->lines.line, style)) {
            s->outline->style = style;
            s->outline->column_count = s->row.count;
            return true;
        }
    }
    return false;
}

/* With neither a time heading nor a writer's signature, only the plainest table is one. */
static bool is_plain_enough(search *s) {
    const tms_outline *const outline = s->outline;
    const bool has_names = outline->names.count > 0 && !is_comment(s->previous);
    for (size_t column = 0; column < outline->names.count; column++) {
        if (tms_span_until(outline->names.cells[column], "0123456789") == 0) {
            return false;
        }
    }
    while (next_filled_line(&s->lines) && is_comment(s->lines.line)) {
    }
    return (has_names ? outline->style.separator != ' ' : s->plain_lines == 0) &&
           (outline->column_count > 1 || s->plain_lines <= 1) && s->lines.line.text != NULL &&
           holds_values(&s->row, s->lines.line, outline->style);
}

/* The present line holds values, and no header with a time heading came before it. */
static bool finish_unlabelled(search *s) {
    tms_outline *const outline = s->outline;
    const tms_row_style style = outline->style;
    const tms_span above = s->previous;
    start_data(s, true);
    if (!is_comment(above)) {
        tms_row_split(&outline->names, above, style);
    } else if (s->plain_lines == 0 && take_header(s, tms_span_trim(above, "#;%/ "))) {
        outline->style = style;
    }
    if (outline->names.count < outline->column_count) {
        outline->names.count = 0;
        outline->time_column = TMS_NONE;
    }
    return tms_writer_of(outline->preamble) != NULL || is_plain_enough(s);
}

static void finish_labelled(tms_outline *outline) {
    const size_t column = outline->time_column;
    const tms_time_label below = tms_time_label_of(tms_cell(&outline->units, column));
    outline->time_label = tms_time_label_of(tms_cell(&outline->names, column));
    if (below.unit.ps != 0 || below.counts_samples) {
        outline->time_label = below;
    }
    outline->column_count = outline->names.count;
}

/* Older Tektronix and Siglent files keep their settings in three columns left of the data. */
static size_t count_settings_cells(search *s) {
    enum { SETTINGS_CELLS = 3 };
    const tms_span line = tms_span_trim(s->lines.line, "\"");
    if (!tms_span_starts(line, "record length")) {
        return 0;
    }
    const size_t first = tms_span_until(line, ",;\t");
    const char *const separator = first < line.size ? &line.text[first] : ",";
    tms_row_split(&s->row, s->lines.line, (tms_row_style){*separator, 0});
    const bool is_beside = s->row.count >= SETTINGS_CELLS + 2 &&
                           (s->row.cells[2].size == 0 || tms_span_is(s->row.cells[2], "points"));
    return is_beside ? SETTINGS_CELLS : 0;
}

/* Reads down to the first row of data. A later header replaces an earlier one, which was then one
 * of the details that some programs list above the table. */
static bool find_data(search *s) {
    tms_outline *const outline = s->outline;
    while (s->lines.number < PREAMBLE_LINES_MAX && next_filled_line(&s->lines)) {
        const bool has_header = outline->time_column != TMS_NONE;
        if (s->previous.size == 0) {
            outline->style.skipped_cells = count_settings_cells(s);
        }
        if (!is_comment(s->lines.line)) {
            if (has_header ? has_time_stamp(s) : take_values(s)) {
                return has_header || finish_unlabelled(s);
            }
            const bool is_units = has_header && take_units(s);
            s->follows_names = !is_units && take_header(s, s->lines.line);
            if (is_units || s->follows_names) {
                start_data(s, false);
            }
            s->plain_lines++;
        }
        s->previous = s->lines.line;
    }
    /* A clear header without readable data is still a table, and gets a table's message. */
    return outline->time_column == 0 && outline->style.separator != ' ' &&
           tms_time_label_of(outline->names.cells[0]).rank == TMS_LABEL_TIME;
}

bool tms_outline_find(const tms_window *head, tms_outline *outline) {
    *outline = (tms_outline){.time_column = TMS_NONE};
    search s = {.outline = outline, .lines = {.window = *head}, .previous = {"", 0}};
    if (!find_data(&s)) {
        return false;
    }
    if (outline->time_column != TMS_NONE) {
        finish_labelled(outline);
    }
    return true;
}
