/* The memory that holds a board's changing state, so that a snapshot is a plain copy. */
#ifndef TMS_SIM_ARENA_H
#define TMS_SIM_ARENA_H

#include "tmsim/types.h"

typedef struct tms_arena_block tms_arena_block;

typedef struct {
    tms_arena_block *newest;
} tms_arena;

/* Zeroed, and never moved. NULL when out of memory. */
void *tms_arena_take(tms_arena *arena, size_t size);
void tms_arena_free(tms_arena *arena);

/* A snapshot may hold pointers, because it is only ever restored into the arena it came from. */
size_t tms_arena_size(const tms_arena *arena);
void tms_arena_save(const tms_arena *arena, uint8_t *snapshot);
void tms_arena_restore(tms_arena *arena, const uint8_t *snapshot);

/* Makes room in a heap array for `count` items, by doubling. Returns the array, which may have
 * moved, or NULL when out of memory; the old one then stands. */
void *tms_reserve(void *items, size_t *capacity, size_t count, size_t item_size);

#endif
