/* What a sigrok or DSView session holds, read from its description. Exists only with
 * TMS_HAVE_ZIP. */
#ifndef TMS_STIMULUS_RECORDING_H
#define TMS_STIMULUS_RECORDING_H

#include "protocols/stimulus/binary/samples.h"

enum { TMS_PROBES_MAX = 256, TMS_DESCRIPTION_MAX = 1 << 18 };

typedef struct {
    const char *dialect;
    double sample_rate_hz; /* 0 when none is stated */
    uint64_t sample_count; /* as stated, or UINT64_MAX */
    size_t channel_count;
    tms_channel channels[TMS_PROBES_MAX];
    struct {
        size_t track;
        size_t bit; /* in a sample of that track */
    } places[TMS_PROBES_MAX];
    size_t track_count;
    tms_track tracks[TMS_PROBES_MAX];
    char description[TMS_DESCRIPTION_MAX + 1]; /* the channels' names point into it */
} tms_recording;

/* `*recording` starts as zeros. Its tracks are named, but not measured. */
tms_status tms_recording_read(tms_recording *recording, tms_archive *archive, tms_error *error);

#endif
