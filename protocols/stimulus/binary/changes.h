/* Finding where sampled data changes, 64 bytes at a time. */
#ifndef TMS_STIMULUS_CHANGES_H
#define TMS_STIMULUS_CHANGES_H

#include "tmsim/types.h"

enum { TMS_BLOCK_SIZE = 64 };

typedef struct {
    size_t unit;                  /* the bytes of one sample, at most TMS_BLOCK_SIZE */
    size_t stride;                /* the whole samples that fit in a block, in bytes */
    uint8_t mask[TMS_BLOCK_SIZE]; /* the watched bits of each byte; zeros past `stride` */
} tms_watch;

/* Looks at the blocks that begin at `*at`, a stride apart, up to `end`. Stops at the first in which
 * watched bits differ from the sample before, leaves `*at` there, and returns bit n set for each
 * such byte n. Returns 0 if there is none. Reads one sample before `*at` and a block past `end`. */
uint64_t tms_find_changes(const tms_watch *watch, const uint8_t **at, const uint8_t *end);
/* The same in plain C, which the first is where there are no vector instructions. */
uint64_t tms_find_changes_portably(const tms_watch *watch, const uint8_t **at, const uint8_t *end);

#endif
