/* Deciding which columns are channels, of what kind, and under which names. */
#ifndef TMS_TABLE_COLUMNS_H
#define TMS_TABLE_COLUMNS_H

#include "protocols/stimulus/table/timebase.h"

typedef enum {
    TMS_COLUMN_LEVELS,
    TMS_COLUMN_VOLTS,
    TMS_COLUMN_QUIET, /* only zeros in the head: its first other value tells levels from volts */
    TMS_COLUMN_WORD,  /* the channel is one bit of the number */
} tms_column_kind;

/* Where a channel's values are. */
typedef struct {
    char name[96];
    size_t index;
    tms_column_kind kind;
    tms_cell_kind first_known; /* stands in for the unknown levels at the start */
    double unit_v;
    uint32_t radix;
    uint32_t word_bit;
} tms_column;

typedef struct {
    size_t count;
    tms_column columns[TMS_COLUMNS_MAX];
    tms_channel channels[TMS_COLUMNS_MAX];
} tms_columns;

/* `name` is the file's, for messages. */
tms_status tms_columns_find(tms_columns *columns, const tms_table_head *head, size_t time_column,
                            const char *name, tms_error *error);

#endif
