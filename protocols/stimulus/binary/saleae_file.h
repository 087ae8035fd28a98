/* One digital_N.bin of a Saleae Logic 2 binary export: the edge times of one channel. */
#ifndef TMS_STIMULUS_SALEAE_FILE_H
#define TMS_STIMULUS_SALEAE_FILE_H

#include "protocols/stimulus/binary/lanes.h"

typedef struct {
    const char *name;
    tms_store *store;
    uint64_t size;
    uint32_t version;
    uint64_t chunk_count;
    double sample_rate_hz; /* 0 in version 0 */
    double begin_s;
    double end_s; /* of a file that is cut off: its last whole edge */
    bool is_cut;
    bool has_gaps;
} tms_saleae_file;

bool tms_saleae_recognises(const tms_window *head);
/* Reads the heads of the file and its chunks. The source must outlive `*file`. */
tms_status tms_saleae_file_read(tms_saleae_file *file, tms_source *source, tms_error *error);
/* A lane that drives `bits`, with time 0 at `origin_s`. NULL when out of memory. */
tms_lane *tms_saleae_lane(const tms_saleae_file *file, double origin_s, uint64_t bits);
/* The time in the run of an instant that lies within it. */
tms_ps tms_saleae_time(const tms_saleae_file *file, double origin_s, double time_s);

#endif
