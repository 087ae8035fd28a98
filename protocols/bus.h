/* A bus: one receiver, shared by every chip on it, that turns edges into data. */
#ifndef TMS_PROTOCOLS_BUS_H
#define TMS_PROTOCOLS_BUS_H

#include "protocols/sender.h"
#include "sim/arena.h"
#include "sim/findings.h"
#include "sim/kernel.h"

typedef struct tms_bus tms_bus;

/* A chip as its bus sees it. */
typedef struct {
    tms_subject subject;
    const void *port; /* the protocol's own table of limits and callbacks */
    tms_bus *bus;
    size_t position; /* on the bus, from 0 */
} tms_device;

typedef struct {
    const char *name;
    tms_net_role role;
    bool pulled_high;
} tms_line;

/* Why the input stopped, when that may be in the middle of a transfer. */
typedef enum { TMS_CUT_NONE, TMS_CUT_RECORDING, TMS_CUT_STOP } tms_cut;

/* The pins that the bus decides for one chip, at one instant. */
typedef struct {
    uint32_t inputs; /* bit n is line n */
    bool link;       /* DO or ADRO */
    tms_ps next_ps;  /* when one of them changes with no further input, or TMS_NEVER */
} tms_probe;

/* Why a chip has taken no data. */
typedef struct {
    const char *reason; /* NULL when one of the bus's own findings already says why */
    char advice[240];
} tms_silence;

typedef struct {
    const char *name;
    const tms_line *lines;
    bool senses_floating;
    size_t receiver_size;
    const tms_sender_spec *sender;
    /* Called for each chip once it is in `devices`. False when out of memory. */
    bool (*attach)(tms_bus *bus, tms_device *device, tms_arena *arena);
    /* Forgets any transfer under way and takes `lines` as they are, not as edges. A recording may
     * begin in the middle of a transfer. */
    void (*restart)(tms_bus *bus, tms_ps now_ps, uint32_t lines, bool is_recording);
    /* Deadlines up to each step expire before it. */
    void (*feed)(tms_bus *bus, const tms_step *steps, size_t count);
    /* Acts on `deadline_ps` and moves it on. NULL if the protocol sets none. */
    void (*expire)(tms_bus *bus);
    /* The input ends here, so the transfer under way, if any, is no fault. May be NULL. */
    void (*cut)(tms_bus *bus, tms_ps now_ps, tms_cut cut);
    tms_probe (*probe)(const tms_device *device, tms_ps now_ps);
    /* Whether a recording began inside a transfer, so the chips were running before it. May be
     * NULL. */
    bool (*was_joined_late)(const tms_bus *bus);
    /* A remark on the recording that has just ended, or NULL. May be NULL. */
    const char *(*remark)(const tms_bus *bus);
    /* Words the findings as if the run ended now. Returns true if they show that the chips got
     * other data than the driver meant, which makes findings about that data consequences. */
    bool (*conclude)(const tms_bus *bus, tms_ps now_ps, tms_finding_list *list);
    void (*explain_silence)(const tms_device *device, tms_ps now_ps, tms_silence *silence);
} tms_protocol;

struct tms_bus {
    const tms_protocol *protocol;
    tms_context *context;
    tms_device **devices;
    size_t device_count;
    uint32_t first_net;
    uint32_t line_mask;
    tms_ps deadline_ps;
    void *receiver;
};

static inline uint32_t tms_bus_lines(const tms_bus *bus, uint64_t nets) {
    return (uint32_t)(nets >> bus->first_net) & bus->line_mask;
}

/* The subject of a finding about the bus as a whole: its first chip. */
static inline const tms_subject *tms_bus_subject(const tms_bus *bus) {
    return &bus->devices[0]->subject;
}

const tms_protocol *tms_protocol_of(tms_bus_kind kind);

#endif
