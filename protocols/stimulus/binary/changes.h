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

/* The bytes in which watched bits differ from the sample before. */
typedef struct {
    size_t done;       /* how far the data has been searched, in bytes */
    uint32_t *offsets; /* of the bytes found */
    size_t room;       /* for offsets; more than TMS_BLOCK_SIZE */
} tms_search;

/* Searches on, a stride at a time, until `size` bytes are done or the room may run out. Returns how
 * many it found. Reads one sample before `data` and a block past its end. */
size_t tms_find_changes(const tms_watch *watch, const uint8_t *data, size_t size,
                        tms_search *search);
/* The same in plain C, which the first is where there are no vector instructions. */
size_t tms_find_changes_portably(const tms_watch *watch, const uint8_t *data, size_t size,
                                 tms_search *search);

#endif
