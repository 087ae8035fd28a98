/* Channels by name: what a name says about a pin, and what the user typed for one. */
#ifndef TMS_CAPTURE_NAMES_H
#define TMS_CAPTURE_NAMES_H

#include "api/capture/pass.h"

/* How surely a channel's name means a pin, in rising order. */
typedef enum {
    TMS_NAME_UNRELATED,
    TMS_NAME_HINT,    /* one of its words: "oled_scl" */
    TMS_NAME_GENERIC, /* a name that other things have too: "clk", "data" */
    TMS_NAME_ALIAS,   /* "DIO", "DMX+" */
    TMS_NAME_PIN,     /* "SCL" */
    TMS_NAME_SCOPED,  /* with the name of its bus, or of the first chip on it: "u1.SCL" */
} tms_likeness;

tms_likeness tms_name_likeness(const tms_board *board, const tms_net_info *net, const char *name);

/* Finds the channel that `--pin` names. "none" gives TMS_NONE. */
tms_status tms_name_find_channel(const tms_capture *capture, const char *typed, size_t *channel);

typedef struct {
    char text[200];
} tms_pin_option;

/* "--pin SCL=D0" for this very channel, ready for a shell. */
tms_pin_option tms_name_pin_option(const tms_capture *capture, const char *pin, size_t channel);

/* Adds to a message, as far as it has room. */
void tms_append(tms_error *message, const char *format, ...) TMS_PRINTF(2, 3);

#endif
