/* A DMX512 bus on AI and BI. All nodes share one decoder, and each hears only its own slots. */
#ifndef TMS_PROTOCOLS_DMX_H
#define TMS_PROTOCOLS_DMX_H

#include "protocols/bus.h"
#include "protocols/dmx_decoder.h"
#include "protocols/dmx_record.h"

typedef struct {
    tms_ps limit_ps[TMS_DMX_STOP_MIN];
    uint32_t slot_count; /* how many a node takes */
    /* The node's first channel, or 0 when it has none. Asked again after each record. */
    uint32_t (*address)(const tms_device *device);
    void (*on_slots)(tms_device *device, tms_ps now_ps, const uint8_t *slots);
    /* `is_first`: it is the first record of its pass. */
    void (*on_record)(tms_device *device, tms_ps now_ps, tms_dmx_record record, bool is_first);
} tms_dmx_port;

extern const tms_protocol tms_dmx_protocol;

typedef struct {
    tms_dmx_decoder decoder; /* first, so that its sink finds the receiver */
    /* The same line inverted, decoded for as long as A and B may be swapped. */
    tms_dmx_decoder mirror;
    tms_subject mirror_subject;
    bool is_mirror_needed;
    tms_ps edge_ps;
    tms_ps longest_high_ps;
    tms_bus *bus;
    uint32_t lines;

    uint8_t slots[TMS_DMX_CHANNELS + 1];
    /* The nodes whose last slot is each channel, as linked lists of position + 1. */
    uint16_t first_node[TMS_DMX_CHANNELS + 1];
    uint16_t *next_node;
    size_t node_capacity;
    bool is_index_stale;

    /* Address writing: the first `records_taken` nodes have released ADRO. */
    size_t records_taken;
    uint64_t recent_slots;
    uint32_t recent_adri; /* the first node's ADRI during each of them */
} tms_dmx_receiver;

bool tms_dmx_is_swapped(const tms_dmx_receiver *rx, tms_ps now_ps);
/* The last channel of a node, or 0 when it has no address. */
uint32_t tms_dmx_last_channel(const tms_device *device);
bool tms_dmx_conclude(const tms_bus *bus, tms_ps now_ps, tms_finding_list *list);
void tms_dmx_explain_silence(const tms_device *device, tms_ps now_ps, tms_silence *silence);

#endif
