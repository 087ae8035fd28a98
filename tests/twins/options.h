/* What a twin needs to know of its chip. It is read from the script's own `chip` lines, and not
 * asked of the board, so that a model that misreads an option is caught too. */
#ifndef TMS_TWINS_OPTIONS_H
#define TMS_TWINS_OPTIONS_H

#include <tmsim.h>

enum { TWIN_CLOCKS = 2 };

typedef struct {
    double clock_hz[TWIN_CLOCKS]; /* osc and sample; 0 when absent */
    /* A twin's edge may come before the model's by less than this. 1 means exact. */
    tms_ps column_window_ps;
    tms_ps link_window_ps;
    tms_ps link_fall_late_ps; /* or, for a link's falling edge, after it by at most this */
    bool sets_its_current;    /* by command, not by a resistor, so that the twin knows it */
    double temp_c;
    double address;
    tms_ps reset_ps;
} twin_options;

/* Fills one entry for each of the board's `count` chips. */
tms_status options_read(const char *script, twin_options *chips, size_t count, tms_error *error);

#endif
