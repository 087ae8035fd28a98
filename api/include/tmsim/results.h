/* What the LEDs do, and what the driver got wrong. All of it may be read at any time. */
#ifndef TMSIM_RESULTS_H
#define TMSIM_RESULTS_H

#include "tmsim/board.h"

typedef struct {
    uint8_t level;     /* the data that the chip holds for it, lit or not */
    uint16_t address;  /* where that data is: RAM address, register, bit or DMX channel */
    double duty;       /* the share of time that it conducts if nothing more is sent */
    double current_ma; /* mean */
    double peak_ma;    /* while it conducts; 0 when it never does */
} tms_led;

/* Fills rows x columns entries, at most TMS_LEDS_MAX, and returns their number. */
TMS_API size_t tms_leds(tms_board *board, size_t chip, tms_led *leds);
/* "GRID1.SEG1", "OUT4" or "OUTR", with "u2." in front unless the first chip that has such an LED
 * is meant. R, G and B also name the colours of a pixel. */
TMS_API tms_status tms_led_find(tms_board *board, const char *name, size_t *chip, size_t *led);
TMS_API tms_status tms_led_get(tms_board *board, const char *name, tms_led *led);
TMS_API void tms_led_name(const tms_type *type, size_t led, char *name, size_t size);

/* Fills at most TMS_REGISTERS_MAX entries and returns their number. */
TMS_API size_t tms_registers(tms_board *board, size_t chip, tms_register *registers);
TMS_API tms_status tms_register_get(tms_board *board, size_t chip, const char *name,
                                    uint32_t *value);

typedef struct {
    char settings[160]; /* in words: "display on, 8 grids, 449.6 Hz, 30 mA" */
    bool is_on;         /* its outputs are enabled */
    /* If nothing more is sent: */
    uint32_t rows;
    tms_ps frame_ps;
    double refresh_hz;
    double drive_ma;       /* the current of a conducting LED, as set */
    double drive_max_ma;   /* the most that the chip's commands can set; `drive_ma` if fixed */
    double duty_max;       /* the duty of an LED at the highest level */
    double supply_mean_ma; /* LEDs and the chip's own current */
    double supply_peak_ma;
    double dissipation_mw; /* negative unless `vf` was given */
    /* The scan slot or PWM period under way: */
    uint32_t row;
    tms_ps slot_start_ps;
    tms_ps slot_end_ps;
} tms_chip_state;

TMS_API tms_status tms_chip_state_get(tms_board *board, size_t chip, tms_chip_state *state);

/* Exact light over an interval: start, let time pass with any stimulus, read. Starting again
 * clears the meters. Reading fills one entry for each LED and returns their number. */
TMS_API void tms_light_start(tms_board *board);
TMS_API size_t tms_light_read(tms_board *board, size_t chip, tms_light *lights);

/* The findings if the run ended now, errors first, and the timing margins. Each array lasts until
 * either function, or one of the two counts below, is called again. */
TMS_API const tms_finding *tms_findings(tms_board *board, size_t *count);
TMS_API const tms_margin *tms_margins(tms_board *board, size_t *count);
/* How many findings are at least this severe and not allowed. */
TMS_API size_t tms_finding_count(tms_board *board, tms_severity at_least);
/* Whether a warning or an error of this rule stands, allowed or not. */
TMS_API bool tms_has_finding(tms_board *board, const char *rule);
TMS_API tms_status tms_allow(tms_board *board, const char *rule);

/* tms_rule_at() returns NULL past the end. */
TMS_API const tms_rule *tms_rule_at(size_t index);
TMS_API const tms_rule *tms_rule_find(const char *name, tms_error *error);
TMS_API const char *tms_severity_name(tms_severity severity);

/* Remarks about the input or the driver that belong to no rule, such as which channel was taken for
 * which pin. A session's report counts their warnings and errors with those of the findings. */
typedef struct {
    tms_severity severity;
    const char *text;
} tms_remark;

TMS_API tms_status tms_remark_add(tms_board *board, tms_severity severity, const char *format, ...)
    TMS_PRINTF(3, 4);
TMS_API const tms_remark *tms_remarks(const tms_board *board, size_t *count);

#endif
