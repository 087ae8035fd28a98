/* tmsim test */
#include <stdlib.h>
#include <string.h>

#include "cli/suite/suite.h"

enum { PATH_CHARS = 4200 };

typedef enum {
    UPDATE,
    TOLERANCE,
    FRAMES,
    HOLD,
    STRICT,
    JUNIT,
    SHARD,
    JOBS,
    OPTION_COUNT
} option_row;

static const tms_option options[OPTION_COUNT + 1] = {
    [UPDATE] = {"--update", NULL, "Write the goldens that are missing or differ, and list them."},
    [TOLERANCE] = {"--tolerance", "TIME", "Let each edge move by up to this much."},
    [FRAMES] = {"--frames", NULL,
                "Compare only the order of the displayed frames, and the findings."},
    [HOLD] = {"--min-hold", "TIME", "With --frames, ignore a picture that is replaced sooner."},
    [STRICT] = {"--strict", NULL, "Fail a vector on warnings too."},
    [JUNIT] = {"--junit", "OUT", "Also write the results as JUnit XML."},
    [SHARD] = {"--shard", "I/N", "Run only part I of N, counted from 1."},
    [JOBS] = {"--jobs", "N", "Run N vectors at a time. The default is one for each core."},
};

static const tms_help help = {
    .usage = "test PATH... [OPTIONS]",
    .description = "Runs golden vectors. A vector is a script NAME.stim with the waveform that it "
                   "must give, NAME.vcd, beside it. A folder is searched at any depth, passing "
                   "over names that start with '_' or '.'. A waveform that differs is kept as "
                   "NAME.actual.vcd.",
    .options = {options},
    .examples = "tmsim test vectors/ --update\n"
                "tmsim test vectors/\n"
                "tmsim test vectors/ --frames\n"
                "tmsim test vectors/ --shard 2/4 --junit results.xml",
};

typedef struct {
    tms_vector_options vector;
    const char *junit_path;
    size_t shard;
    size_t shards;
    size_t jobs;
} settings;

/* Reads a count from 1 and returns what follows it; "!" when there is none. */
static const char *read_count(const char *text, size_t *count) {
    const size_t digits = strspn(text, "0123456789");
    *count = digits <= 9 ? strtoul(text, NULL, 10) : 0;
    return digits > 0 && *count > 0 ? text + digits : "!";
}

static tms_status apply(settings *chosen, option_row row, const char *value, tms_error *error) {
    switch (row) {
    case TOLERANCE:
        return tms_parse_time(value, &chosen->vector.tolerance_ps, error);
    case HOLD:
        return tms_parse_time(value, &chosen->vector.hold_ps, error);
    case JUNIT:
        chosen->junit_path = value;
        return TMS_OK;
    case SHARD: {
        const char *const rest = read_count(value, &chosen->shard);
        const bool is_valid = *rest == '/' && *read_count(rest + 1, &chosen->shards) == '\0' &&
                              chosen->shard <= chosen->shards;
        return is_valid ? TMS_OK
                        : tms_fail(error, TMS_ERR_ARGUMENT,
                                   "'%s' is not I/N with I from 1 to N, such as 2/4", value);
    }
    case JOBS:
        return *read_count(value, &chosen->jobs) == '\0'
                   ? TMS_OK
                   : tms_fail(error, TMS_ERR_ARGUMENT, "'%s' is not a number from 1", value);
    default:
        chosen->vector.updates |= row == UPDATE;
        chosen->vector.compares_frames |= row == FRAMES;
        chosen->vector.is_strict |= row == STRICT;
        return TMS_OK;
    }
}

static tms_status read_arguments(int argc, char **argv, settings *chosen, suite *all,
                                 tms_error *error) {
    tms_status status = TMS_OK;
    bool takes_options = true;
    for (int i = 1; i < argc && status == TMS_OK;) {
        if (takes_options && strcmp(argv[i], "--") == 0) {
            takes_options = false;
            i++;
        } else if (!takes_options || !cli_is_option(argv[i])) {
            status = suite_add(all, argv[i++], error);
        } else {
            tms_option_match match;
            status = tms_option_take(options, (const char *[]){"--help", NULL}, argc, argv, &i,
                                     &match, error);
            if (status == TMS_OK &&
                apply(chosen, (option_row)match.row, match.value, error) != TMS_OK) {
                return tms_fail(error, TMS_ERR_ARGUMENT, "%s: %s", options[match.row].name,
                                error->message);
            }
        }
    }
    if (status == TMS_OK && all->count == 0) {
        return tms_fail(error, TMS_ERR_ARGUMENT,
                        "test needs a vector or a folder of them, as in 'tmsim test vectors/'");
    }
    if (status == TMS_OK && chosen->vector.hold_ps != 0 && !chosen->vector.compares_frames) {
        return tms_fail(error, TMS_ERR_ARGUMENT, "--min-hold needs --frames");
    }
    return status;
}

static const struct {
    const char *label;
    tms_style style;
    const char *total;
} outcomes[] = {
    [TMS_VECTOR_PASSED] = {"ok", TMS_STYLE_GOOD, "passed"},
    [TMS_VECTOR_CREATED] = {"created", TMS_STYLE_NOTE, "created"},
    [TMS_VECTOR_UPDATED] = {"updated", TMS_STYLE_WARNING, "updated"},
    [TMS_VECTOR_FAILED] = {"FAILED", TMS_STYLE_ERROR, "failed"},
    [TMS_VECTOR_BROKEN] = {"ERROR", TMS_STYLE_ERROR, "could not run"},
};

static void print_vector(const suite_vector *vector) {
    tms_terminal terminal = tms_terminal_of(stdout);
    terminal.columns = terminal.is_tty ? terminal.columns : UINT32_MAX;
    const uint32_t column = tms_terminal_print(&terminal, outcomes[vector->outcome].style, "%-8s",
                                               outcomes[vector->outcome].label);
    char golden[PATH_CHARS];
    tms_vector_golden_path(vector->path, golden, sizeof golden);
    const bool was_written =
        vector->outcome == TMS_VECTOR_CREATED || vector->outcome == TMS_VECTOR_UPDATED;
    tms_terminal_print(&terminal, TMS_STYLE_PLAIN, "%s\n", was_written ? golden : vector->path);
    if (vector->details != NULL) {
        printf("%*s", (int)column, "");
        tms_terminal_wrap(&terminal, column, column, vector->details);
    }
    fflush(stdout);
}

static int print_totals(const suite *all) {
    printf("%s%zu vector%s", all->count > 0 ? "\n" : "", all->count, all->count == 1 ? "" : "s");
    const char *separator = ":";
    for (size_t outcome = 0; outcome < sizeof outcomes / sizeof outcomes[0]; outcome++) {
        const size_t count = suite_count(all, (tms_vector_outcome)outcome);
        if (count > 0) {
            printf("%s %zu %s", separator, count, outcomes[outcome].total);
            separator = ",";
        }
    }
    puts(all->count > 0 ? "." : " in this shard.");
    for (size_t i = 0; i < all->count; i++) {
        const suite_vector *const vector = &all->vectors[i];
        if (vector->outcome == TMS_VECTOR_BROKEN) {
            return cli_fail("could not run %s: %s", vector->path,
                            vector->details != NULL ? vector->details : "out of memory");
        }
    }
    return suite_count(all, TMS_VECTOR_FAILED) > 0 ? CLI_FAILED : CLI_PASSED;
}

/* Refuses a path that is one of the vectors or their goldens, in any shard. */
static tms_output *open_junit(const char *path, const suite *all, tms_error *error) {
    for (size_t i = 0; i < all->count; i++) {
        char golden[PATH_CHARS];
        tms_vector_golden_path(all->vectors[i].path, golden, sizeof golden);
        if (tms_output_check(path, (const char *[]){all->vectors[i].path, golden}, 2, error) !=
            TMS_OK) {
            return NULL;
        }
    }
    return tms_output_open(path, NULL, 0, error);
}

static int test(suite *all, int argc, char **argv) {
    settings chosen = {.shard = 1, .shards = 1};
    tms_error error;
    if (read_arguments(argc, argv, &chosen, all, &error) != TMS_OK) {
        return cli_fail("%s", error.message);
    }
    tms_output *junit = NULL;
    if (chosen.junit_path != NULL) {
        junit = open_junit(chosen.junit_path, all, &error);
        if (junit == NULL) {
            return cli_fail("%s", error.message);
        }
    }
    suite_select(all, chosen.shard, chosen.shards);
    suite_run(all, &chosen.vector, chosen.jobs, print_vector);
    const int status = print_totals(all);
    if (junit != NULL) {
        suite_write_junit(all, tms_output_file(junit));
        if (tms_output_commit(junit, &error) != TMS_OK) {
            return cli_fail("%s", error.message);
        }
    }
    return status;
}

int cli_test(int argc, char **argv) {
    if (cli_answer_help(&help, argc, argv)) {
        return CLI_PASSED;
    }
    suite all = {0};
    const int status = test(&all, argc, argv);
    suite_free(&all);
    return status;
}
