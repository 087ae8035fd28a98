/* Stimulus scripts. */
#ifndef TMSIM_SCRIPT_H
#define TMSIM_SCRIPT_H

#include "tmsim/capture.h"

typedef struct tms_script tms_script;

typedef struct {
    tms_origin origin;
    tms_ps time_ps;
    const char *message; /* what was expected, and what was found */
} tms_failed_expectation;

typedef struct {
    uint64_t checked;
    uint64_t failed;
    const tms_failed_expectation *failures; /* the first few */
    size_t failure_count;
    uint64_t unreached; /* `expect` statements that lay ahead when the board stopped */
} tms_expectations;

/* Parses a whole script. NULL on failure, with file:line:column in `error`. */
TMS_API tms_script *tms_script_read(tms_input *input, tms_error *error);
TMS_API tms_script *tms_script_parse(const char *name, const char *text, tms_error *error);
TMS_API void tms_script_free(tms_script *script);
/* The paths of the script and of all that it reads: includes, board files, images and captures. */
TMS_API const char *const *tms_script_files(const tms_script *script, size_t *count);

/* Puts the script's chips on the board. Apart from playing, so that observers can come between.
 * Chips that the board already has stand in for the script's chips of the same type. */
TMS_API tms_status tms_script_add_chips(const tms_script *script, tms_board *board);
/* Replaces the limit on the work that one play may do, 10^9 steps by default. */
TMS_API void tms_script_limit_steps(tms_script *script, uint64_t steps);
/* A failed expectation does not stop the script and is no error here. Reaching the board's stop
 * time ends the script with TMS_STOPPED. Errors are in tms_board_error(). */
TMS_API tms_status tms_script_play(tms_script *script, tms_board *board);
TMS_API const tms_expectations *tms_script_expectations(const tms_script *script);

#endif
