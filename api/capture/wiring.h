/* Which channel of a capture drives which net of a board. */
#ifndef TMS_CAPTURE_WIRING_H
#define TMS_CAPTURE_WIRING_H

#include "api/capture/names.h"
#include "api/capture/traffic.h"

/* Why a net has its channel. */
typedef enum {
    TMS_WIRE_OPEN,   /* it has none */
    TMS_WIRE_UNSURE, /* it has none, because several would do */
    TMS_WIRE_GIVEN,  /* by --pin, which may also say "none" */
    TMS_WIRE_NAMED,
    TMS_WIRE_TRAFFIC,
    TMS_WIRE_ONLY_MOVER,
} tms_wire_reason;

typedef struct {
    tms_wire_reason reason;
    size_t channel; /* the first of its aliases, or TMS_NONE */
} tms_wire;

typedef struct {
    tms_board *board;
    const tms_capture *capture;
    size_t net_count;
    tms_wire wires[TMS_TAPS_MAX]; /* by net */
    uint8_t *likenesses;          /* by net and channel: the best of a signal's names */
    bool sees_all;                /* the survey has every busy channel */
    tms_survey survey;
} tms_wiring;

/* Wires the board, and says in its remarks what was chosen. Fails with advice if unsure. The
 * caller frees `*wiring` in either case. */
tms_status tms_wiring_find(tms_board *board, const tms_capture *capture, tms_wiring **wiring);
void tms_wiring_free(tms_wiring *wiring);

/* Gives the open nets the surveyed lines that clearly belong to them. */
void tms_wiring_choose(tms_wiring *wiring);
/* The free line most likely to belong to a net, or TMS_NONE. */
size_t tms_wiring_guess(const tms_wiring *wiring, size_t net);

/* The message for a wiring that will not do. It may change the wiring. */
tms_status tms_wiring_refuse(tms_wiring *wiring);
tms_status tms_wiring_remark(const tms_wiring *wiring);
/* The name of the net's channel; of several, the one most like the pin. */
const char *tms_wiring_channel_name(const tms_wiring *wiring, size_t net, size_t channel);

/* The net of this role on the same bus as `net`, or TMS_NONE. */
size_t tms_wiring_sibling(const tms_wiring *wiring, size_t net, tms_net_role role);
/* The place in the survey of a net's channel; TMS_NONE if it has none, or `net` is TMS_NONE. */
size_t tms_wiring_line(const tms_wiring *wiring, size_t net);
/* Whether the net's bus cannot work until this net gets a channel. */
bool tms_wiring_lacks(const tms_wiring *wiring, size_t net);
/* How many nets of a bus lack a channel, and how many have one, control nets apart. */
size_t tms_wiring_count_lacking(const tms_wiring *wiring, size_t bus);
size_t tms_wiring_count_wired(const tms_wiring *wiring, size_t bus);
bool tms_wiring_has_working_bus(const tms_wiring *wiring);

static inline tms_likeness tms_wiring_likeness(const tms_wiring *wiring, size_t net,
                                               size_t channel) {
    return (tms_likeness)wiring->likenesses[net * wiring->capture->reader->channel_count + channel];
}

#endif
