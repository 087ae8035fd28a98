/* AVR firmware is run by tmsim-avr, and its waveform is opened like a capture. */
#ifndef VIEWER_FIRMWARE_H
#define VIEWER_FIRMWARE_H

#include "viewer/run.h"

typedef struct {
    run_request request; /* opens the waveform */
    char path[4096];
} firmware_trace;

/* Discard the trace afterwards, on failure too. */
bool firmware_record(const run_request *request, firmware_trace *trace, tms_error *error);
void firmware_discard(firmware_trace *trace);

#endif
