/* A parsed script. Parts of it point into its text, which is how an error finds its place. */
#ifndef TMS_SCRIPT_PROGRAM_H
#define TMS_SCRIPT_PROGRAM_H

#include "sim/arena.h"
#include "tmsim.h"

/* docs/scripts.md lists these. */
enum {
    TMS_SCRIPT_BYTES_MAX = 16 << 20, /* with everything that it includes */
    TMS_SCRIPT_LINE_MAX = 100000,
    TMS_SCRIPT_FILES_MAX = 1000,
    TMS_SCRIPT_INCLUDE_DEPTH_MAX = 16,
    TMS_SCRIPT_NESTING_MAX = 32, /* of blocks, and of brackets */
    TMS_SCRIPT_OPERATORS_MAX = 200,
    TMS_SCRIPT_VARIABLES_MAX = 256,
    TMS_SCRIPT_VALUES_MAX = 1 << 22, /* in tables and the transfer under way, together */
    TMS_SCRIPT_PIXELS_MAX = 1 << 24,
    TMS_SCRIPT_STEPS_MAX = 1000000000,
    TMS_SCRIPT_FAILURES_KEPT = 20,
};

typedef struct tms_parser tms_parser;
typedef struct tms_player tms_player;

/* One kind of statement. `parse` returns the arguments that `play` is later given. */
typedef struct {
    const char *name;
    const void *(*parse)(tms_parser *parser);
    void (*play)(tms_player *player, const void *arguments);
    bool drives; /* it acts on the board */
} tms_verb;

typedef struct tms_statement {
    const tms_verb *verb;
    const void *arguments;
    const char *at;
    tms_origin origin;
    uint64_t expect_count; /* of `expect` statements: itself, or those within it */
    const struct tms_statement *next;
} tms_statement;

typedef struct tms_script_file {
    const char *name;
    const char *text;
    size_t size;
    const struct tms_script_file *next;
} tms_script_file;

/* A `chip` or `board` line. */
typedef struct tms_script_chips {
    const char *text; /* as for --chip, or the board file's path */
    bool is_file;
    const char *at;
    const tms_script_file *file;
    struct tms_script_chips *next;
} tms_script_chips;

struct tms_script {
    tms_arena memory;
    const tms_script_file *files;
    const char *paths[TMS_SCRIPT_FILES_MAX];
    size_t path_count;
    const tms_statement *first;
    tms_script_chips *chips;
    uint64_t steps_max;
    tms_expectations expectations;
    tms_failed_expectation failures[TMS_SCRIPT_FAILURES_KEPT];
    char messages[TMS_SCRIPT_FAILURES_KEPT][512];
};

/* Writes the message behind the "file:line:column: " of `at`, and returns `status`. */
tms_status tms_script_fail(const tms_script *script, const char *at, tms_error *error,
                           tms_status status, const char *message);

#endif
