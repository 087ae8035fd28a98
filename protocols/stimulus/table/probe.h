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
} tms_probe;

void tms_probe_start(tms_probe *probe, const tms_tap *tap, const tms_column *column);
/* Updates `level` from the present row. False if its cell is not one that the channel can hold. */
bool tms_probe_read(tms_probe *probe, const tms_rows *rows);
tms_status tms_probe_fail(const tms_probe *probe, const tms_rows *rows, tms_error *error);

#endif
