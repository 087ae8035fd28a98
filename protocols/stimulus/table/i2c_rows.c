#include "protocols/stimulus/table/i2c_rows.h"

bool tms_i2c_columns_find(tms_i2c_columns *columns, const tms_row *names) {
    const size_t result = tms_row_find(names, "decoded protocol result");
    *columns = (tms_i2c_columns){
        .analyser = tms_row_find(names, "name|analyzer name"),
        .type = tms_row_find(names, "type"),
        .packet = tms_row_find(names, "packet id"),
        .address = tms_row_find(names, "address"),
        .direction = tms_row_find(names, "read/write|read"),
        .data = result != TMS_NONE ? result : tms_row_find(names, "data"),
        .ack = tms_row_find(names, "ack/nak|ack/nack|ack"),
    };
    if (result != TMS_NONE) {
        columns->form = TMS_I2C_LISTING;
        columns->dialect = "Saleae Logic 1 decoded I2C listing";
        return true;
    }
    if (columns->type != TMS_NONE) {
        columns->form = TMS_I2C_FRAME_ROWS;
        columns->dialect = "Saleae Logic 2 decoded I2C table";
    } else if (columns->ack != TMS_NONE) {
        columns->form = TMS_I2C_BYTE_ROWS;
        columns->dialect = "Saleae decoded I2C export";
    } else {
        columns->form = TMS_I2C_TRANSFER_ROWS;
        columns->dialect = "Kingst decoded I2C export";
    }
    /* A table of refused addresses has no column for data. */
    return columns->address != TMS_NONE && columns->direction != TMS_NONE &&
           (columns->type != TMS_NONE ||
            (columns->data != TMS_NONE && columns->packet != TMS_NONE));
}

/* "0x35", "53", "0b0011 0101" or "'5' (0x35)". */
static bool read_byte(tms_span text, uint8_t *byte) {
    uint32_t value = 0;
    tms_span in_brackets;
    if (tms_span_find(text, "(0x", &in_brackets)) {
        text = tms_span_trim((tms_span){in_brackets.text - 2, in_brackets.size + 2}, ")");
    }
    const bool is_byte = tms_cell_integer(text, 10, &value) && value <= UINT8_MAX;
    *byte = (uint8_t)value;
    return is_byte;
}

bool tms_i2c_take_byte(tms_span *data, tms_i2c_form form, uint8_t *byte) {
    const size_t size = form == TMS_I2C_TRANSFER_ROWS ? tms_span_until(*data, " ") : data->size;
    if (!read_byte((tms_span){data->text, size}, byte)) {
        return false;
    }
    *data = tms_span_trim(tms_span_from(*data, size), " ");
    return true;
}

bool tms_i2c_is_address_row(const tms_i2c_columns *columns, const tms_row *row) {
    const tms_span result = tms_cell(row, columns->data);
    switch (columns->form) {
    case TMS_I2C_LISTING:
        return tms_span_starts(result, "setup write to [") ||
               tms_span_starts(result, "setup read to [");
    case TMS_I2C_FRAME_ROWS:
        return tms_span_is(tms_cell(row, columns->type), "address");
    default:
        return true;
    }
}

/* The cells of a row, wherever its form keeps them. */
typedef struct {
    tms_span address;
    tms_span direction;
    tms_span data;
    tms_span ack;
    bool needs_data;
} fields;

static fields fields_of_result(tms_span result, bool is_address) {
    size_t plus = result.size;
    while (plus > 0 && result.text[plus - 1] != '+') {
        plus--;
    }
    const tms_span value = tms_span_trim((tms_span){result.text, plus > 0 ? plus - 1 : 0}, " ");
    fields found = {.data = value,
                    .ack = tms_span_trim(tms_span_from(result, plus), " "),
                    .needs_data = !is_address};
    if (is_address) {
        found.direction = tms_span_from(result, sizeof "setup");
        found.direction.size = tms_span_until(found.direction, " ");
        found.address = tms_span_trim(tms_span_from(value, tms_span_until(value, "[")), "[]");
        found.data.size = 0;
    }
    return found;
}

static fields fields_of(const tms_i2c_columns *columns, const tms_row *row, bool is_address) {
    if (columns->form == TMS_I2C_LISTING) {
        return fields_of_result(tms_cell(row, columns->data), is_address);
    }
    return (fields){
        .address = tms_cell(row, columns->address),
        .direction = tms_cell(row, columns->direction),
        .data = tms_cell(row, columns->data),
        .ack = columns->ack != TMS_NONE ? tms_cell(row, columns->ack) : (tms_span){"ack", 3},
        .needs_data = !is_address,
    };
}

static tms_status not_a_byte(const tms_rows *rows, tms_span text, tms_error *error) {
    return tms_rows_fail(rows, error,
                         "'%s' is not a byte. Set the analyser's display radix to hexadecimal and "
                         "export again.",
                         tms_span_words(text).text);
}

/* Analysers write "0x" and two digits, so a line that stops short of that ends in half a byte. */
static bool ends_in_half_a_byte(tms_span line, tms_span data) {
    size_t size = 0;
    while (size < data.size && data.text[data.size - 1 - size] != ' ') {
        size++;
    }
    return size > 0 && size < 4 && data.text + data.size == line.text + line.size;
}

static tms_status check_data(const fields *found, const tms_i2c_columns *columns,
                             const tms_rows *rows, tms_error *error) {
    tms_span rest = found->data;
    uint8_t byte = 0;
    while (tms_i2c_take_byte(&rest, columns->form, &byte)) {
    }
    if (rest.size > 0 || (found->needs_data && found->data.size == 0)) {
        return not_a_byte(rows, rest, error);
    }
    if (columns->is_hex && rows->lines.is_unended &&
        ends_in_half_a_byte(rows->lines.line, found->data)) {
        return not_a_byte(rows, found->data, error);
    }
    return TMS_OK;
}

tms_status tms_i2c_row_read(tms_i2c_row *row, const tms_i2c_columns *columns, const tms_rows *rows,
                            tms_error *error) {
    const tms_span type = tms_cell(&rows->row, columns->type);
    *row = (tms_i2c_row){.is_stop = tms_span_is(type, "stop"),
                         .has_address = tms_i2c_is_address_row(columns, &rows->row),
                         .data = {"", 0},
                         .packet = tms_cell(&rows->row, columns->packet)};
    if (row->is_stop || tms_span_is(type, "start")) {
        return TMS_OK;
    }
    if (columns->type != TMS_NONE && !tms_span_is(type, "address|data")) {
        return tms_rows_fail(rows, error, "the type '%s' is not start, address, data or stop",
                             tms_span_words(type).text);
    }
    const fields found = fields_of(columns, &rows->row, row->has_address);
    row->is_acknowledged = tms_span_is(found.ack, "ack|true");
    /* Logic 2 leaves the cell empty where the ninth clock is missing. */
    if (!row->is_acknowledged && !tms_span_is(found.ack, "nak|nack|false|missing ack/nak") &&
        (found.ack.size > 0 || columns->type == TMS_NONE)) {
        return tms_rows_fail(rows, error, "'%s' is neither ACK nor NAK",
                             tms_span_words(found.ack).text);
    }
    if (row->has_address) {
        row->address_text = found.address;
        row->is_read = tms_span_is(found.direction, "read|r|true");
        if (!read_byte(found.address, &row->address)) {
            return not_a_byte(rows, found.address, error);
        }
        if (!row->is_read && !tms_span_is(found.direction, "write|w|false")) {
            return tms_rows_fail(rows, error, "'%s' is neither Read nor Write",
                                 tms_span_words(found.direction).text);
        }
    }
    row->data = found.data;
    return check_data(&found, columns, rows, error);
}
