/* Holds a packet's first edges back until its start code is clear, then hands them to the decoder.
 */
#include "protocols/dmx_decoder.h"
#include "sim/kernel.h"

/* Nine bits at 1,200 baud. */
#define SLOWEST_START_PS TMS_US(7500)

/* How many bits the first low spans, by the edges so far; 0 if it is another break. As long as a
 * break, it is a start slot far too slow only if slots at that rate follow. */
static uint32_t first_low_bits(const tms_dmx_decoder *decoder) {
    const tms_dmx_opening *const opening = &decoder->opening;
    if (decoder->may_open_with_break) {
        return opening->count >= 4 && tms_dmx_fits_zero_code_at_any_rate(opening) ? 9 : 0;
    }
    return tms_dmx_first_low_bits(opening);
}

/* Decodes the packet's first low as `bits` bits, and then the edges that were held back. */
static void open_packet(tms_dmx_decoder *decoder, tms_ps now_ps, uint32_t bits) {
    const tms_dmx_opening opening = decoder->opening;
    const tms_ps *const edges_ps = opening.edges_ps;
    decoder->judged_ps = tms_later(decoder->judged_ps, now_ps);
    decoder->is_high = true;
    decoder->fall_ps = edges_ps[0];
    decoder->rise_ps = edges_ps[1];
    decoder->deadline_ps = TMS_NEVER;
    if (bits == 0) {
        tms_dmx_begin_packet(decoder, edges_ps[1]);
    } else if (tms_dmx_judge_start(decoder, edges_ps[1], tms_dmx_first_low_ps(&opening), bits)) {
        tms_dmx_begin_start_slot(decoder, edges_ps[0], bits);
    } else {
        tms_dmx_end_packet(decoder, now_ps);
    }
    for (size_t i = 2; i < opening.count; i++) {
        tms_dmx_decoder_edge(decoder, edges_ps[i]);
    }
}

void tms_dmx_opening_settle(tms_dmx_decoder *decoder, tms_ps now_ps) {
    open_packet(decoder, now_ps, first_low_bits(decoder));
}

/* 9.5 bits, if the start code is zero. */
static tms_ps slot_in_time(const tms_dmx_opening *opening) {
    return (tms_dmx_first_low_ps(opening) * 19 + 9) / 18;
}

/* After this long without an edge, the opening is judged as it stands. */
static tms_ps quiet_time(const tms_dmx_decoder *decoder) {
    const tms_dmx_opening *const opening = &decoder->opening;
    return 24 *
           (decoder->may_open_with_break ? tms_dmx_first_low_ps(opening) / 9 : opening->bit_max_ps);
}

/* The start code must be clear by the time the first node has its slots, or the line goes quiet. */
static void wait_for_opening(tms_dmx_decoder *decoder, tms_ps now_ps) {
    const tms_ps first_node_ps = decoder->slot_ps + slot_in_time(&decoder->opening);
    const tms_ps quiet_ps = now_ps + quiet_time(decoder);
    const bool is_in_third_slot = decoder->opening_slots == 3 && first_node_ps > now_ps;
    decoder->deadline_ps = is_in_third_slot ? tms_earlier(first_node_ps, quiet_ps) : quiet_ps;
}

void tms_dmx_opening_edge(tms_dmx_decoder *decoder, tms_ps now_ps) {
    tms_dmx_opening *const opening = &decoder->opening;
    opening->edges_ps[opening->count++] = now_ps;
    if (!decoder->is_high && now_ps - decoder->slot_ps >= slot_in_time(opening)) {
        decoder->slot_ps = now_ps;
        decoder->opening_slots++;
    }
    if (opening->count == TMS_DMX_OPENING_EDGES ||
        (decoder->may_open_with_break && !tms_dmx_fits_zero_code_at_any_rate(opening))) {
        tms_dmx_opening_settle(decoder, now_ps);
    } else {
        wait_for_opening(decoder, now_ps);
    }
}

void tms_dmx_opening_begin(tms_dmx_decoder *decoder, tms_ps now_ps) {
    const tms_ps low_ps = now_ps - decoder->fall_ps;
    decoder->may_open_with_break = tms_dmx_is_break(decoder, low_ps);
    if (decoder->may_open_with_break &&
        (decoder->packet.kind == TMS_DMX_ADDRESSING || low_ps > SLOWEST_START_PS)) {
        tms_dmx_begin_packet(decoder, now_ps);
        return;
    }
    tms_dmx_opening *const opening = &decoder->opening;
    opening->edges_ps[0] = decoder->slot_ps = decoder->fall_ps;
    opening->edges_ps[1] = now_ps;
    opening->count = 2;
    opening->resolution_ps = decoder->resolution_ps;
    decoder->opening_slots = 0;
    decoder->phase = TMS_DMX_OPENING;
    if (decoder->packet.kind == TMS_DMX_ADDRESSING || tms_dmx_is_usual_rate(opening, low_ps, 9)) {
        open_packet(decoder, now_ps, 9);
    } else {
        wait_for_opening(decoder, now_ps);
    }
}

void tms_dmx_opening_expire(tms_dmx_decoder *decoder) {
    const tms_ps now_ps = decoder->deadline_ps;
    const bool is_quiet =
        now_ps - decoder->opening.edges_ps[decoder->opening.count - 1] >= quiet_time(decoder);
    if (is_quiet || (decoder->is_high && tms_dmx_fits_zero_code(&decoder->opening))) {
        tms_dmx_opening_settle(decoder, now_ps);
    } else {
        wait_for_opening(decoder, now_ps);
    }
}
