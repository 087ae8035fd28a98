#include "protocols/stimulus/table/probe.h"

#include <math.h>

void tms_probe_start(tms_probe *probe, const tms_tap *tap, const tms_column *column) {
    const tms_cell_kind first = column->first_known;
    *probe = (tms_probe){
        .tap = *tap,
        .column = column,
        .kind = column->kind,
        .level = first == TMS_CELL_HIGH || (first != TMS_CELL_LOW && tap->pulled_high),
    };
}

/* Oscilloscopes leave a cell empty where a channel has no sample. */
static bool read_volts(tms_probe *probe, tms_span cell) {
    const tms_tap *const tap = &probe->tap;
    double volts = 0;
    if (!tms_cell_number(cell, &volts)) {
        return cell.size == 0;
    }
    volts *= probe->column->unit_v;
    probe->level = probe->has_value ? tms_tap_level(tap, volts, probe->level)
                                    : tms_tap_first_level(tap, volts);
    probe->has_value = true;
    return true;
}

static bool read_word(tms_probe *probe, tms_span cell) {
    uint32_t word = 0;
    double number = 0;
    if (!tms_cell_integer(cell, probe->column->radix, &word)) {
        /* A spreadsheet may have made "3.0" of it. */
        if (probe->column->radix != 10 || !tms_cell_number(cell, &number) || number < 0 ||
            number > UINT32_MAX || number != floor(number)) {
            return false;
        }
        word = (uint32_t)number;
    }
    probe->level = (word >> probe->column->word_bit & 1) != 0;
    return true;
}

/* An X says that nothing was recorded, so it must not make an edge. */
static bool read_level(tms_probe *probe, tms_cell_kind kind, const tms_rows *rows) {
    if (kind >= TMS_CELL_UNKNOWN) {
        probe->is_in_gap = probe->has_value;
        return kind == TMS_CELL_UNKNOWN;
    }
    if (probe->is_in_gap) {
        tms_rows_warn(rows, "'%s' has no data before this row; it was taken to keep its level.",
                      probe->column->name);
    }
    probe->is_in_gap = false;
    probe->has_value = true;
    probe->level = kind == TMS_CELL_FLOATING ? probe->tap.pulled_high : kind == TMS_CELL_HIGH;
    return true;
}

bool tms_probe_read(tms_probe *probe, const tms_rows *rows) {
    const tms_span cell = tms_cell(&rows->row, probe->column->index);
    if (probe->kind == TMS_COLUMN_VOLTS) {
        return read_volts(probe, cell);
    }
    if (probe->kind == TMS_COLUMN_WORD) {
        return read_word(probe, cell);
    }
    const tms_cell_kind kind = tms_cell_kind_of(cell);
    if (probe->kind == TMS_COLUMN_QUIET && kind == TMS_CELL_NUMBER) {
        probe->kind = TMS_COLUMN_VOLTS;
        return read_volts(probe, cell);
    }
    probe->kind = kind == TMS_CELL_HIGH ? TMS_COLUMN_LEVELS : probe->kind;
    return read_level(probe, kind, rows);
}

tms_status tms_probe_fail(const tms_probe *probe, const tms_rows *rows, tms_error *error) {
    const tms_column *const column = probe->column;
    const tms_span cell = tms_cell(&rows->row, column->index);
    const char *const wanted = probe->kind == TMS_COLUMN_VOLTS  ? "a voltage"
                               : probe->kind == TMS_COLUMN_WORD ? "a whole number"
                                                                : "a level (0, 1, X or Z)";
    if (cell.size == 0) {
        return tms_rows_fail(rows, error, "column %zu (%s) is empty, but must hold %s",
                             column->index + 1, column->name, wanted);
    }
    return tms_rows_fail(rows, error, "'%s' in column %zu (%s) is not %s",
                         tms_span_words(cell).text, column->index + 1, column->name, wanted);
}
