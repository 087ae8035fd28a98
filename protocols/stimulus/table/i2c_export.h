/* Reading a decoded I2C export row by row, and settling what its rows leave unsaid. */
#ifndef TMS_TABLE_I2C_EXPORT_H
#define TMS_TABLE_I2C_EXPORT_H

#include "protocols/stimulus/table/i2c_rows.h"

typedef struct {
    tms_rows rows;
    tms_i2c_columns columns;
    tms_words analyser;      /* whose rows these are, among other analysers' */
    bool has_wide_addresses; /* they include the direction bit */
    /* Where no Packet ID tells transfers apart, a longer pause does; else TMS_NEVER. */
    tms_ps longest_pause_ps;

    tms_i2c_row row;
    tms_ps time_ps; /* of `row`, from the first */
} tms_i2c_export;

bool tms_i2c_export_recognises(const tms_window *head);
/* Reads the whole file once. */
tms_status tms_i2c_export_open(tms_i2c_export *file, tms_reader *reader, tms_source *source,
                               const tms_reader_options *options, tms_error *error);
/* Fills `row` and `time_ps`, or sets `rows.has_ended`. */
tms_status tms_i2c_export_next(tms_i2c_export *file, tms_error *error);

#endif
