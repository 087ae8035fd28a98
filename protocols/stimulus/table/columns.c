#include "protocols/stimulus/table/columns.h"

#include <stdio.h>

enum { WORD_BITS = 32 };

static void add(tms_columns *columns, const tms_column *column) {
    if (columns->count < TMS_COLUMNS_MAX) {
        tms_column *const added = &columns->columns[columns->count];
        *added = *column;
        tms_make_printable(added->name);
        columns->channels[columns->count++] =
            (tms_channel){.name = added->name, .is_analogue = added->kind == TMS_COLUMN_VOLTS};
    }
}

static void add_word(tms_columns *columns, size_t index, uint32_t radix, const char *prefix) {
    tms_column column = {
        .index = index, .kind = TMS_COLUMN_WORD, .first_known = TMS_CELL_UNKNOWN, .radix = radix};
    for (; column.word_bit < WORD_BITS; column.word_bit++) {
        snprintf(column.name, sizeof column.name, "%s %u", prefix, (unsigned)column.word_bit);
        add(columns, &column);
    }
}

/* False for a column of remarks, decoded values or nothing. A few bad cells do not disqualify a
 * column: a pass reports them, with their line. */
static bool find_kind(tms_column *column, const tms_column_survey *survey, bool has_bus_columns) {
    const uint32_t *const counts = survey->counts;
    const uint32_t levels = counts[TMS_CELL_LOW] + counts[TMS_CELL_HIGH] +
                            counts[TMS_CELL_FLOATING] + counts[TMS_CELL_UNKNOWN];
    if (has_bus_columns) {
        column->kind = TMS_COLUMN_LEVELS;
        const uint32_t others = counts[TMS_CELL_NUMBER] + counts[TMS_CELL_TEXT];
        return others == 1 ? counts[TMS_CELL_LOW] + counts[TMS_CELL_HIGH] > 50
                           : others == 0 && levels > 0;
    }
    if (column->unit_v != 0 || counts[TMS_CELL_NUMBER] > counts[TMS_CELL_HIGH]) {
        column->kind = TMS_COLUMN_VOLTS;
    } else {
        column->kind = counts[TMS_CELL_HIGH] > 0 ? TMS_COLUMN_LEVELS : TMS_COLUMN_QUIET;
    }
    column->unit_v = column->unit_v != 0 ? column->unit_v : 1;
    return levels + counts[TMS_CELL_NUMBER] > counts[TMS_CELL_TEXT];
}

/* `position` counts the columns other than the time's. */
static void find_name(tms_column *column, const tms_table_head *head, size_t position) {
    tms_span name = tms_label_name(tms_cell(&head->outline.names, column->index));
    /* sigrok heads its columns with their units. */
    if (head->writer->is_sigrok && (name.size == 0 || tms_span_is(name, "logic|v dc|v"))) {
        name = tms_cell(&head->listed, position);
    }
    if (name.size == 0) {
        snprintf(column->name, sizeof column->name, "D%zu", position);
    } else {
        snprintf(column->name, sizeof column->name, "%.*s", (int)name.size, name.text);
    }
}

/* Row numbers, further times and sigrok's trigger mark. */
static bool is_bookkeeping(const tms_table_head *head, size_t index, size_t position) {
    const tms_span heading = tms_cell(&head->outline.names, index);
    const tms_time_label label = tms_time_label_of(heading);
    const bool has_numbers = head->survey.columns[index].counts[TMS_CELL_NUMBER] > 0;
    if (head->writer->is_sigrok && head->listed.count > 0) {
        return position >= head->listed.count;
    }
    return has_numbers && (label.rank > TMS_LABEL_IF_FIRST || label.counts_samples ||
                           (heading.size == 0 && head->outline.names.count > 0));
}

static void add_column(tms_columns *columns, const tms_table_head *head, size_t index,
                       size_t position) {
    const tms_span heading = tms_cell(&head->outline.names, index);
    const tms_column_survey *const survey = &head->survey.columns[index];
    const double unit_below_v = tms_label_volts(tms_cell(&head->outline.units, index));
    tms_column column = {.index = index,
                         .first_known = survey->first_known,
                         .unit_v = unit_below_v != 0 ? unit_below_v : tms_label_volts(heading)};
    if (head->writer->has_word_column && position == 0) {
        add_word(columns, index, 10, "DIO");
    } else if (tms_label_radix(heading) != 0) {
        add_word(columns, index, tms_label_radix(heading), "Channel");
    } else if (!is_bookkeeping(head, index, position) &&
               find_kind(&column, survey, head->writer->has_bus_columns)) {
        find_name(&column, head, position);
        add(columns, &column);
    }
}

tms_status tms_columns_find(tms_columns *columns, const tms_table_head *head, size_t time_column,
                            const char *name, tms_error *error) {
    const tms_row *const names = &head->outline.names;
    const bool is_decoded =
        tms_row_find(names, "packet id|parity error|start_time|analyzer name") != TMS_NONE;
    size_t position = 0;
    columns->count = 0;
    for (size_t i = 0; i < head->outline.column_count && !is_decoded; i++) {
        if (i == time_column) {
            continue;
        }
        if (tms_time_label_of(tms_cell(names, i)).rank == TMS_LABEL_TIME &&
            head->survey.columns[i].differs_from_time) {
            return tms_fail(error, TMS_ERR_INPUT,
                            "%s: columns %zu and %zu hold different times. Export the digital or "
                            "the analogue channels alone, with one time column.",
                            name, time_column + 1, i + 1);
        }
        add_column(columns, head, i, position++);
    }
    if (columns->count == 0) {
        return tms_fail(error, TMS_ERR_INPUT,
                        "%s: no column holds levels or volts. Of decoded exports, only Saleae's "
                        "and Kingst's I2C can be replayed: export the raw channels instead.",
                        name);
    }
    return TMS_OK;
}
