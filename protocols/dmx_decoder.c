/* Edges to slots. */
#include "protocols/dmx_decoder.h"

#include "protocols/rules.h"
#include "sim/kernel.h"

void tms_dmx_decoder_init(tms_dmx_decoder *decoder, const tms_subject *subject,
                          const tms_ps limit_ps[TMS_DMX_STOP_MIN], const tms_dmx_sink *sink) {
    *decoder = (tms_dmx_decoder){
        .subject = subject,
        .sink = sink,
        .unframed.shortest_level_ps = TMS_NEVER,
        .opening = {.bit_min_ps = limit_ps[TMS_DMX_BIT_MIN],
                    .bit_max_ps = limit_ps[TMS_DMX_BIT_MAX]},
    };
    for (size_t i = 0; i < TMS_DMX_LIMIT_COUNT; i++) {
        tms_limit_init(&decoder->limits[i], &tms_dmx_limit_specs[i], subject,
                       i < TMS_DMX_STOP_MIN ? limit_ps[i] : 0);
    }
}

/* Outside a slot, the only deadline is that of a low which becomes address writing. */
static void wait_for_edge(tms_dmx_decoder *decoder) {
    decoder->deadline_ps = decoder->is_high || decoder->is_low_long
                               ? TMS_NEVER
                               : decoder->fall_ps + decoder->limits[TMS_DMX_TIMEOUT].limit_ps + 1;
}

static void take_slot(tms_dmx_decoder *decoder, tms_ps now_ps) {
    tms_dmx_packet *const packet = &decoder->packet;
    const uint8_t value = (uint8_t)(decoder->slot_bits >> 1);
    const uint32_t channel = packet->slot_count;
    decoder->is_in_slot = decoder->is_overrun = false;
    packet->slot_count += channel < UINT32_MAX ? 1 : 0;
    packet->end_ps = decoder->slot_ps + packet->nine_bits_ps + packet->nine_bits_ps * 2 / 9;
    const bool is_odd = packet->kind == TMS_DMX_FOREIGN || packet->is_off_rate;
    decoder->clean_ps += packet->nine_bits_ps / (is_odd ? 2 : 1);
    now_ps = tms_later(now_ps, decoder->judged_ps);
    tms_announce_data(decoder->subject, now_ps,
                      (tms_datum){decoder->slot_ps, channel, value, 8, false});
    if (channel == 0 && packet->kind == TMS_DMX_FOREIGN) {
        tms_tally_hit(&decoder->start_codes, decoder->subject, TMS_BUS_RULE(DMX_START_CODE), now_ps,
                      value);
    }
    if (packet->kind == TMS_DMX_DISPLAY && !packet->has_timed_out &&
        packet->end_ps - packet->start_ps > decoder->limits[TMS_DMX_TIMEOUT].limit_ps) {
        packet->has_timed_out = true;
        tms_at_most(&decoder->limits[TMS_DMX_TIMEOUT], now_ps, packet->end_ps - packet->start_ps,
                    decoder->resolution_ps);
    }
    if (channel > 0 && decoder->sink != NULL) {
        decoder->sink->on_slot(decoder, now_ps, channel, value);
    }
}

/* The stop before the slot under way. Its limit is 1.5 bits, which is as uncertain as the rate. */
static tms_verdict judge_stop(const tms_dmx_decoder *decoder) {
    const int64_t room_ps = tms_room(decoder->stop_ps, decoder->packet.nine_bits_ps / 6);
    const tms_verdict verdict = tms_judge(room_ps, decoder->resolution_ps);
    return verdict == TMS_BROKEN ? tms_judge(room_ps, decoder->stop_doubt_ps) : verdict;
}

static bool is_checked(const tms_dmx_packet *packet) {
    return packet->kind != TMS_DMX_FOREIGN && packet->kind != TMS_DMX_DROPPED;
}

static void complete_slot(tms_dmx_decoder *decoder, tms_ps now_ps) {
    tms_dmx_packet *const packet = &decoder->packet;
    if (packet->slot_count > 0) {
        tms_limit *const stop = &decoder->limits[TMS_DMX_STOP_MIN];
        const tms_verdict verdict = judge_stop(decoder);
        decoder->fault_count += verdict == TMS_BROKEN ? 1 : 0;
        decoder->longest_stop_ps = tms_later(decoder->longest_stop_ps, decoder->stop_ps);
        if (is_checked(packet)) {
            stop->limit_ps = packet->nine_bits_ps / 6;
            tms_limit_note(stop, decoder->slot_ps, decoder->stop_ps,
                           tms_room(decoder->stop_ps, stop->limit_ps), verdict);
        }
        /* With few samples to a bit, the start slot alone gives too rough a bit time. */
        const tms_ps sample_ps = decoder->resolution_ps;
        if (sample_ps * 54 > packet->nine_bits_ps && sample_ps * 39 < 2 * packet->nine_bits_ps &&
            decoder->rise_bit >= 4) {
            tms_dmx_set_bit_time(packet, packet->span_ps + (decoder->rise_ps - decoder->slot_ps),
                                 packet->span_bits + decoder->rise_bit);
        }
    }
    take_slot(decoder, now_ps);
}

static bool is_samples(const tms_dmx_decoder *decoder, tms_ps time_ps, uint64_t samples) {
    return 2 * time_ps - (2 * samples - 1) * decoder->resolution_ps < 2 * decoder->resolution_ps;
}

/* At two samples a bit: a slot that is a sample shorter than the steady ones before it, or than any
 * slot can be, shows a sender that runs fast. */
static void watch_for_slip(tms_dmx_decoder *decoder, tms_ps period_ps) {
    const uint64_t samples = (period_ps + decoder->resolution_ps / 2) / decoder->resolution_ps;
    decoder->is_sender_fast |= samples == 21 || (decoder->steady_slots >= 2 && samples % 2 == 1 &&
                                                 samples + 1 == decoder->slot_samples);
    decoder->steady_slots = samples == decoder->slot_samples ? decoder->steady_slots + 1 : 0;
    decoder->slot_samples = samples;
}

static void begin_slot(tms_dmx_decoder *decoder, tms_ps now_ps) {
    const tms_ps resolution_ps = decoder->resolution_ps;
    const tms_ps data_end_ps = decoder->slot_ps + decoder->packet.nine_bits_ps;
    /* A stop that begins with an edge is measured; otherwise it rests on the bit time too. */
    const bool has_edge = decoder->rise_bit == 9;
    decoder->stop_ps = now_ps - tms_earlier(has_edge ? decoder->rise_ps : data_end_ps, now_ps);
    decoder->stop_doubt_ps = resolution_ps / 6 + (has_edge ? 1 : 2) * resolution_ps;
    if (is_samples(decoder, decoder->packet.nine_bits_ps / 9, 2)) {
        watch_for_slip(decoder, now_ps - decoder->slot_ps);
    }
    decoder->is_in_slot = true;
    decoder->slot_ps = now_ps;
    decoder->slot_bits = 0;
    decoder->deadline_ps = now_ps + decoder->packet.slot_in_ps;
}

void tms_dmx_begin_start_slot(tms_dmx_decoder *decoder, tms_ps start_ps, uint32_t low_bits) {
    decoder->phase = TMS_DMX_SLOTS;
    begin_slot(decoder, start_ps);
    decoder->slot_bits = UINT32_MAX << low_bits;
    decoder->rise_bit = low_bits;
}

bool tms_dmx_is_break(const tms_dmx_decoder *decoder, tms_ps low_ps) {
    const int64_t room_ps = tms_room(low_ps, decoder->limits[TMS_DMX_BREAK_MIN].limit_ps);
    return tms_judge(room_ps, decoder->resolution_ps) != TMS_BROKEN;
}

static bool is_too_long_for_slot(const tms_dmx_decoder *decoder, tms_ps low_ps) {
    const tms_ps known_ps = decoder->opening.known_bit_ps;
    const tms_ps longest_ps =
        known_ps != 0 ? 11 * known_ps + 11 : decoder->opening.bit_max_ps * 19 / 2;
    return low_ps > longest_ps + decoder->resolution_ps * (known_ps != 0 ? 2 : 1);
}

static void count_slot_fault(tms_dmx_decoder *decoder, tms_tally *tally, const tms_rule *rule,
                             uint32_t slot) {
    decoder->fault_count++;
    if (is_checked(&decoder->packet) && !decoder->packet.is_off_rate) {
        tms_tally_hit(tally, decoder->subject, rule, decoder->fall_ps, slot);
    }
    decoder->packet.is_spoilt = true;
}

/* The line was still low 9.5 bits into a slot, and has now risen. */
static void end_overrun(tms_dmx_decoder *decoder, tms_ps now_ps) {
    const tms_dmx_packet *const packet = &decoder->packet;
    const tms_ps low_ps = now_ps - decoder->fall_ps;
    const bool began_in_slot = decoder->fall_ps != decoder->slot_ps;
    if (now_ps - decoder->slot_ps <= packet->slot_in_ps + decoder->resolution_ps * 37 / 18) {
        decoder->slot_bits |= UINT32_MAX << 9;
        decoder->rise_bit = 9;
        complete_slot(decoder, now_ps);
        return;
    }
    decoder->is_in_slot = decoder->is_overrun = false;
    if (tms_dmx_is_break(decoder, low_ps)) {
        if (began_in_slot) {
            count_slot_fault(decoder, &decoder->breaks_in_slots, TMS_BUS_RULE(DMX_FRAMING),
                             packet->slot_count);
        } else if (judge_stop(decoder) == TMS_BROKEN) {
            count_slot_fault(decoder, &decoder->breaks_in_stops, TMS_BUS_RULE(DMX_STOP_SHORT),
                             packet->slot_count - 1);
        }
        tms_dmx_begin_packet(decoder, now_ps);
    } else if (!began_in_slot && is_too_long_for_slot(decoder, low_ps)) {
        decoder->packet.is_spoilt = true;
        tms_dmx_begin_packet(decoder, now_ps);
    } else {
        count_slot_fault(decoder, &decoder->framing_errors, TMS_BUS_RULE(DMX_FRAMING),
                         packet->slot_count);
        tms_dmx_end_packet(decoder, now_ps);
    }
}

static inline void slot_edge(tms_dmx_decoder *decoder, tms_ps now_ps) {
    if (!decoder->is_in_slot) {
        begin_slot(decoder, now_ps);
        return;
    }
    if (decoder->is_overrun) {
        end_overrun(decoder, now_ps);
        decoder->deadline_ps = TMS_NEVER;
        return;
    }
    const int64_t offset_ps = (int64_t)(now_ps - decoder->slot_ps);
    const double half = decoder->is_sender_fast ? 0.501 : 0.499;
    const uint32_t nearest = (uint32_t)((double)offset_ps * decoder->packet.bits_per_ps + half);
    const uint32_t bit = nearest < 1 ? 1 : nearest > 9 ? 9 : nearest;
    if (nearest == 0 &&
        (tms_ps)offset_ps + decoder->resolution_ps < decoder->packet.nine_bits_ps / 12) {
        /* A glitch, not a start bit. Moving the slot back makes the next stop look long. */
        decoder->is_in_slot = false;
        decoder->slot_ps = decoder->packet.start_ps;
        decoder->rise_bit = 0;
        decoder->deadline_ps = TMS_NEVER;
        return;
    }
    decoder->slot_bits ^= UINT32_MAX << bit;
    decoder->rise_bit = bit;
}

static void waiting_edge(tms_dmx_decoder *decoder, tms_ps now_ps) {
    if (!decoder->is_high) {
        if (decoder->rise_ps != TMS_NEVER) {
            tms_dmx_unframed_high(&decoder->unframed, now_ps - decoder->rise_ps);
        }
        return;
    }
    const tms_ps low_ps = now_ps - decoder->fall_ps;
    if (tms_dmx_is_break(decoder, low_ps) || is_too_long_for_slot(decoder, low_ps)) {
        tms_dmx_begin_packet(decoder, now_ps);
    } else if (!decoder->is_low_cut) {
        tms_dmx_unframed_low(&decoder->unframed, decoder->subject, now_ps, low_ps);
    }
}

static void edge_outside_slots(tms_dmx_decoder *decoder, tms_ps now_ps) {
    if (decoder->phase == TMS_DMX_OPENING) {
        tms_dmx_opening_edge(decoder, now_ps);
        return;
    }
    wait_for_edge(decoder);
    if (decoder->phase == TMS_DMX_WAITING) {
        waiting_edge(decoder, now_ps);
    } else if (decoder->phase == TMS_DMX_MARK) {
        decoder->packet.mark_ps = now_ps - decoder->rise_ps;
        decoder->phase = TMS_DMX_START_LOW;
    } else {
        tms_dmx_opening_begin(decoder, now_ps);
    }
    decoder->is_low_cut = false;
}

void tms_dmx_decoder_edge(tms_dmx_decoder *decoder, tms_ps now_ps) {
    while (decoder->deadline_ps <= now_ps) {
        tms_dmx_decoder_expire(decoder);
    }
    decoder->is_high = !decoder->is_high;
    if (decoder->is_high) {
        decoder->rise_ps = now_ps;
    } else {
        decoder->fall_ps = now_ps;
        decoder->is_low_long = false;
    }
    if (decoder->phase == TMS_DMX_SLOTS) {
        slot_edge(decoder, now_ps);
    } else {
        edge_outside_slots(decoder, now_ps);
    }
}

void tms_dmx_decoder_expire(tms_dmx_decoder *decoder) {
    if (decoder->phase == TMS_DMX_OPENING) {
        tms_dmx_opening_expire(decoder);
        return;
    }
    const tms_ps now_ps = decoder->deadline_ps;
    if (decoder->is_in_slot && decoder->is_high) {
        complete_slot(decoder, now_ps);
    } else if (decoder->is_in_slot && !decoder->is_overrun) {
        decoder->is_overrun = true;
    } else {
        decoder->is_low_long = true;
        if (decoder->sink != NULL) {
            decoder->sink->on_addressing(decoder);
        }
    }
    wait_for_edge(decoder);
}

void tms_dmx_decoder_finish(tms_dmx_decoder *decoder, tms_ps now_ps) {
    while (decoder->phase == TMS_DMX_OPENING && !decoder->is_cut) {
        tms_dmx_opening_settle(decoder, now_ps);
        while (decoder->deadline_ps <= now_ps) {
            tms_dmx_decoder_expire(decoder);
        }
    }
    tms_dmx_end_packet(decoder, now_ps);
}

void tms_dmx_decoder_restart(tms_dmx_decoder *decoder, tms_ps now_ps, bool is_high) {
    decoder->phase = TMS_DMX_WAITING;
    decoder->resolution_ps = decoder->subject->context->resolution_ps;
    decoder->is_high = is_high;
    decoder->is_low_cut = !is_high;
    decoder->is_in_slot = decoder->is_overrun = decoder->is_low_long = decoder->is_cut = false;
    decoder->fall_ps = decoder->judged_ps = now_ps;
    decoder->rise_ps = decoder->last_break_ps = decoder->last_frame_ps = TMS_NEVER;
    decoder->opening.resolution_ps = decoder->resolution_ps;
    wait_for_edge(decoder);
}

void tms_dmx_decoder_cut(tms_dmx_decoder *decoder, tms_ps now_ps) {
    const tms_dmx_packet *const packet = &decoder->packet;
    /* More slots may have been on their way, unless the line has been idle for unusually long. */
    const tms_ps patience_ps =
        2 * (tms_earlier(decoder->longest_stop_ps, TMS_S(1)) + packet->nine_bits_ps);
    decoder->is_cut = decoder->phase != TMS_DMX_SLOTS || decoder->is_in_slot ||
                      now_ps <= packet->end_ps + patience_ps;
}
