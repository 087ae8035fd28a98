/* Making a clean I2C waveform from decoded bytes. Each byte starts at its time stamp and runs at
 * 400 kHz, which suits every chip, or faster where the next stamp leaves too little room. */
#ifndef TMS_TABLE_I2C_WAVE_H
#define TMS_TABLE_I2C_WAVE_H

#include "tmsim/types.h"

enum { TMS_WAVE_SCL = 1, TMS_WAVE_SDA = 2 };

typedef enum { TMS_SYMBOL_START, TMS_SYMBOL_BYTE, TMS_SYMBOL_STOP } tms_symbol_kind;

typedef struct {
    uint8_t kind; /* a tms_symbol_kind */
    uint8_t value;
    bool is_acknowledged;
} tms_symbol;

/* Start from all zeros. Symbols are added until one has a time stamp; then they are drawn. */
typedef struct {
    tms_symbol *symbols;
    size_t capacity;
    size_t count;
    size_t due; /* how many are ready to draw */
    size_t drawn;
    tms_ps deadline_ps; /* for those; TMS_NEVER at the end of the capture */
    tms_ps grain_ps;    /* a 25th of their clock period */
    tms_ps now_ps;
    bool is_in_transfer;
    uint64_t low_lines;
    tms_step steps[32]; /* of one symbol */
    size_t step_count;
    size_t steps_given;
} tms_i2c_wave;

/* Enough time for a START and an address before the first stamp. */
#define TMS_WAVE_LEAD_PS TMS_US(25)

void tms_i2c_wave_restart(tms_i2c_wave *wave);
void tms_i2c_wave_free(tms_i2c_wave *wave);
/* False when out of memory. */
bool tms_i2c_wave_add(tms_i2c_wave *wave, tms_symbol symbol);
/* The next symbol to be added starts at `time_ps`, so all before it can be drawn. Call it only once
 * tms_i2c_wave_next() has run dry. */
void tms_i2c_wave_stamp(tms_i2c_wave *wave, tms_ps time_ps);
/* The next change of the two lines; false when more symbols are needed. */
bool tms_i2c_wave_next(tms_i2c_wave *wave, tms_step *step);

#endif
