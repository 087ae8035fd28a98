/* What a cell of data can hold: a level, a number or a time stamp. */
#ifndef TMS_TABLE_CELLS_H
#define TMS_TABLE_CELLS_H

#include "protocols/stimulus/table/span.h"

typedef enum {
    TMS_CELL_LOW,
    TMS_CELL_HIGH,
    TMS_CELL_FLOATING,
    TMS_CELL_UNKNOWN,
    TMS_CELL_NUMBER, /* other than 0 and 1 */
    TMS_CELL_TEXT,
    TMS_CELL_EMPTY,
    TMS_CELL_KINDS,
} tms_cell_kind;

tms_cell_kind tms_cell_kind_of(tms_span cell);
/* The decimal mark is a point or a comma. */
bool tms_cell_number(tms_span cell, double *value);
/* In `radix`, unless it starts with 0x or 0b. Spaces may group the digits after such a prefix. */
bool tms_cell_integer(tms_span cell, uint32_t radix, uint32_t *value);

/* `ticks` units of a time column last `ps`. All zeros: not known. */
typedef struct {
    tms_ps ps;
    uint64_t ticks;
} tms_tick;

tms_tick tms_tick_of_rate(double rate_hz);
/* "us", "µs", "microseconds"; not known for any other word. */
tms_tick tms_tick_of_unit(tms_span word);

/* A number of ticks. The parts are apart so that even seconds since 1970 keep every picosecond;
 * both carry the sign. */
typedef struct {
    int64_t whole;
    double fraction;
} tms_stamp;

/* A number, perhaps followed by a unit, or an ISO 8601 date and time. `unit` is what the cell
 * itself says, if anything. Larger numbers than TMS_STAMP_HUGE read as that. */
bool tms_cell_stamp(tms_span cell, tms_stamp *stamp, tms_tick *unit);
#define TMS_STAMP_HUGE INT64_C(4000000000000000000)

static inline bool tms_stamp_is_before(tms_stamp a, tms_stamp b) {
    return a.whole < b.whole || (a.whole == b.whole && a.fraction < b.fraction);
}

/* The time from one stamp to a later one, to the nearest picosecond; TMS_NEVER if too long. */
tms_ps tms_stamp_distance(tms_stamp from, tms_stamp to, tms_tick tick);

#endif
