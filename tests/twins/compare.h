/* Holding a chip against its twin. Each comparison is false, with the first difference in
 * `difference`, unless the two agree. */
#ifndef TMS_TWINS_COMPARE_H
#define TMS_TWINS_COMPARE_H

#include "options.h"
#include "recording.h"

typedef struct {
    tms_board *board;
    size_t chip;
    const history *model;
    const history *twin;
    const twin_options *options;
} pairing;

typedef struct {
    uint64_t outputs;
    uint64_t sda; /* the host's and the ACKs' */
} edge_counts;

/* Adds the edges that agree to `counts`. */
bool compare_edges(const pairing *pair, edge_counts *counts, tms_error *difference);
bool compare_registers(const pairing *pair, tms_error *difference);
/* The board's light meters, which must have run from time 0, against the sum of the twin's pulses.
 */
bool compare_light(const pairing *pair, tms_error *difference);

#endif
