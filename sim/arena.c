#include "sim/arena.h"

#include <stdlib.h>
#include <string.h>

enum { BLOCK_WORDS = 4096 };

struct tms_arena_block {
    tms_arena_block *older;
    size_t used;
    size_t capacity;
    uint64_t words[];
};

void *tms_arena_take(tms_arena *arena, size_t size) {
    const size_t words = (size + sizeof(uint64_t) - 1) / sizeof(uint64_t);
    tms_arena_block *block = arena->newest;
    if (block == NULL || block->capacity - block->used < words) {
        const size_t capacity = words > BLOCK_WORDS ? words : BLOCK_WORDS;
        block = calloc(1, sizeof *block + capacity * sizeof(uint64_t));
        if (block == NULL) {
            return NULL;
        }
        block->older = arena->newest;
        block->capacity = capacity;
        arena->newest = block;
    }
    block->used += words;
    return &block->words[block->used - words];
}

void tms_arena_free(tms_arena *arena) {
    while (arena->newest != NULL) {
        tms_arena_block *const block = arena->newest;
        arena->newest = block->older;
        free(block);
    }
}

size_t tms_arena_size(const tms_arena *arena) {
    size_t size = 0;
    for (const tms_arena_block *block = arena->newest; block != NULL; block = block->older) {
        size += block->used * sizeof(uint64_t);
    }
    return size;
}

void tms_arena_save(const tms_arena *arena, uint8_t *snapshot) {
    for (const tms_arena_block *block = arena->newest; block != NULL; block = block->older) {
        memcpy(snapshot, block->words, block->used * sizeof(uint64_t));
        snapshot += block->used * sizeof(uint64_t);
    }
}

void tms_arena_restore(tms_arena *arena, const uint8_t *snapshot) {
    for (tms_arena_block *block = arena->newest; block != NULL; block = block->older) {
        memcpy(block->words, snapshot, block->used * sizeof(uint64_t));
        snapshot += block->used * sizeof(uint64_t);
    }
}

void *tms_reserve(void *items, size_t *capacity, size_t count, size_t item_size) {
    if (count <= *capacity) {
        return items;
    }
    const size_t larger = count > *capacity * 2 ? count : *capacity * 2;
    void *const moved = larger <= SIZE_MAX / item_size ? realloc(items, larger * item_size) : NULL;
    if (moved != NULL) {
        *capacity = larger;
    }
    return moved;
}
