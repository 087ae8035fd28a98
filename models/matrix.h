/* What the two grey-scale matrix drivers share: a command byte and then RAM in each transfer, and
 * the same ways of getting that wrong. Their RAM is the scan's table of levels. */
#ifndef TMS_MODELS_MATRIX_H
#define TMS_MODELS_MATRIX_H

#include "models/chip.h"

/* The writes that findings tell a driver to send. */
typedef struct {
    const char *display_on;
    const char *scan_count;
    const char *range_bit;
    const char *range_fix;
    const char *overrun; /* what becomes of surplus bytes */
    const char *piecewise;
    const char *unused_address;
    uint32_t too_many_grids; /* the command that one grid too many makes; 0 if it is legal */
} tms_matrix_advice;

typedef struct {
    tms_chip chip;
    const tms_matrix_advice *advice;
    bool is_written[TMS_LEDS_MAX];
    bool has_heard_command;
    bool has_scan_count;
    bool has_display_command;
    bool has_nonzero_data;
    bool has_unused_address; /* data went to 0x00 although a start address was set */
    double set_current_ma;
    bool is_low_range; /* VGD or SVGD */
    uint32_t longest_transfer;
    /* This transfer's data. */
    uint32_t stored_count;
    uint32_t first_address;
    uint32_t last_address;
    bool has_overrun;
    /* Since when LEDs have been lit with the wrong range bit, if they are. */
    tms_tally mismatch;
    tms_tally mismatches;       /* the detail of both is the current in µA */
    tms_tally unknown_commands; /* the byte */
    tms_tally reserved_bits;    /* the byte, and above it the reserved bits */
    tms_tally overruns;         /* the scan count */
    tms_tally unwritten;        /* the scan count */
    bool is_showing_unwritten;
} tms_matrix;

void tms_matrix_unknown(tms_matrix *matrix, tms_ps now_ps, uint8_t command);
void tms_matrix_check_reserved(tms_matrix *matrix, tms_ps now_ps, uint8_t command,
                               uint8_t reserved);

void tms_matrix_power_on(tms_matrix *matrix, const tms_matrix_advice *advice,
                         tms_scan_settings settings);
/* `set_current_ma` is the current as set, before any thermal derating. */
void tms_matrix_apply(tms_matrix *matrix, tms_ps now_ps, tms_scan_settings settings,
                      double set_current_ma, bool is_low_range);
void tms_matrix_begin(tms_matrix *matrix);
void tms_matrix_store(tms_matrix *matrix, tms_ps now_ps, uint32_t address, size_t led,
                      uint8_t level);
/* A byte was dropped, or wrapped round. Counted once in a transfer. */
void tms_matrix_overrun(tms_matrix *matrix, tms_ps now_ps);
/* The `on_end` of both chips' ports. */
void tms_matrix_end(tms_device *device, tms_ps now_ps, uint32_t count);

/* "display on, 8 grids, 449.6 Hz, 30 mA" */
void tms_matrix_describe(const tms_matrix *matrix, const char *state, char *text, size_t size);

/* Why the outputs are off, when that is not just the display bit. */
typedef struct {
    const char *reason;
    const char *advice;
    bool is_reported; /* by another finding */
} tms_matrix_darkness;

void tms_matrix_conclude(const tms_matrix *matrix, tms_ps now_ps, bool is_data_sound,
                         tms_matrix_darkness darkness, tms_finding_list *list);

/* A range bit may be wrong for this long: it and the current are set by different commands. */
#define TMS_MATRIX_GRACE_PS TMS_MS(2)

#endif
