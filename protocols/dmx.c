/* The differential receiver, and the way from slots to nodes. */
#include "protocols/dmx.h"

#include <string.h>

enum { AI = 1, BI = 2, ADRI = 4, PAIR = AI | BI };

uint32_t tms_dmx_last_channel(const tms_device *device) {
    const tms_dmx_port *const port = device->port;
    const uint32_t address = port->address(device);
    return address == 0 ? 0 : address + port->slot_count - 1;
}

static void index_nodes(tms_dmx_receiver *rx) {
    memset(rx->first_node, 0, sizeof rx->first_node);
    rx->decoder.channels_wanted = 0;
    for (size_t position = rx->bus->device_count; position-- > 0;) {
        const uint32_t last = tms_dmx_last_channel(rx->bus->devices[position]);
        if (last > 0 && last <= TMS_DMX_CHANNELS) {
            rx->next_node[position] = rx->first_node[last];
            rx->first_node[last] = (uint16_t)(position + 1);
            rx->decoder.channels_wanted = (uint32_t)tms_later(rx->decoder.channels_wanted, last);
        }
    }
    rx->is_index_stale = false;
}

static void show_slot(tms_dmx_receiver *rx, tms_ps now_ps, uint32_t channel, uint8_t value) {
    rx->slots[channel] = value;
    uint32_t node = rx->first_node[channel];
    if (node != 0 && rx->is_mirror_needed && tms_dmx_is_swapped(rx, now_ps)) {
        return;
    }
    for (; node != 0; node = rx->next_node[node - 1]) {
        tms_device *const device = rx->bus->devices[node - 1];
        const tms_dmx_port *const port = device->port;
        port->on_slots(device, now_ps, &rx->slots[channel + 1 - port->slot_count]);
    }
}

/* A node's ADRI rises as the node before it takes a record, so records go to nodes in turn. */
static void write_address(tms_dmx_receiver *rx, tms_ps now_ps, uint8_t value) {
    rx->recent_slots = rx->recent_slots << 8 | value;
    rx->recent_adri = rx->recent_adri << 1 | ((rx->lines & ADRI) != 0);
    tms_dmx_record record;
    if (!tms_dmx_record_decode(rx->recent_slots, &record)) {
        return;
    }
    const bool is_first = !rx->decoder.packet.has_record;
    const bool is_enabled =
        rx->records_taken > 0 || (rx->recent_adri >> (TMS_DMX_RECORD_SLOTS - 1) & 1) != 0;
    rx->decoder.packet.has_record = true;
    if (is_enabled && rx->records_taken < rx->bus->device_count) {
        tms_device *const device = rx->bus->devices[rx->records_taken++];
        ((const tms_dmx_port *)device->port)->on_record(device, now_ps, record, is_first);
        rx->is_index_stale = true;
    }
}

static void on_slot(tms_dmx_decoder *decoder, tms_ps now_ps, uint32_t channel, uint8_t value) {
    tms_dmx_receiver *const rx = (tms_dmx_receiver *)decoder;
    if (decoder->packet.kind == TMS_DMX_ADDRESSING) {
        write_address(rx, now_ps, value);
    } else if (decoder->packet.kind == TMS_DMX_DISPLAY && channel <= TMS_DMX_CHANNELS) {
        if (rx->is_index_stale) {
            index_nodes(rx);
        }
        show_slot(rx, now_ps, channel, value);
    }
}

static void on_addressing(tms_dmx_decoder *decoder) {
    tms_dmx_receiver *const rx = (tms_dmx_receiver *)decoder;
    rx->records_taken = 0;
    rx->recent_slots = 0;
}

static bool attach(tms_bus *bus, tms_device *device, tms_arena *arena) {
    static const tms_dmx_sink sink = {on_slot, on_addressing};
    tms_dmx_receiver *const rx = bus->receiver;
    if (device->position == 0) {
        const tms_dmx_port *const port = device->port;
        rx->bus = bus;
        rx->mirror_subject = device->subject;
        rx->mirror_subject.is_muted = true;
        rx->is_mirror_needed = true;
        tms_dmx_decoder_init(&rx->decoder, &device->subject, port->limit_ps, &sink);
        tms_dmx_decoder_init(&rx->mirror, &rx->mirror_subject, port->limit_ps, NULL);
    }
    if (bus->device_count > rx->node_capacity) {
        rx->node_capacity = 2 * bus->device_count;
        rx->next_node = tms_arena_take(arena, rx->node_capacity * sizeof *rx->next_node);
    }
    rx->is_index_stale = true;
    return rx->next_node != NULL;
}

/* One line of the pair alone is enough: the other is taken as its inverse. */
static inline uint32_t complete_pair(uint32_t lines, uint32_t floating) {
    if (floating == BI) {
        return (lines & ~(uint32_t)BI) | (~lines & AI) << 1;
    }
    return floating == AI ? (lines & ~(uint32_t)AI) | (~lines & BI) >> 1 : lines;
}

static uint32_t floating_lines(const tms_bus *bus) {
    return tms_bus_lines(bus, bus->context->nets.strengths.floating) & PAIR;
}

static void restart(tms_bus *bus, tms_ps now_ps, uint32_t lines, bool is_recording) {
    tms_dmx_receiver *const rx = bus->receiver;
    rx->lines = complete_pair(lines, floating_lines(bus));
    const bool is_high = (rx->lines & PAIR) != BI;
    if (is_recording) {
        tms_dmx_end_packet(&rx->decoder, now_ps);
    } else {
        on_addressing(&rx->decoder);
        rx->is_index_stale = true;
    }
    rx->edge_ps = now_ps;
    tms_dmx_decoder_restart(&rx->decoder, now_ps, is_high);
    tms_dmx_decoder_restart(&rx->mirror, now_ps, !is_high);
    bus->deadline_ps = rx->decoder.deadline_ps;
}

static void follow_mirror(tms_dmx_receiver *rx, tms_ps now_ps) {
    if (!rx->decoder.is_high) {
        rx->longest_high_ps = tms_later(rx->longest_high_ps, now_ps - rx->edge_ps);
    }
    rx->edge_ps = now_ps;
    tms_dmx_decoder_edge(&rx->mirror, now_ps);
    rx->is_mirror_needed = rx->decoder.clean_ps < TMS_MS(2) + 2 * rx->mirror.clean_ps;
}

static void feed(tms_bus *bus, const tms_step *steps, size_t count) {
    tms_dmx_receiver *const rx = bus->receiver;
    tms_dmx_decoder *const decoder = &rx->decoder;
    const uint32_t floating = floating_lines(bus);
    decoder->resolution_ps = rx->mirror.resolution_ps = bus->context->resolution_ps;
    for (size_t i = 0; i < count; i++) {
        const tms_ps now_ps = steps[i].time_ps;
        while (decoder->deadline_ps <= now_ps) {
            tms_dmx_decoder_expire(decoder);
        }
        rx->lines = complete_pair(tms_bus_lines(bus, steps[i].levels), floating);
        /* While AI equals BI the receiver holds its state. */
        if ((rx->lines & PAIR) == (decoder->is_high ? BI : AI)) {
            tms_dmx_decoder_edge(decoder, now_ps);
            if (rx->is_mirror_needed) {
                follow_mirror(rx, now_ps);
            }
        }
    }
    /* Edges that were held back may have left deadlines in the past. */
    while (decoder->deadline_ps <= steps[count - 1].time_ps) {
        tms_dmx_decoder_expire(decoder);
    }
    bus->deadline_ps = decoder->deadline_ps;
}

static void expire(tms_bus *bus) {
    tms_dmx_decoder *const decoder = &((tms_dmx_receiver *)bus->receiver)->decoder;
    while (decoder->deadline_ps <= bus->deadline_ps) {
        tms_dmx_decoder_expire(decoder);
    }
    bus->deadline_ps = decoder->deadline_ps;
}

static void cut(tms_bus *bus, tms_ps now_ps, tms_cut why) {
    (void)why;
    tms_dmx_decoder *const decoder = &((tms_dmx_receiver *)bus->receiver)->decoder;
    if (!decoder->is_cut) {
        tms_dmx_decoder_cut(decoder, now_ps);
    }
}

static tms_probe probe(const tms_device *device, tms_ps now_ps) {
    (void)now_ps;
    const tms_dmx_receiver *const rx = device->bus->receiver;
    const size_t position = device->position;
    const uint32_t adri = position == 0                   ? rx->lines & ADRI
                          : position <= rx->records_taken ? ADRI
                                                          : 0;
    return (tms_probe){(rx->lines & PAIR) | adri, position < rx->records_taken, TMS_NEVER};
}

static const tms_line lines[] = {{"AI", TMS_NET_DATA, true},
                                 {"BI", TMS_NET_DATA_INVERSE, false},
                                 {"ADRI", TMS_NET_CONTROL, true}};

const tms_protocol tms_dmx_protocol = {
    .name = "dmx",
    .lines = lines,
    .senses_floating = true,
    .receiver_size = sizeof(tms_dmx_receiver),
    .sender = &tms_dmx_sender,
    .attach = attach,
    .restart = restart,
    .feed = feed,
    .expire = expire,
    .cut = cut,
    .probe = probe,
    .conclude = tms_dmx_conclude,
    .explain_silence = tms_dmx_explain_silence,
};
