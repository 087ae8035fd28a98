/* The vectors of one `tmsim test`: finding them, running them, and telling a CI system. */
#ifndef TMSIM_CLI_SUITE_H
#define TMSIM_CLI_SUITE_H

#include "cli/cli.h"

typedef struct {
    char *path;
    bool is_done;
    tms_vector_outcome outcome;
    char *details; /* NULL when there are none */
    double seconds;
} suite_vector;

typedef struct {
    suite_vector *vectors;
    size_t count;
    size_t capacity;
} suite;

/* Adds a file, or the .stim files at any depth in a folder. */
tms_status suite_add(suite *all, const char *path, tms_error *error);
/* Sorts by path, drops repeats, and keeps every `shards`th vector from number `shard` (from 1). */
void suite_select(suite *all, size_t shard, size_t shards);
void suite_free(suite *all);

/* Runs up to `jobs` vectors at a time (0: one for each core), and calls `on_done` in their order.
 */
void suite_run(suite *all, const tms_vector_options *options, size_t jobs,
               void (*on_done)(const suite_vector *vector));
size_t suite_count(const suite *all, tms_vector_outcome outcome);

void suite_write_junit(const suite *all, FILE *out);

#endif
