#include "api/session/array.h"

#include <string.h>

#include "sim/arena.h"

void *tms_array_add(tms_array *array, const void *item, size_t size) {
    void *const items = tms_reserve(array->items, &array->capacity, array->count + 1, size);
    if (items == NULL) {
        return NULL;
    }
    array->items = items;
    return memcpy((char *)items + array->count++ * size, item, size);
}
