/* What went into a board, and what the pins of its chips did. */
#ifndef TMS_TWINS_RECORDING_H
#define TMS_TWINS_RECORDING_H

#include <tmsim.h>

/* A chip's pin word over time, with one step to an instant. */
typedef struct {
    tms_step *steps;
    size_t count;
} trace;

void trace_add(trace *pins, tms_ps time_ps, uint64_t levels);
void traces_free(trace *traces, size_t count);

typedef enum { INPUT_NETS, INPUT_TEMP, INPUT_DAMAGE, INPUT_POWER_CYCLE } input_kind;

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
    trace *pins;        /* one for each chip */
    tms_error obstacle; /* why twins cannot replay it, or empty */
} recording;

/* Listens to a board that has its chips and has not yet run. */
void recording_start(recording *record, tms_board *board);
void recording_free(recording *record);

#endif
