/* The memory of a parsed script, and places in its text. */
#include "api/script/program.h"

#include <stdlib.h>

enum { BLOCK_UNITS = 4096 };

typedef union {
    int64_t whole;
    double real;
    void *pointer;
} unit;

typedef struct tms_script_block {
    struct tms_script_block *next;
    size_t used;
    size_t capacity;
    unit units[];
} block;

void *tms_script_allocate(tms_script *script, size_t size) {
    const size_t units = size / sizeof(unit) + 1;
    block *last = script->memory;
    if (last == NULL || last->capacity - last->used < units) {
        const size_t capacity = units > BLOCK_UNITS ? units : BLOCK_UNITS;
        last = calloc(1, sizeof *last + capacity * sizeof(unit));
        if (last == NULL) {
            return NULL;
        }
        last->next = script->memory;
        last->capacity = capacity;
        script->memory = last;
    }
    last->used += units;
    return &last->units[last->used - units];
}

void tms_script_release(tms_script *script) {
    while (script->memory != NULL) {
        block *const next = script->memory->next;
        free(script->memory);
        script->memory = next;
    }
}

tms_status tms_script_fail(const tms_script *script, const char *at, tms_error *error,
                           tms_status status, const char *message) {
    const tms_script_file *file = script->files;
    while (file != NULL && (uintptr_t)at - (uintptr_t)file->text > file->size) {
        file = file->next;
    }
    if (file == NULL) {
        return tms_fail(error, status, "%s", message);
    }
    size_t line = 1;
    size_t column = 1;
    for (const char *c = file->text; c != at; c++) {
        const bool starts_character = ((uint8_t)*c & 0xC0) != 0x80;
        line += *c == '\n' ? 1 : 0;
        column = *c == '\n' ? 1 : column + (starts_character ? 1 : 0);
    }
    return tms_fail(error, status, "%s:%zu:%zu: %s", file->name, line, column, message);
}
