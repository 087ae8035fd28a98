/* Writing a file so that it appears whole or not at all, even if the program is killed. */
#ifndef TMSIM_OUTPUT_H
#define TMSIM_OUTPUT_H

#include <stdio.h>

#include "tmsim/types.h"

typedef struct tms_output tms_output;

/* Refuses a `path` that is one of `inputs` under any name; there "-" is standard input. */
TMS_API tms_status tms_output_check(const char *path, const char *const *inputs, size_t input_count,
                                    tms_error *error);
/* Starts a file that will replace `path`, or the file that `path` links to. A pipe, a device and
 * "-" (standard output) are written in place. NULL on failure, as when tms_output_check() fails. */
TMS_API tms_output *tms_output_open(const char *path, const char *const *inputs, size_t input_count,
                                    tms_error *error);
/* Write here and do not close it. A failed write is reported by tms_output_commit(). */
TMS_API FILE *tms_output_file(tms_output *output);
/* Puts the file in place, or says why not, and frees `output` either way. */
TMS_API tms_status tms_output_commit(tms_output *output, tms_error *error);
/* Frees `output`, which may be NULL, and leaves `path` as it was. */
TMS_API void tms_output_discard(tms_output *output);

#endif
