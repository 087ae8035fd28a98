/* The checks of a DMX packet as a whole: its break, its rate, its length and its spacing. */
#include "protocols/dmx_decoder.h"
#include "protocols/rules.h"
#include "sim/kernel.h"

void tms_dmx_set_bit_time(tms_dmx_packet *packet, tms_ps span_ps, uint64_t span_bits) {
    const double bit_ps = (double)tms_later(span_ps, 1) / (double)span_bits;
    packet->span_ps = span_ps;
    packet->span_bits = span_bits;
    packet->nine_bits_ps = (tms_ps)(9 * bit_ps + 0.5);
    packet->slot_in_ps = (tms_ps)(9.5 * bit_ps + 0.5);
    packet->bits_per_ps = 1 / bit_ps;
}

static bool is_open(const tms_dmx_decoder *decoder) {
    return decoder->phase != TMS_DMX_WAITING;
}

void tms_dmx_end_packet(tms_dmx_decoder *decoder, tms_ps now_ps) {
    static const char *const remarks[] = {
        [TMS_DMX_DISPLAY] = "",
        [TMS_DMX_DROPPED] = "dropped: its break is too short",
        [TMS_DMX_FOREIGN] = "ignored: its start code is not zero",
        [TMS_DMX_ADDRESSING] = "address writing",
    };
    const tms_dmx_packet *const packet = &decoder->packet;
    if (!is_open(decoder)) {
        return;
    }
    decoder->phase = TMS_DMX_WAITING;
    /* These faults come to light later, but belong to the line that sent the packet. */
    tms_context *const context = decoder->subject->context;
    const tms_origin present = context->origin;
    context->origin = packet->origin;
    const tms_ps end_ps = tms_earlier(packet->end_ps, now_ps);
    if (packet->kind == TMS_DMX_ADDRESSING && !packet->has_record && !decoder->is_cut) {
        tms_at_most(&decoder->limits[TMS_DMX_TIMEOUT], packet->start_ps + packet->break_ps,
                    packet->break_ps, decoder->resolution_ps);
    }
    if (packet->kind == TMS_DMX_DISPLAY && packet->slot_count > 0 && !decoder->is_cut) {
        if (packet->slot_count <= decoder->channels_wanted && !packet->is_spoilt) {
            tms_tally_hit(&decoder->short_packets, decoder->subject,
                          TMS_BUS_RULE(DMX_SLOTS_MISSING), end_ps, packet->slot_count - 1);
        } else if (packet->is_start_known && !packet->is_spoilt) {
            tms_at_least(&decoder->limits[TMS_DMX_PACKET_MIN], end_ps,
                         packet->end_ps - packet->start_ps, decoder->resolution_ps);
        }
    }
    tms_announce_end(decoder->subject, now_ps, packet->start_ps, remarks[packet->kind]);
    context->origin = present;
}

/* The chip shows only packets with start code zero, so only they count towards its frame rate. */
static void check_frame_rate(tms_dmx_decoder *decoder) {
    const tms_dmx_packet *const packet = &decoder->packet;
    const tms_ps last_ps = decoder->last_frame_ps;
    const tms_ps at_ps = packet->start_ps;
    decoder->last_frame_ps =
        packet->kind == TMS_DMX_DISPLAY && packet->is_start_known ? at_ps : TMS_NEVER;
    if (last_ps == TMS_NEVER || decoder->last_frame_ps == TMS_NEVER) {
        return;
    }
    tms_limit *const limits = decoder->limits;
    if (tms_at_least(&limits[TMS_DMX_INTERVAL_MIN], at_ps, at_ps - last_ps,
                     decoder->resolution_ps) != TMS_BROKEN) {
        tms_at_least(&limits[TMS_DMX_INTERVAL_ADVISED], at_ps, at_ps - last_ps,
                     decoder->resolution_ps);
    }
}

void tms_dmx_begin_packet(tms_dmx_decoder *decoder, tms_ps now_ps) {
    const tms_ps low_ps = now_ps - decoder->fall_ps;
    const bool has_timed_out = decoder->packet.has_timed_out;
    tms_dmx_end_packet(decoder, now_ps);
    decoder->is_cut = false;

    tms_dmx_packet_kind kind = decoder->is_low_long ? TMS_DMX_ADDRESSING : TMS_DMX_DISPLAY;
    if (!decoder->is_low_cut && tms_at_least(&decoder->limits[TMS_DMX_BREAK_MIN], now_ps, low_ps,
                                             decoder->resolution_ps) == TMS_BROKEN) {
        kind = TMS_DMX_DROPPED;
    }
    if (kind == TMS_DMX_DISPLAY && decoder->last_break_ps != TMS_NEVER && !has_timed_out) {
        tms_at_most(&decoder->limits[TMS_DMX_TIMEOUT], decoder->fall_ps,
                    decoder->fall_ps - decoder->last_break_ps, decoder->resolution_ps);
    }
    decoder->last_break_ps =
        kind == TMS_DMX_DISPLAY && !decoder->is_low_cut ? decoder->fall_ps : TMS_NEVER;
    decoder->packet = (tms_dmx_packet){.kind = kind,
                                       .start_ps = decoder->fall_ps,
                                       .break_ps = low_ps,
                                       .origin = decoder->subject->context->origin,
                                       .is_start_known = !decoder->is_low_cut};
    decoder->phase = TMS_DMX_MARK;
    decoder->packet_count++;
    tms_announce_begin(decoder->subject, now_ps, decoder->fall_ps);
}

static bool check_rate(tms_dmx_decoder *decoder, tms_ps now_ps, tms_ps low_ps) {
    const tms_ps bit_ps = (low_ps + 4) / 9;
    const tms_ps doubt_ps = decoder->resolution_ps / 9;
    return tms_at_least(&decoder->limits[TMS_DMX_BIT_MIN], now_ps, bit_ps, doubt_ps) !=
               TMS_BROKEN &&
           tms_at_most(&decoder->limits[TMS_DMX_BIT_MAX], now_ps, bit_ps, doubt_ps) != TMS_BROKEN;
}

bool tms_dmx_judge_start(tms_dmx_decoder *decoder, tms_ps now_ps, tms_ps low_ps, uint32_t bits) {
    tms_dmx_packet *const packet = &decoder->packet;
    if (packet->kind == TMS_DMX_DROPPED && !tms_dmx_is_usual_rate(&decoder->opening, low_ps, 9) &&
        (bits != 9 || !tms_dmx_fits_zero_code(&decoder->opening))) {
        /* The short break may have been a long low in the middle of a packet. */
        return false;
    }
    tms_dmx_set_bit_time(packet, low_ps, bits);
    tms_at_least(&decoder->limits[TMS_DMX_MAB_MIN],
                 packet->start_ps + packet->break_ps + packet->mark_ps, packet->mark_ps,
                 decoder->resolution_ps);
    if (bits != 9) {
        packet->kind = TMS_DMX_FOREIGN;
        return true;
    }
    check_frame_rate(decoder);
    if (check_rate(decoder, now_ps, low_ps)) {
        decoder->opening.known_bit_ps = low_ps / 9;
    } else {
        packet->is_off_rate = packet->is_spoilt = true;
    }
    return true;
}
