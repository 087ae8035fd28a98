/* Turning the samples in an archive's members into steps. Exists only with TMS_HAVE_ZIP. */
#ifndef TMS_STIMULUS_SAMPLES_H
#define TMS_STIMULUS_SAMPLES_H

#include "protocols/stimulus/binary/archive.h"
#include "protocols/stimulus/binary/lanes.h"
#include "protocols/stimulus/grid.h"

typedef enum {
    TMS_SAMPLES_WORDS,  /* `unit` bytes each, with a bit for each channel */
    TMS_SAMPLES_BITS,   /* one channel, eight samples a byte, the earliest in bit 0 */
    TMS_SAMPLES_FLOATS, /* one channel, in volts */
} tms_sample_kind;

/* One run of samples: a member called `name`, or numbered members that begin with it. */
typedef struct {
    tms_sample_kind kind;
    size_t unit;
    char name[96];
    bool is_numbered;
    uint64_t first_number;
    /* Set by tms_track_measure(): */
    uint64_t member_count;
    uint64_t size;
    uint64_t sample_count;
} tms_track;

/* Finds the track's members, and fails if one is missing. */
tms_status tms_track_measure(tms_track *track, tms_archive *archive, tms_error *error);

/* A lane of the track. Here a tap's `channel` is its bit in a sample. The track and the grid must
 * outlive the lane. NULL when out of memory. */
tms_lane *tms_track_lane(const tms_track *track, tms_archive *archive, const tms_grid *grid,
                         const tms_tap *taps, size_t count);

#endif
