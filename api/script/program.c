/* Places in a parsed script's text. */
#include "api/script/program.h"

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
