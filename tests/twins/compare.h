/* Holding a chip's edges against its twin's. */
#ifndef TMS_TWINS_COMPARE_H
#define TMS_TWINS_COMPARE_H

#include "options.h"
#include "recording.h"

typedef struct {
    uint64_t outputs;
    uint64_t sda; /* the host's and the ACKs' */
} edge_counts;

/* Adds the edges that agree to `counts`. False, with the chip's earliest difference in
 * `difference`, unless all do. */
bool compare_chip(const recording *record, size_t chip, const trace *twin_pins,
                  const twin_options *options, edge_counts *counts, tms_error *difference);

#endif
