/* What a VCD says before its first value. */
#ifndef TMS_STIMULUS_VCD_HEADER_H
#define TMS_STIMULUS_VCD_HEADER_H

#include "protocols/stimulus/vcd/signals.h"

typedef struct {
    tms_signals signals;
    const char *dialect;
    bool counts_samples;   /* its writer states a time unit, but writes sample numbers */
    double unit_fs;        /* 0 when none is stated */
    double sample_rate_hz; /* likewise */
    uint64_t body_offset;
} tms_vcd_header;

bool tms_vcd_recognises(const tms_window *head);
/* `*header` starts as zeros. The caller frees its signals, even after a failure. */
tms_status tms_vcd_read_header(tms_tokens *tokens, tms_vcd_header *header);

#endif
