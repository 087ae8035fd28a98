/* A whole waveform in memory, reduced to its meaning: named signals and their changes. */
#ifndef TMS_TRACE_WAVE_H
#define TMS_TRACE_WAVE_H

#include "api/trace/trace.h"

enum { TMS_WAVE_NAME_CHARS = 160 };

/* The value of x, z and any other state that is no number. */
#define TMS_WAVE_UNKNOWN (-1.0)

typedef struct {
    tms_ps time_ps;
    double value;
} tms_change;

typedef struct {
    char name[TMS_WAVE_NAME_CHARS]; /* "u1.SEG1": the innermost scope and the name */
    size_t track;
} tms_wave_signal;

/* All zeros is an empty wave. */
typedef struct {
    tms_array signals; /* tms_wave_signal */
    tms_array *tracks; /* each of tms_change: the opening value, then real changes in time order */
    size_t track_count;
    tms_ps end_ps;
    bool states_end; /* the last time is later than the last change */
    bool lacks_memory;
} tms_wave;

tms_status tms_wave_from_trace(tms_wave *wave, tms_trace *trace, tms_error *error);
tms_status tms_wave_from_vcd(tms_wave *wave, const char *path, tms_error *error);
void tms_wave_free(tms_wave *wave);

/* For the two functions that fill a wave. A failure sets `lacks_memory`. */
void tms_wave_make_tracks(tms_wave *wave, size_t count);
void tms_wave_set(tms_wave *wave, size_t track, tms_ps time_ps, double value);

typedef struct {
    bool is_found;
    tms_ps time_ps; /* in the actual run; TMS_NEVER if it has no time */
    char text[512];
} tms_difference;

/* Finds the first difference. Sorts the signals of both waves. */
tms_status tms_wave_compare(tms_wave *golden, tms_wave *actual, const tms_vector_options *options,
                            tms_difference *first, tms_error *error);

#endif
