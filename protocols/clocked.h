/* What I2C and the two-wire bus have in common: START, STOP, bits on a clock, and their timing. */
#ifndef TMS_PROTOCOLS_CLOCKED_H
#define TMS_PROTOCOLS_CLOCKED_H

#include "protocols/bus.h"
#include "sim/limit.h"

enum { TMS_CLOCK_LINE = 1, TMS_DATA_LINE = 2 };

typedef enum {
    TMS_T_PERIOD,
    TMS_T_LOW,
    TMS_T_HIGH,
    TMS_T_SETUP,
    TMS_T_HOLD,
    TMS_T_START_HOLD,
    TMS_T_START_SETUP,
    TMS_T_STOP_SETUP,
    TMS_T_BUS_FREE,
    TMS_T_COUNT
} tms_clocked_time;

/* What a chip on either bus supplies. */
typedef struct {
    tms_ps minimum_ps[TMS_T_COUNT]; /* 0 where the datasheet gives none */
    bool needs_stop;                /* a repeated START does not end a transfer properly */
    /* `index` counts from the first byte after the address, if there is one. */
    void (*on_byte)(tms_device *device, tms_ps now_ps, uint32_t index, uint8_t byte);
    /* `count` bytes arrived in all. */
    void (*on_end)(tms_device *device, tms_ps now_ps, uint32_t count);
    /* The third line, SDB, for a chip that has it. */
    void (*on_enable)(tms_device *device, tms_ps now_ps, bool is_high);
} tms_clocked_port;

typedef enum {
    TMS_SYMBOL_NONE,
    TMS_SYMBOL_START,
    TMS_SYMBOL_STOP, /* this and the next two only inside a transfer */
    TMS_SYMBOL_RISE,
    TMS_SYMBOL_FALL,
} tms_symbol;

typedef struct {
    uint32_t lines;
    bool in_transfer;
    bool is_data_ignored; /* set by the protocol while the data line is not the master's */
    uint64_t clocks;      /* rising edges since START */
    tms_ps start_ps;
    tms_ps rise_ps;
    tms_ps fall_ps;
    tms_ps data_ps; /* the last data change of this low, or TMS_NEVER */
    tms_ps stop_ps; /* TMS_NEVER before the first */
    /* What was measured before a transfer's second clock waits for it, because setting up the
     * pins often makes a START, a clock and a STOP by accident. */
    struct {
        tms_ps at_ps;
        tms_ps width_ps;
    } early[TMS_T_COUNT];
    uint32_t early_mask;
    /* Times that were short, as bits: while the clock was within its limit, and not yet known. */
    uint32_t short_on_their_own;
    uint32_t short_undecided;
    bool is_clock_fast;
    /* Until a recording's first START: the clock edges of a transfer that it began in. */
    bool awaits_first_start;
    uint64_t stray_edges;
    /* The shortest of each time that has passed. One no shorter needs no judging. */
    tms_ps known_good_ps[TMS_T_COUNT];
    tms_limit limits[TMS_T_COUNT];
} tms_clocked;

/* Tightens the limits to this chip's. The bus carries the strictest of its chips'. */
void tms_clocked_attach(tms_clocked *wires, const tms_limit_spec specs[TMS_T_COUNT],
                        const tms_device *device);
void tms_clocked_restart(tms_clocked *wires, uint32_t lines, bool is_recording);
/* For a bus whose receiver begins with a tms_clocked. */
bool tms_clocked_was_joined_late(const tms_bus *bus);
/* Whether the samples are so far apart that a legal clock pulse may have been missed. */
bool tms_clocked_may_miss_pulses(const tms_clocked *wires);

/* Adds the finding for a byte cut short, of which `tally->detail` bits had arrived. */
tms_finding *tms_clocked_add_partial_byte(const tms_clocked *wires, const tms_subject *subject,
                                          const tms_rule *rule, const tms_tally *tally,
                                          tms_finding_list *list);

/* A sentence on what became of that byte. */
const char *tms_clocked_partial_fate(const tms_tally *tally);

#endif
