/* The rows of an analyser's decoded I2C export, whichever of its forms they are in. */
#ifndef TMS_TABLE_I2C_ROWS_H
#define TMS_TABLE_I2C_ROWS_H

#include "protocols/stimulus/table/rows.h"

typedef enum {
    TMS_I2C_BYTE_ROWS,     /* Saleae's analyser export: a data byte and its address */
    TMS_I2C_LISTING,       /* Logic 1: "Setup Write to [0x3C] + ACK" */
    TMS_I2C_FRAME_ROWS,    /* Logic 2's data table: start, address, data or stop */
    TMS_I2C_TRANSFER_ROWS, /* Kingst: an address and all its bytes */
} tms_i2c_form;

/* Each column is TMS_NONE where the form lacks it. */
typedef struct {
    tms_i2c_form form;
    const char *dialect;
    size_t analyser;
    size_t type;
    size_t packet;
    size_t address;
    size_t direction;
    size_t data;
    size_t ack;
    bool is_hex; /* the first address is written with 0x */
} tms_i2c_columns;

/* False if these are not the headings of an I2C export. */
bool tms_i2c_columns_find(tms_i2c_columns *columns, const tms_row *names);

typedef struct {
    bool is_stop;
    bool has_address;
    bool is_read;
    bool is_acknowledged; /* the row's last byte */
    uint8_t address;      /* as written, in 7 or 8 bits */
    tms_span address_text;
    tms_span data; /* for tms_i2c_take_byte() */
    tms_span packet;
} tms_i2c_row;

/* Whether the present row starts a transfer. This tells an I2C analyser's rows from others'. */
bool tms_i2c_is_address_row(const tms_i2c_columns *columns, const tms_row *row);
/* Reads the present row, all but its time. */
tms_status tms_i2c_row_read(tms_i2c_row *row, const tms_i2c_columns *columns, const tms_rows *rows,
                            tms_error *error);
/* Takes the next byte from a row's data; false when there is none. */
bool tms_i2c_take_byte(tms_span *data, tms_i2c_form form, uint8_t *byte);

#endif
