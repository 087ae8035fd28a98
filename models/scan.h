/* The scan and PWM engine that all chips share.
 *
 * It runs freely from power-on. At the start of each slot it samples its settings and one row of
 * levels; a chip that does not scan has one row, and its slot is the PWM period. Between two
 * writes the outputs are a pure function of time, so it never ticks: it jumps to the slot asked
 * about, and sums the light of the slots between in closed form. */
#ifndef TMS_MODELS_SCAN_H
#define TMS_MODELS_SCAN_H

#include "sim/arena.h"
#include "sim/oscillator.h"

typedef struct {
    uint32_t slot_ticks;
    uint32_t row_ticks;  /* how long the row's pin is on */
    uint32_t step_ticks; /* the unit of an LED's on-time */
    uint8_t rows;
    bool is_scanning; /* the row pins are driven */
    bool is_lit;      /* the column pins too */
    double current_ma;
} tms_scan_settings;

typedef struct {
    const uint16_t *gamma; /* the steps of each level; NULL: as many as the level */
    tms_ps base_ps;        /* added at every level but 0, up to the whole slot */
    tms_ps stagger_ps;     /* each column's pulse comes this much after its neighbour's */
} tms_pulse_shape;

typedef struct {
    /* The slot under way. */
    tms_ps end_ps;
    tms_ps start_ps;
    uint64_t tick;
    tms_ps row_off_ps;
    tms_ps light_off_ps; /* when the chip was switched off in this slot, or TMS_NEVER */
    uint32_t carried;    /* staggered columns whose last pulse filled its slot */
    uint8_t row;
    bool has_off_times;
    bool is_metering;
    tms_scan_settings now;
    uint8_t *shown; /* each column's level */
    tms_ps *off_ps; /* when each goes off, before stagger; worked out when first needed */

    /* What later slots will sample. */
    tms_scan_settings next;
    uint8_t *levels;

    uint8_t row_count;
    uint8_t column_count;
    tms_pulse_shape pulse;
    tms_oscillator clock;
    tms_light *meter; /* one for each LED, supplied by the owner */
} tms_scan;

/* Which outputs conduct, and until when at least. */
typedef struct {
    uint32_t columns;
    uint32_t rows;
    tms_ps next_ps;
} tms_scan_outputs;

bool tms_scan_init(tms_scan *scan, tms_arena *arena, const tms_type *type, tms_pulse_shape pulse);
/* Starts the oscillator and the first slot, from `next` and `levels`. */
void tms_scan_start(tms_scan *scan, uint64_t frequency_hz, tms_ps now_ps);
/* Ends the slot under way here, as when the power goes. */
void tms_scan_halt(tms_scan *scan, tms_ps now_ps);

void tms_scan_jump(tms_scan *scan, tms_ps now_ps);

/* Call this before changing `levels`. A slot that starts at `now_ps` has already sampled. */
static inline void tms_scan_catch_up(tms_scan *scan, tms_ps now_ps) {
    if (now_ps >= scan->end_ps) {
        tms_scan_jump(scan, now_ps);
    }
}

/* Settings act from the next slot, but switching off acts on the next tick. */
void tms_scan_set(tms_scan *scan, tms_ps now_ps, tms_scan_settings settings);

tms_scan_outputs tms_scan_outputs_at(tms_scan *scan, tms_ps now_ps);

/* The share of time that an LED of this level conducts in a scanned row, when lit. */
double tms_scan_duty_of(const tms_scan *scan, uint8_t level);
/* The same for one LED, if nothing more is written. */
double tms_scan_duty(const tms_scan *scan, size_t led);
double tms_scan_frame_ps(const tms_scan *scan);

void tms_scan_meter_start(tms_scan *scan, tms_ps now_ps);
void tms_scan_meter_read(tms_scan *scan, tms_ps now_ps, tms_light *lights);

#endif
