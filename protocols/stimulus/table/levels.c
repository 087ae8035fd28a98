/* The reader of tables with a column for each channel. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "protocols/stimulus/store.h"
#include "protocols/stimulus/table/probe.h"
#include "protocols/stimulus/table/table.h"

typedef struct {
    tms_reader reader;
    char dialect[80];
    tms_rows rows;
    tms_timebase timebase;
    tms_columns columns;

    tms_probe probes[TMS_TAPS_MAX];
    size_t probe_count;
    tms_step held; /* not given out yet, because another row may have the same time */
    uint64_t given_levels;
    bool has_given;
    bool is_done;
    uint64_t row_hash;
    bool ends_on_edge; /* the latest row changed some channel, tapped or not */
    /* What followed the time in the latest row. Most rows of a sampled table repeat it. */
    char tail[128];
    size_t tail_size;
} level_table;

static bool recognises(const tms_window *head) {
    tms_outline outline;
    return tms_outline_find(head, &outline);
}

static tms_status understand(level_table *table, tms_table_head *head, tms_source *source,
                             const tms_reader_options *options, tms_error *error) {
    const char *const name = tms_source_name(source);
    tms_rows *const rows = &table->rows;
    tms_status status = tms_rows_open(rows, &table->reader, source, &head->outline, error);
    if (status != TMS_OK) {
        return status;
    }
    head->writer = tms_writer_guess(&head->outline);
    rows->may_split_times = head->writer->may_split_times;
    tms_stated_channels(&head->outline, &head->listed);
    tms_survey_head(&head->survey, rows);
    if (head->survey.row_count == 0) {
        return tms_fail(error, TMS_ERR_INPUT, "%s: the table has a header but no rows", name);
    }
    status = tms_timebase_find(&table->timebase, head, options, name, error);
    if (status != TMS_OK) {
        return status;
    }
    rows->time_column = table->timebase.counts_rows ? TMS_NONE : table->timebase.column;
    rows->tick = table->timebase.tick;
    const char *const guess = table->timebase.guess;
    snprintf(table->dialect, sizeof table->dialect, "%s%s%s", head->writer->dialect,
             guess != NULL ? ", " : "", guess != NULL ? guess : "");
    return tms_columns_find(&table->columns, head, table->timebase.column, name, error);
}

static tms_reader *open_table(tms_source *source, const tms_reader_options *options,
                              tms_error *error) {
    level_table *const table = calloc(1, sizeof *table);
    tms_table_head *const head = malloc(sizeof *head);
    const tms_status status = table == NULL || head == NULL
                                  ? tms_out_of_memory(tms_source_name(source), error)
                                  : understand(table, head, source, options, error);
    free(head);
    if (table == NULL || status != TMS_OK) {
        free(table);
        return NULL;
    }
    table->reader = (tms_reader){
        .format = &tms_level_table_format,
        .dialect = table->dialect,
        .channels = table->columns.channels,
        .channel_count = table->columns.count,
        .sample_rate_hz = table->timebase.rate_hz,
        .is_sampled = true,
        .end_ps = TMS_NEVER,
    };
    return &table->reader;
}

static tms_status start(tms_reader *reader, const tms_tap *taps, size_t count, tms_error *error) {
    level_table *const table = (level_table *)reader;
    table->probe_count = count;
    for (size_t i = 0; i < count; i++) {
        tms_probe_start(&table->probes[i], &taps[i], &table->columns.columns[taps[i].channel]);
    }
    table->held = (tms_step){0};
    table->has_given = false;
    table->is_done = false;
    table->row_hash = 0;
    table->tail_size = 0;
    return tms_rows_restart(&table->rows, error);
}

static tms_status time_of_row(const level_table *table, tms_ps *time_ps, tms_error *error) {
    const tms_status status = tms_rows_time(&table->rows, time_ps, error);
    if (status == TMS_OK && table->timebase.is_rounded) {
        *time_ps = tms_grid_snap(&table->timebase.grid, *time_ps);
    }
    return status;
}

/* Adds the held step to `steps`, unless the changes at its time have undone each other. */
static void give_held(level_table *table, tms_step *steps, size_t *count) {
    if (!table->has_given || table->held.levels != table->given_levels) {
        steps[(*count)++] = table->held;
    }
    table->has_given = true;
    table->given_levels = table->held.levels;
}

static tms_status change_levels(level_table *table, uint64_t levels, tms_step *steps, size_t *count,
                                tms_error *error) {
    tms_ps time_ps = 0;
    const tms_status status = time_of_row(table, &time_ps, error);
    if (status != TMS_OK) {
        return status;
    }
    const uint64_t held_changes = table->has_given ? table->held.levels ^ table->given_levels : 0;
    if (time_ps > table->held.time_ps) {
        give_held(table, steps, count);
        table->held.time_ps = time_ps;
    } else if (((levels ^ table->held.levels) & held_changes) != 0) {
        tms_rows_warn(&table->rows, "a pulse begins and ends at one time, and is lost. If a "
                                    "spreadsheet rounded the times, use the original file.");
    }
    table->held.levels = levels;
    return TMS_OK;
}

static tms_span tail_of(const tms_rows *rows) {
    const tms_span line = rows->lines.line;
    size_t size = 0;
    while (size < line.size && line.text[size] != rows->style.separator) {
        size++;
    }
    return tms_span_from(line, size);
}

/* Takes the present line without splitting it, if only its time is new. */
static bool take_repeated_levels(level_table *table) {
    const tms_span line = table->rows.lines.line;
    const size_t size = table->tail_size;
    if (size == 0 || line.size <= size ||
        memcmp(line.text + line.size - size, table->tail, size) != 0) {
        return false;
    }
    const tms_span time = {line.text, line.size - size};
    if (memchr(time.text, table->rows.style.separator, time.size) != NULL ||
        tms_rows_take_stamp(&table->rows, time, NULL) != TMS_OK) {
        return false;
    }
    table->ends_on_edge = false;
    return true;
}

static void remember_row(level_table *table) {
    const tms_rows *const rows = &table->rows;
    const uint64_t hash = tms_row_hash(&rows->row, rows->time_column);
    const tms_span first = tms_cell(&rows->row, table->columns.columns[0].index);
    table->ends_on_edge = hash != table->row_hash && tms_cell_kind_of(first) != TMS_CELL_UNKNOWN;
    table->row_hash = hash;
    table->tail_size = 0;
    if (rows->time_column == 0 && rows->style.skipped_cells == 0 && !rows->is_mended &&
        rows->row.cells[0].text == rows->lines.line.text) {
        const tms_span tail = tail_of(rows);
        table->tail_size = tail.size <= sizeof table->tail ? tail.size : 0;
        memcpy(table->tail, tail.text, table->tail_size);
    }
}

/* Reads the tapped cells and the time. `*column` is where it failed. */
static tms_status read_cells(level_table *table, uint64_t *levels, size_t *column,
                             tms_error *error) {
    tms_rows *const rows = &table->rows;
    for (size_t i = 0; i < table->probe_count; i++) {
        tms_probe *const probe = &table->probes[i];
        if (!tms_probe_read(probe, rows)) {
            *column = probe->column->index;
            return tms_probe_fail(probe, rows, error);
        }
        *levels |= (uint64_t)probe->level << probe->tap.bit;
    }
    if (rows->time_column == TMS_NONE) {
        rows->first = (tms_stamp){0};
        rows->stamp = (tms_stamp){(int64_t)rows->stamp_count++, 0};
        return TMS_OK;
    }
    *column = rows->time_column;
    return tms_rows_take_stamp(rows, tms_cell(&rows->row, rows->time_column), error);
}

/* One wrong character, such as a 2, is a bad cell; but a quote or a sign begins a good one. */
static bool may_be_half_a_cell(tms_span cell) {
    return cell.size > 1 || (cell.size == 1 && tms_span_until(cell, "\"+-.") == 0);
}

static tms_status take_row(level_table *table, tms_step *steps, size_t *count, tms_error *error) {
    tms_rows *const rows = &table->rows;
    const size_t last_channel = table->columns.columns[table->columns.count - 1].index;
    if (rows->row.count > rows->column_count) {
        return tms_rows_fail(rows, error, "the row has %zu cells, but the table has %zu columns",
                             rows->row.count, rows->column_count);
    }
    if (rows->lines.is_unended && rows->row.count <= last_channel) {
        tms_rows_cut(rows);
        return TMS_OK;
    }
    uint64_t levels = 0;
    size_t column = 0;
    tms_status status = read_cells(table, &levels, &column, error);
    if (status != TMS_OK && tms_rows_may_be_cut_at(rows, column) &&
        (column == rows->time_column || may_be_half_a_cell(tms_cell(&rows->row, column)))) {
        tms_rows_cut(rows);
        return TMS_OK;
    }
    if (status == TMS_OK && levels != table->held.levels) {
        status = change_levels(table, levels, steps, count, error);
    }
    remember_row(table);
    if (rows->time_column == TMS_NONE) {
        const uint64_t copies = tms_lines_skip_copies(&rows->lines);
        rows->stamp_count += copies;
        rows->stamp.whole += (int64_t)copies;
    }
    return status;
}

static tms_status find_end(level_table *table, tms_error *error) {
    const tms_timebase *const timebase = &table->timebase;
    tms_rows *const rows = &table->rows;
    tms_reader *const reader = &table->reader;
    if (rows->stamp_count == 0) {
        return tms_rows_fail(rows, error, "the table is cut off in its first row");
    }
    rows->stamp.whole += timebase->counts_rows ? 1 : 0;
    tms_ps last_ps = 0;
    const tms_status status = time_of_row(table, &last_ps, error);
    if (timebase->counts_rows || rows->is_cut) {
        reader->end_ps = last_ps;
    } else if (timebase->length_ps > last_ps) {
        reader->end_ps = timebase->length_ps;
    } else if (timebase->row_ps != 0 && last_ps <= TMS_TIME_MAX - timebase->row_ps) {
        reader->end_ps = last_ps + timebase->row_ps;
    } else {
        reader->end_ps = table->ends_on_edge ? TMS_NEVER : last_ps;
    }
    reader->last_ps = last_ps;
    reader->note = timebase->doubt;
    return status;
}

static tms_status next(tms_reader *reader, tms_step *steps, size_t capacity, size_t *count,
                       tms_error *error) {
    level_table *const table = (level_table *)reader;
    tms_rows *const rows = &table->rows;
    tms_status status = TMS_OK;
    *count = 0;
    while (status == TMS_OK && *count < capacity && !table->is_done) {
        if (rows->has_ended) {
            give_held(table, steps, count);
            table->is_done = true;
            return find_end(table, error);
        }
        status = tms_rows_next_line(rows, error);
        if (!rows->has_ended && !take_repeated_levels(table) && tms_rows_split(rows)) {
            status = take_row(table, steps, count, error);
        }
    }
    return status;
}

static void close_table(tms_reader *reader) {
    free(reader);
}

const tms_format tms_level_table_format = {
    .name = "CSV",
    .recognises = recognises,
    .open = open_table,
    .start = start,
    .next = next,
    .close = close_table,
};
