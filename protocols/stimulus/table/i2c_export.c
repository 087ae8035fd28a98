#include "protocols/stimulus/table/i2c_export.h"

#include <string.h>

/* 7-bit addresses from here up are reserved, so no device answers to them. */
enum { FIRST_RESERVED_ADDRESS = 0x78, LAST_ADDRESS = 0x7F };

typedef struct {
    uint64_t address_rows;
    bool must_be_wide;
    bool cannot_be_wide;
    bool may_be_characters; /* every address is one digit, which could be an ASCII character */
    tms_words packet;
    bool packets_differ;
    tms_ps last_byte_ps;
    tms_ps least_spacing_ps;
} evidence;

static bool find_columns(const tms_outline *outline, tms_i2c_columns *columns) {
    return outline->time_column != TMS_NONE && tms_i2c_columns_find(columns, &outline->names);
}

bool tms_i2c_export_recognises(const tms_window *head) {
    tms_outline outline;
    tms_i2c_columns columns;
    return tms_outline_find(head, &outline) && find_columns(&outline, &columns);
}

static tms_words analyser_of_row(const tms_i2c_export *file) {
    return tms_span_words(tms_cell(&file->rows.row, file->columns.analyser));
}

/* Reads up to the first address, whose row names the analyser. */
static tms_status find_analyser(tms_i2c_export *file, tms_error *error) {
    tms_rows *const rows = &file->rows;
    tms_status status = tms_rows_restart(rows, error);
    while (status == TMS_OK && (status = tms_rows_next(rows, error)) == TMS_OK) {
        if (rows->has_ended) {
            return tms_fail(error, TMS_ERR_INPUT, "%s: the export holds no I2C transfer",
                            tms_source_name(rows->source));
        }
        if (tms_i2c_is_address_row(&file->columns, &rows->row)) {
            file->analyser = analyser_of_row(file);
            file->columns.is_hex = tms_span_find(rows->lines.line, "0x", NULL);
            break;
        }
    }
    return status;
}

/* Passes over other analysers' rows. */
static tms_status next_own_row(tms_i2c_export *file, tms_error *error) {
    tms_rows *const rows = &file->rows;
    tms_status status = TMS_OK;
    while ((status = tms_rows_next(rows, error)) == TMS_OK && !rows->has_ended) {
        const tms_words analyser = analyser_of_row(file);
        if (strcmp(analyser.text, file->analyser.text) == 0) {
            break;
        }
        if (tms_i2c_is_address_row(&file->columns, &rows->row)) {
            return tms_rows_fail(rows, error,
                                 "both '%s' and '%s' decode an I2C bus. Export only the analyser "
                                 "on the chip's bus.",
                                 file->analyser.text, analyser.text);
        }
        if (rows->lines.is_unended && rows->row.count <= file->columns.analyser + 1) {
            tms_rows_cut(rows);
            break;
        }
    }
    return status;
}

tms_status tms_i2c_export_next(tms_i2c_export *file, tms_error *error) {
    tms_rows *const rows = &file->rows;
    tms_status status = next_own_row(file, error);
    if (status != TMS_OK || rows->has_ended) {
        return status;
    }
    status = tms_i2c_row_read(&file->row, &file->columns, rows, error);
    const bool has_failed = status != TMS_OK;
    if (!has_failed) {
        status = tms_rows_take_stamp(rows, tms_cell(&rows->row, rows->time_column), error);
    }
    if (status != TMS_OK &&
        (has_failed ? rows->lines.is_unended : tms_rows_may_be_cut_at(rows, rows->time_column))) {
        tms_rows_cut(rows);
        return TMS_OK;
    }
    if (rows->tick.ps == 0) {
        rows->tick = rows->cell_unit.ps != 0 ? rows->cell_unit : (tms_tick){TMS_S(1), 1};
    }
    return status == TMS_OK ? tms_rows_time(rows, &file->time_ps, error) : status;
}

static void weigh_row(evidence *seen, const tms_i2c_export *file) {
    const tms_i2c_row *const row = &file->row;
    if (!row->has_address) {
        return;
    }
    seen->address_rows++;
    seen->must_be_wide |= row->address > LAST_ADDRESS ||
                          (row->address >= FIRST_RESERVED_ADDRESS && row->is_acknowledged);
    seen->cannot_be_wide |= !row->is_read && row->address % 2 != 0;
    seen->may_be_characters &= row->address_text.size == 1;
    if (row->data.size == 0) {
        return;
    }
    const tms_words packet = tms_span_words(row->packet);
    if (seen->last_byte_ps != TMS_NEVER) {
        const tms_ps spacing_ps = file->time_ps - seen->last_byte_ps;
        seen->packets_differ |= strcmp(packet.text, seen->packet.text) != 0;
        if (spacing_ps < seen->least_spacing_ps) {
            seen->least_spacing_ps = spacing_ps;
        }
    }
    seen->packet = packet;
    seen->last_byte_ps = file->time_ps;
}

/* Between two transfers there is an address, so their bytes are at least two byte times apart. */
static tms_ps longest_pause(const evidence *seen) {
    const tms_ps slowest_byte_ps = TMS_MS(2);
    if (seen->packets_differ || seen->least_spacing_ps == TMS_NEVER) {
        return TMS_NEVER;
    }
    const tms_ps pause_ps = seen->least_spacing_ps * 2 - seen->least_spacing_ps / 16;
    return seen->packet.text[0] == '\0' && pause_ps > slowest_byte_ps ? slowest_byte_ps : pause_ps;
}

static tms_status conclude(tms_i2c_export *file, const evidence *seen, tms_error *error) {
    const char *const name = tms_source_name(file->rows.source);
    const tms_i2c_form form = file->columns.form;
    if (seen->address_rows == 0) {
        return tms_fail(error, TMS_ERR_INPUT, "%s: the export holds no whole I2C row", name);
    }
    if (seen->may_be_characters) {
        return tms_fail(error, TMS_ERR_INPUT,
                        "%s: its digits may be numbers or ASCII characters. Set the analyser's "
                        "display radix to hexadecimal and export again.",
                        name);
    }
    file->has_wide_addresses = form != TMS_I2C_FRAME_ROWS && !seen->cannot_be_wide &&
                               (seen->must_be_wide || form == TMS_I2C_TRANSFER_ROWS);
    file->longest_pause_ps = form == TMS_I2C_BYTE_ROWS ? longest_pause(seen) : TMS_NEVER;
    return TMS_OK;
}

static tms_status read_header(tms_i2c_export *file, tms_reader *reader, tms_source *source,
                              const tms_reader_options *options, tms_error *error) {
    tms_outline outline;
    const tms_status status = tms_rows_open(&file->rows, reader, source, &outline, error);
    if (status != TMS_OK) {
        return status;
    }
    if (!find_columns(&outline, &file->columns)) {
        return tms_fail(error, TMS_ERR_INPUT, "%s: this is no I2C export", tms_source_name(source));
    }
    file->rows.tick =
        options->timescale_ps != 0 ? (tms_tick){options->timescale_ps, 1} : outline.time_label.unit;
    return TMS_OK;
}

tms_status tms_i2c_export_open(tms_i2c_export *file, tms_reader *reader, tms_source *source,
                               const tms_reader_options *options, tms_error *error) {
    tms_status status = read_header(file, reader, source, options, error);
    if (status == TMS_OK) {
        status = find_analyser(file, error);
    }
    if (status == TMS_OK) {
        status = tms_rows_restart(&file->rows, error);
    }
    evidence seen = {
        .may_be_characters = true, .last_byte_ps = TMS_NEVER, .least_spacing_ps = TMS_NEVER};
    while (status == TMS_OK && (status = tms_i2c_export_next(file, error)) == TMS_OK) {
        if (file->rows.has_ended) {
            return conclude(file, &seen, error);
        }
        weigh_row(&seen, file);
    }
    return status;
}
