/* Following one channel from row to row: cells in, a logic level out. */
#ifndef TMS_TABLE_PROBE_H
#define TMS_TABLE_PROBE_H

#include "protocols/stimulus/table/columns.h"

typedef struct {
    tms_tap tap;
    const tms_column *column;
    tms_column_kind kind; /* the column's, until a quiet one shows what it is */
    bool level;
    bool has_value;
    bool is_in_gap; /* it had a level, and is now unknown */
    double least_v;
    double most_v;
} tms_probe;

void tms_probe_start(tms_probe *probe, const tms_tap *tap, const tms_column *column);
/* Updates `level` from the present row. False if its cell is not one that the channel can hold. */
bool tms_probe_read(tms_probe *probe, const tms_rows *rows);
tms_status tms_probe_fail(const tms_probe *probe, const tms_rows *rows, tms_error *error);
/* At the end of a pass: warns of a voltage that swings, but not far enough for the chip. */
void tms_probe_check_swing(const tms_probe *probe, tms_reader *reader);

#endif
