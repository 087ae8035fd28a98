/* What to run: the input and the options of `tmsim run`, kept so that it can be run again. */
#ifndef VIEWER_REQUEST_H
#define VIEWER_REQUEST_H

#include <stdbool.h>
#include <stddef.h>

/* An option of `tmsim run`, with its value if that is a separate argument. */
typedef struct {
    char *const *arguments;
    int count;
} run_option;

typedef struct {
    const char *path;
    run_option *options;
    size_t option_count;
    const char *mcu;
    const char *clock;
} run_request;

/* Whether `argument` is "NAME" or "NAME=...". */
bool option_is(const char *argument, const char *name);
/* Whether the option asks for text on standard output. */
bool option_prints(run_option option);
bool request_prints(const run_request *request);

#endif
