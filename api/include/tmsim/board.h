/* Making a board, and finding its chips, buses and nets. */
#ifndef TMSIM_BOARD_H
#define TMSIM_BOARD_H

#include "tmsim/types.h"

typedef struct tms_board tms_board;

TMS_API const char *tms_version(void);

/* The catalogue. tms_type_at() and tms_type_option() return NULL past the end. */
TMS_API const tms_type *tms_type_at(size_t index);
TMS_API const tms_type *tms_type_find(const char *name, tms_error *error);
TMS_API const tms_entry *tms_type_option(const tms_type *type, size_t index);

/* An empty board, or NULL when out of memory. */
TMS_API tms_board *tms_board_new(void);
/* A board from `--chip` texts parted by spaces: "tm2665 tm3130:count=4". `error` may be NULL. */
TMS_API tms_board *tms_board_open(const char *chips, tms_error *error);
TMS_API void tms_board_free(tms_board *board);
/* The message of the last call on this board that failed. */
TMS_API const char *tms_board_error(const tms_board *board);

/* Adds "TYPE[:key=value,...]", before the board first runs. Chips are u1, u2, ... unless `name=`
 * is given (with `count`, NAME1, NAME2, ...). Chips of one bus kind share a bus unless `bus=`
 * names another. */
TMS_API tms_status tms_board_add(tms_board *board, const char *chip);

TMS_API size_t tms_chip_count(const tms_board *board);
/* These return NULL or TMS_NONE for an index that is out of range. */
TMS_API const char *tms_chip_name(const tms_board *board, size_t chip);
TMS_API const tms_type *tms_chip_type(const tms_board *board, size_t chip);
TMS_API size_t tms_chip_bus(const tms_board *board, size_t chip);
/* By name, or as "uN" whatever its name. */
TMS_API tms_status tms_chip_find(tms_board *board, const char *name, size_t *chip);

/* Changes a chip's surroundings now: "temp" (°C), "vdd" (V), or "damage" (spoils EEPROM copy 1
 * or 2, which shows at the next power-on). TMS_NONE means every chip that has the key. */
TMS_API tms_status tms_chip_set(tms_board *board, size_t chip, const char *key, double value);
/* Off and on again in no time: registers, RAM and oscillators restart, EEPROMs are kept. */
TMS_API tms_status tms_power_cycle(tms_board *board);

typedef struct {
    const char *name; /* "i2c", "twowire", "rz", "dmx", or the name given with `bus=` */
    tms_bus_kind kind;
    size_t first_chip;
    size_t chip_count;
    size_t first_net; /* in order: SCL SDA [SDB]; SCLK DIN; DIN; AI BI ADRI */
    size_t net_count;
} tms_bus_info;

TMS_API size_t tms_bus_count(const tms_board *board);
TMS_API const tms_bus_info *tms_bus_at(const tms_board *board, size_t bus);
/* By its name, or the name of a chip on it. */
TMS_API tms_status tms_bus_find(tms_board *board, const char *name, size_t *bus);

/* A wire that the host drives. A board has at most 64; net n is bit n of a mask or a step. */
typedef struct {
    const char *name; /* unique on the board: "SCL", or "u2.DIN" where two buses have a DIN */
    const char *pin;  /* "DIN" */
    size_t bus;
    tms_net_role role;
    bool pulled_high;
    /* The strictest input thresholds on the net at the present supply: at or below the first is a
     * 0, at or above the second a 1. */
    double low_max_v;
    double high_min_v;
} tms_net_info;

TMS_API size_t tms_net_count(const tms_board *board);
TMS_API const tms_net_info *tms_net_at(const tms_board *board, size_t net);
/* "SCL", "u2.DIN" or "BUS.SDA", in any letter case. */
TMS_API tms_status tms_net_find(tms_board *board, const char *name, size_t *net);

#endif
