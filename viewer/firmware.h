/* AVR firmware is run by tmsim-avr, and its waveform is opened like a capture. */
#ifndef VIEWER_FIRMWARE_H
#define VIEWER_FIRMWARE_H

#include <tmsim.h>

#include "viewer/request.h"

/* The two files have no names, so nothing is left behind however the viewer ends. */
typedef struct {
    run_request request; /* opens the waveform */
    char path[32];
    FILE *waveform;
    FILE *report; /* as with --quiet */
    int status;   /* of tmsim-avr */
} firmware_trace;

/* Discard the trace afterwards, on failure too. */
bool firmware_record(const run_request *request, firmware_trace *trace, tms_error *error);
void firmware_discard(firmware_trace *trace);

#endif
