/* Golden vectors: a script NAME.stim, and the waveform NAME.vcd that it must give. */
#ifndef TMSIM_VECTOR_H
#define TMSIM_VECTOR_H

#include "tmsim/types.h"

/* All zeros compares every edge exactly. */
typedef struct {
    bool updates;         /* write the golden where it is missing or differs */
    bool compares_frames; /* only the order of pictures and the findings count, not times */
    bool is_strict;       /* warnings fail a vector as errors do */
    tms_ps tolerance_ps;  /* how far an edge may move */
    tms_ps hold_ps;       /* a picture that is replaced sooner than this is no frame */
} tms_vector_options;

typedef enum {
    TMS_VECTOR_PASSED,
    TMS_VECTOR_CREATED,
    TMS_VECTOR_UPDATED,
    TMS_VECTOR_FAILED, /* a difference, no golden, a failed expectation or an error not allowed */
    TMS_VECTOR_BROKEN, /* it could not be run */
} tms_vector_outcome;

TMS_API void tms_vector_golden_path(const char *path, char *golden_path, size_t size);
/* Runs one vector and says in `details`, in one or more lines, what is wrong or what changed. A
 * waveform that is not the golden's is kept as NAME.actual.vcd. */
TMS_API tms_vector_outcome tms_vector_run(const char *path, const tms_vector_options *options,
                                          tms_error *details);

#endif
