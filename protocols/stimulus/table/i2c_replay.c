/* The reader of decoded I2C exports: rows become transfers, and transfers become SCL and SDA. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "protocols/stimulus/store.h"
#include "protocols/stimulus/table/i2c_export.h"
#include "protocols/stimulus/table/i2c_wave.h"
#include "protocols/stimulus/table/table.h"

static const tms_channel channels[] = {{.name = "SCL"}, {.name = "SDA"}};

/* The transfer under way, as its latest row left it. */
typedef struct {
    bool is_open;
    bool is_refused;
    uint8_t address_byte;
    tms_words packet;
    tms_ps last_ps;
} transfer;

typedef struct {
    tms_reader reader;
    char dialect[80];
    tms_i2c_export file;
    tms_ps first_row_ps;

    tms_i2c_wave wave;
    transfer transfer;
    bool is_out_of_memory;
    uint64_t scl_bits;
    uint64_t sda_bits;
    uint64_t given_levels;
    bool has_given;
} i2c_table;

/* The capture began at the export's time zero, unless its times are from a trigger or a clock. */
static tms_ps time_of_first_row(const tms_rows *rows) {
    const tms_ps day_ps = TMS_S(86400);
    const tms_stamp zero = {0};
    const tms_ps time_ps = tms_stamp_is_before(rows->first, zero)
                               ? 0
                               : tms_stamp_distance(zero, rows->first, rows->tick);
    return time_ps > TMS_WAVE_LEAD_PS && time_ps < day_ps ? time_ps : TMS_WAVE_LEAD_PS;
}

static tms_reader *open_table(tms_source *source, const tms_reader_options *options,
                              tms_error *error) {
    i2c_table *const table = calloc(1, sizeof *table);
    if (table == NULL) {
        tms_out_of_memory(tms_source_name(source), error);
        return NULL;
    }
    if (tms_i2c_export_open(&table->file, &table->reader, source, options, error) != TMS_OK) {
        free(table);
        return NULL;
    }
    table->first_row_ps = time_of_first_row(&table->file.rows);
    snprintf(table->dialect, sizeof table->dialect, "%s, %d-bit addresses",
             table->file.columns.dialect, table->file.has_wide_addresses ? 8 : 7);
    table->reader = (tms_reader){
        .format = &tms_i2c_table_format,
        .dialect = table->dialect,
        .channels = channels,
        .channel_count = sizeof channels / sizeof channels[0],
        .is_decoded = true,
        .end_ps = TMS_NEVER,
    };
    return &table->reader;
}

static tms_status start(tms_reader *reader, const tms_tap *taps, size_t count, tms_error *error) {
    i2c_table *const table = (i2c_table *)reader;
    table->scl_bits = table->sda_bits = 0;
    for (size_t i = 0; i < count; i++) {
        *(taps[i].channel == 0 ? &table->scl_bits : &table->sda_bits) |= UINT64_C(1) << taps[i].bit;
    }
    tms_i2c_wave_restart(&table->wave);
    table->transfer = (transfer){0};
    table->has_given = false;
    return tms_rows_restart(&table->file.rows, error);
}

static void add(i2c_table *table, tms_symbol_kind kind, uint8_t value, bool is_acknowledged) {
    const tms_symbol symbol = {(uint8_t)kind, value, is_acknowledged};
    table->is_out_of_memory |= !tms_i2c_wave_add(&table->wave, symbol);
}

static void add_stop(i2c_table *table) {
    if (table->transfer.is_open) {
        add(table, TMS_SYMBOL_STOP, 0, false);
    }
    table->transfer.is_open = false;
}

/* Where every row repeats the address, only a change of something tells a new transfer. */
static bool continues_transfer(const i2c_table *table, uint8_t address_byte) {
    const tms_i2c_export *const file = &table->file;
    const transfer *const last = &table->transfer;
    if (file->columns.form != TMS_I2C_BYTE_ROWS || !last->is_open || file->row.data.size == 0 ||
        address_byte != last->address_byte) {
        return false;
    }
    /* A refused address has a row without an ID, even if the master then sends data. */
    if (last->is_refused) {
        return file->time_ps - last->last_ps <= file->longest_pause_ps;
    }
    if (file->longest_pause_ps == TMS_NEVER) {
        return strcmp(tms_span_words(file->row.packet).text, last->packet.text) == 0;
    }
    const bool is_close = file->time_ps - last->last_ps <= file->longest_pause_ps;
    if (!is_close || file->row.packet.size == 0) {
        file->rows.reader->note =
            "No Packet ID tells the transfers apart, so the pauses between bytes were used. To be "
            "sure, export the data table or the raw channels.";
    }
    return is_close;
}

/* Only Logic 2's table shows a repeated START; elsewhere a STOP is taken to come first. */
static void add_start(i2c_table *table) {
    if (table->file.columns.form != TMS_I2C_FRAME_ROWS) {
        add_stop(table);
    }
    add(table, TMS_SYMBOL_START, 0, false);
    table->transfer.is_open = true;
}

static tms_status add_row(i2c_table *table, tms_error *error) {
    const tms_i2c_export *const file = &table->file;
    const tms_i2c_row *const row = &file->row;
    const tms_ps time_ps = table->first_row_ps + file->time_ps;
    const uint32_t shifted = file->has_wide_addresses ? row->address & 0xFEU : row->address * 2U;
    const uint8_t address_byte = (uint8_t)(shifted | (row->is_read ? 1 : 0));
    const bool starts = row->has_address && !continues_transfer(table, address_byte);
    const bool stamps_data = file->columns.form == TMS_I2C_BYTE_ROWS && row->data.size > 0;
    if (shifted > UINT8_MAX) {
        return tms_rows_fail(&file->rows, error, "the address 0x%02X has more than 7 bits",
                             (unsigned)row->address);
    }
    if (row->is_stop) {
        add_stop(table);
    }
    if (!starts && (!table->transfer.is_open || row->data.size == 0)) {
        return TMS_OK;
    }
    if (starts) {
        add_start(table);
    }
    if (starts && stamps_data) {
        add(table, TMS_SYMBOL_BYTE, address_byte, true);
    }
    tms_i2c_wave_stamp(&table->wave, time_ps);
    if (starts && !stamps_data) {
        add(table, TMS_SYMBOL_BYTE, address_byte, row->is_acknowledged);
    }
    uint8_t byte = 0;
    for (tms_span data = row->data; tms_i2c_take_byte(&data, file->columns.form, &byte);) {
        add(table, TMS_SYMBOL_BYTE, byte, row->is_acknowledged);
    }
    table->transfer = (transfer){.is_open = true,
                                 .is_refused = row->data.size == 0,
                                 .address_byte = address_byte,
                                 .packet = tms_span_words(row->packet),
                                 .last_ps = file->time_ps};
    return TMS_OK;
}

static tms_status read_row(i2c_table *table, tms_error *error) {
    const tms_rows *const rows = &table->file.rows;
    tms_status status = tms_i2c_export_next(&table->file, error);
    if (status == TMS_OK && !rows->has_ended) {
        status = add_row(table, error);
    } else if (status == TMS_OK) {
        if (table->file.columns.form != TMS_I2C_FRAME_ROWS && !rows->is_cut) {
            add_stop(table);
        }
        tms_i2c_wave_stamp(&table->wave, TMS_NEVER);
    }
    return table->is_out_of_memory ? tms_out_of_memory(tms_source_name(rows->source), error)
                                   : status;
}

static tms_status next(tms_reader *reader, tms_step *steps, size_t capacity, size_t *count,
                       tms_error *error) {
    i2c_table *const table = (i2c_table *)reader;
    tms_status status = TMS_OK;
    *count = 0;
    while (status == TMS_OK && *count < capacity) {
        tms_step lines = {0, TMS_WAVE_SCL | TMS_WAVE_SDA};
        if (table->has_given && !tms_i2c_wave_next(&table->wave, &lines)) {
            if (table->file.rows.has_ended) {
                break;
            }
            status = read_row(table, error);
            continue;
        }
        if (lines.time_ps > TMS_TIME_MAX) {
            return tms_rows_fail(&table->file.rows, error, "the time passes 100 days");
        }
        const uint64_t levels = ((lines.levels & TMS_WAVE_SCL) != 0 ? table->scl_bits : 0) |
                                ((lines.levels & TMS_WAVE_SDA) != 0 ? table->sda_bits : 0);
        if (!table->has_given || levels != table->given_levels) {
            steps[(*count)++] = (tms_step){lines.time_ps, levels};
        }
        table->has_given = true;
        table->given_levels = levels;
    }
    return status;
}

static void close_table(tms_reader *reader) {
    tms_i2c_wave_free(&((i2c_table *)reader)->wave);
    free(reader);
}

const tms_format tms_i2c_table_format = {
    .name = "decoded I2C",
    .recognises = tms_i2c_export_recognises,
    .open = open_table,
    .start = start,
    .next = next,
    .close = close_table,
};
