#include "api/session/array.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

void *tms_array_add(tms_array *array, const void *item, size_t size) {
    if (array->count == array->capacity) {
        const size_t capacity = array->capacity == 0 ? 4 : array->capacity * 2;
        void *const items =
            capacity <= SIZE_MAX / size ? realloc(array->items, capacity * size) : NULL;
        if (items == NULL) {
            return NULL;
        }
        array->items = items;
        array->capacity = capacity;
    }
    return memcpy((char *)array->items + array->count++ * size, item, size);
}
