/* One signal in two waves, and the ways of comparing it. */
#ifndef TMS_TRACE_PAIR_H
#define TMS_TRACE_PAIR_H

#include "api/trace/wave.h"

/* The changes of one signal in one wave; `changes` is NULL if the wave lacks the signal. */
typedef struct {
    const tms_change *changes;
    size_t count;
} tms_side;

enum { GOLDEN, ACTUAL };

typedef struct {
    const char *name;
    tms_side sides[2];
} tms_pair;

typedef struct {
    const tms_wave *waves[2];
    const tms_vector_options *options;
    tms_difference *first;
} tms_comparison;

/* Keeps this difference if it is the first so far. */
void tms_differ(const tms_comparison *c, tms_ps time_ps, const char *format, ...) TMS_PRINTF(3, 4);
tms_ps tms_distance(tms_ps a, tms_ps b);
bool tms_same_value(double a, double b);
double tms_value_at(const tms_side *signal, tms_ps time_ps);
tms_words tms_value_text(double value);

void tms_compare_edges(const tms_comparison *c, const tms_pair *signal);
/* The same for findings and LEDs, which are not saved if they are never anything but 0. */
void tms_compare_sparse(const tms_comparison *c, const tms_pair *signal);
/* `leds` are the signals of one chip's light, `counter` among them. */
void tms_compare_frames(const tms_comparison *c, const tms_pair *leds, size_t count,
                        const tms_pair *counter);

#endif
