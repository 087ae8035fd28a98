/* An INI file as a list of headings and keys, each with its line number. */
#ifndef TMS_LAYOUT_INI_FILE_H
#define TMS_LAYOUT_INI_FILE_H

#include "tmsim/types.h"

typedef struct {
    uint32_t line;
    bool is_heading;
    char name[64]; /* the section's or the key's */
    char value[200];
} tms_ini_entry;

typedef struct {
    tms_ini_entry *entries; /* the caller frees them, on failure too */
    size_t count;
} tms_ini_file;

tms_status tms_ini_read(const char *path, tms_ini_file *file, tms_error *error);

#endif
