/* What went into a board, and what the pins of its chips did. */
#ifndef TMS_TWINS_RECORDING_H
#define TMS_TWINS_RECORDING_H

#include <tmsim.h>

/* A word over time, with one step to an instant. */
typedef struct {
    tms_step *steps;
    size_t count;
} trace;

void trace_add(trace *words, tms_ps time_ps, uint64_t levels);

/* What one chip or one twin did. */
typedef struct {
    trace pins;      /* a twin's has its SEG current in microamperes from SEG_UA_SHIFT up */
    trace registers; /* at each INPUT_READING */
} history;

enum { SEG_UA_SHIFT = 32 };

void histories_free(history *histories, size_t count);

typedef enum { INPUT_NETS, INPUT_TEMP, INPUT_DAMAGE, INPUT_POWER_CYCLE, INPUT_READING } input_kind;

typedef struct {
    input_kind kind;
    tms_ps time_ps;
    uint64_t levels; /* NETS */
    size_t chip;     /* TEMP and DAMAGE; TMS_NONE for all */
    double value;
} input;

typedef struct {
    tms_board *board;
    input *inputs;
    size_t input_count;
    history *chips;
    tms_error obstacle; /* why twins cannot replay it, or empty */
} recording;

/* Listens to a board that has its chips and has not yet run. */
void recording_start(recording *record, tms_board *board);
/* Reads every chip's registers now, and has the twins do so at the same point. */
void recording_read_registers(recording *record);
void recording_free(recording *record);

#endif
