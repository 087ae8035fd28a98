/* An array that grows. */
#ifndef TMS_SESSION_ARRAY_H
#define TMS_SESSION_ARRAY_H

#include <stddef.h>

/* All zeros is an empty array. The owner frees `items`. */
typedef struct {
    void *items;
    size_t count;
    size_t capacity;
} tms_array;

/* Adds a copy of the `size` bytes at `item` and returns it; NULL when out of memory. */
void *tms_array_add(tms_array *array, const void *item, size_t size);

#endif
