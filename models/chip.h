/* What every chip has, and what a model must supply. A model's own state begins with a tms_chip. */
#ifndef TMS_MODELS_CHIP_H
#define TMS_MODELS_CHIP_H

#include <stddef.h>

#include "models/rules.h"
#include "models/scan.h"
#include "protocols/bus.h"

#define TMS_COUNT(array) (sizeof(array) / sizeof((array)[0]))

typedef struct tms_chip tms_chip;

typedef enum {
    TMS_KEY_WHOLE,
    TMS_KEY_VOLTS,
    TMS_KEY_OHMS,
    TMS_KEY_CELSIUS,
    TMS_KEY_HERTZ,
    TMS_KEY_TIME, /* held in picoseconds */
} tms_key_kind;

/* A key of `--chip`. Its value is a double in the chip's state. */
typedef struct {
    tms_entry entry;
    size_t offset;
    double usual;
    double least; /* what can be simulated; the datasheet's range is a finding, not an error */
    double most;
    tms_key_kind kind;
    bool is_live; /* may change during a run */
} tms_key;

/* An input threshold: a share of the supply plus a fixed voltage. */
typedef struct {
    double of_vdd;
    double plus_v;
} tms_threshold;

typedef struct {
    tms_type type; /* first, so that a type leads to its model */
    size_t size;
    const void *port;
    tms_pulse_shape pulse;
    const tms_key *options; /* besides those of every chip */
    size_t option_count;

    double vdd_min_v;
    double vdd_max_v;
    tms_threshold low_max;
    tms_threshold high_min;
    double own_ma;       /* the chip's own supply current while it runs */
    double standby_ma;   /* and while it is asleep or shut down */
    double drive_max_ma; /* 0 when no command sets the current */

    double own_mw;       /* what it dissipates unlit; 0: its own current at the supply */
    double power_max_mw; /* 0 when the datasheet states none */

    /* Checks the options of the chip that is `ordinal` in its `count`. May be NULL. */
    tms_status (*configure)(tms_chip *chip, size_t ordinal, tms_error *error);
    /* Sets the registers, `scan.next` and `scan.levels` (all zero so far) as at power-on, and
     * returns the oscillator's frequency in hertz. */
    uint64_t (*power_on)(tms_chip *chip);
    /* A live option has changed. May be NULL. */
    void (*on_option)(tms_chip *chip, tms_ps now_ps);
    /* Does what the chip had put off until now. May be NULL. */
    void (*settle)(tms_chip *chip, tms_ps now_ps);

    /* The level that the chip holds for an LED, and where. */
    uint8_t (*level)(const tms_chip *chip, size_t led, uint16_t *address);
    size_t (*registers)(const tms_chip *chip, tms_register *registers);
    void (*describe)(const tms_chip *chip, char *text, size_t size);
    /* The voltage across a conducting output. NULL: the supply less `vf`. */
    double (*output_v)(const tms_chip *chip);
    /* `is_data_sound`: the bus delivered what the driver meant. */
    void (*conclude)(const tms_chip *chip, tms_ps now_ps, bool is_data_sound,
                     tms_finding_list *list);
} tms_model;

struct tms_chip {
    tms_device device; /* first, so that a bus's callback leads to its chip */
    const tms_model *model;
    bool has_taken_data;
    bool has_lit;
    bool is_on_standby;
    tms_scan scan;
    uint64_t frequency_hz;
    double vdd_v;
    double vf_v; /* 0 when not given */
    double temp_c;
    /* The worst of each, for findings that must outlast a later change. */
    tms_tally bad_supplies;
    double bad_vdd_v;
    double lowest_vdd_v;
    tms_tally overloads;
    double overload_mw;
};

/* The catalogue; NULL past its end. */
const tms_model *tms_model_at(size_t index);

/* The keys of a model, those of every chip first; NULL past the end. */
const tms_key *tms_model_option(const tms_model *model, size_t index);
const tms_key *tms_model_find_option(const tms_model *model, const char *key);
tms_status tms_key_parse(const tms_key *option, const char *text, double *value, tms_error *error);
tms_status tms_key_check(const tms_key *option, double value, tms_error *error);
double *tms_key_value(const tms_key *option, tms_chip *chip);

void tms_chip_power_on(tms_chip *chip, tms_ps now_ps);
/* Brings the chip up to now, before its state is read. */
void tms_chip_settle(tms_chip *chip, tms_ps now_ps);
void tms_chip_option_changed(tms_chip *chip, tms_ps now_ps);

/* The chip's pin word, and when it may next change with no further input. */
uint32_t tms_chip_probe(tms_chip *chip, tms_ps now_ps, tms_ps *next_ps);
size_t tms_type_input_count(const tms_type *type);

/* For models: change the scan's settings, or one LED's level once the scan has caught up. */
void tms_chip_set_scan(tms_chip *chip, tms_ps now_ps, tms_scan_settings settings);

static inline void tms_chip_set_level(tms_chip *chip, size_t led, uint8_t level) {
    const tms_scan *const scan = &chip->scan;
    scan->levels[led] = level;
    if (!chip->has_lit && level > 0 && scan->next.is_lit) {
        chip->has_lit = led < (size_t)scan->next.rows * scan->column_count;
    }
}

bool tms_chip_is_lit(const tms_chip *chip);

/* Fills one register and returns the next. */
tms_register *tms_register_put(tms_register *out, const char *name, uint32_t value,
                               const char *format, ...) TMS_PRINTF(4, 5);

/* Electrical figures, if nothing more is sent. */
typedef struct {
    double mean_ma;
    double peak_ma;
    double dissipation_mw; /* negative without `vf` */
} tms_load;

tms_load tms_chip_load(const tms_chip *chip);
/* For a model with a power limit, after each new picture. */
void tms_chip_check_power(tms_chip *chip, tms_ps now_ps);
void tms_chip_check_supply(tms_chip *chip, tms_ps now_ps);

void tms_chip_conclude(const tms_chip *chip, tms_ps now_ps, bool is_data_sound,
                       tms_finding_list *list);
/* For models: the chip.dark finding, for the model to give its advice. `reason` must last. */
tms_finding *tms_chip_add_dark(const tms_chip *chip, tms_ps now_ps, const char *reason,
                               tms_finding_list *list);
/* The same for a chip that has heard nothing, with the bus's reason and advice. */
void tms_chip_add_silence(const tms_chip *chip, tms_ps now_ps, tms_finding_list *list);
/* A finding about the board, which holds from time zero. */
tms_finding *tms_chip_add_standing(const tms_chip *chip, tms_cause cause, tms_finding_list *list);

#define TMS_INIT_ADVICE \
    " It got no set-up at all: if the capture starts after that, replay it with --init SCRIPT."

#endif
