/* Command-line options, read and described from one table. */
#ifndef TMSIM_OPTIONS_H
#define TMSIM_OPTIONS_H

#include "tmsim/terminal.h"

/* A table of these ends with a NULL name. */
typedef struct {
    const char *name;  /* "--until" */
    const char *value; /* "TIME"; NULL for a switch */
    const char *help;
} tms_option;

typedef struct {
    size_t row;        /* in the table */
    const char *value; /* "" for a switch */
} tms_option_match;

/* Takes the option at argv[*index] with its value, as "--chip X" or "--chip=X", and moves *index
 * past them. An unknown option is an error that suggests the nearest one, from the table and from
 * `other_names` (NULL-terminated; may be NULL). */
TMS_API tms_status tms_option_take(const tms_option *table, const char *const *other_names,
                                   int argc, char *const *argv, int *index, tms_option_match *match,
                                   tms_error *error);
/* The table as `--help` shows it. */
TMS_API void tms_options_print(const tms_option *table, const tms_terminal *terminal);

typedef struct {
    const char *usage; /* what follows "tmsim " */
    const char *description;
    const tms_option *options[2]; /* either may be NULL */
    const char *examples;         /* one to a line */
} tms_help;

/* A command's whole `--help`. */
TMS_API void tms_help_print(const tms_help *help, FILE *out);

#endif
