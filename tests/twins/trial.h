/* One stimulus, played into a board of C models and then into their twins. */
#ifndef TMS_TWINS_TRIAL_H
#define TMS_TWINS_TRIAL_H

#include "compare.h"
#include "traffic.h"

enum { TYPES_MAX = 16 };

typedef struct {
    const char *name;
    const char *script;
    void (*play)(traffic *host); /* after the script; may be NULL */
    uint64_t seed;
    bool every_tick;
    int64_t tamper_ps; /* moves the model's last edge, to show that the comparison can fail */
} trial;

typedef struct {
    uint64_t runs;
    uint64_t failures;
    edge_counts edges[TYPES_MAX]; /* in the catalogue's order */
} tally;

/* Prints the first difference, if there is one, and then saves random traffic as NAME.stim. */
void trial_run(const trial *plan, tally *total);

#endif
