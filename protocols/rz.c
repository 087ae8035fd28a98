/* The return-to-zero receiver. */
#include "protocols/rz.h"

#include "protocols/rules.h"

static bool attach(tms_bus *bus, tms_device *device, tms_arena *arena) {
    tms_rz_receiver *const rx = bus->receiver;
    const tms_rz_port *const port = device->port;
    const tms_ps reset_ps = port->reset_ps(device);
    if (device->position == 0) {
        for (size_t i = 0; i < TMS_RZ_LIMIT_COUNT; i++) {
            tms_limit_init(&rx->limits[i], &tms_rz_limit_specs[i], &device->subject,
                           i == TMS_RZ_RESET_MIN ? reset_ps : port->limit_ps[i]);
        }
    }
    tms_limit *const reset = &rx->limits[TMS_RZ_RESET_MIN];
    reset->limit_ps = tms_earlier(reset->limit_ps, reset_ps);
    /* Pulses are further apart than one chip's delay, so fewer than one a chip are under way. */
    if (bus->device_count + 4 > rx->line.mask) {
        const size_t capacity = rx->line.mask == 0 ? 16 : (rx->line.mask + 1) * 2;
        rx->line.mask = capacity - 1;
        rx->line.pulses = tms_arena_take(arena, capacity * sizeof *rx->line.pulses);
        rx->tail_words = tms_arena_take(arena, capacity * sizeof *rx->tail_words);
    }
    return rx->line.pulses != NULL && rx->tail_words != NULL;
}

static inline tms_ps reset_time(const tms_rz_receiver *rx) {
    return rx->limits[TMS_RZ_RESET_MIN].limit_ps;
}

static inline tms_rz_pulse *newest_pulse(const tms_rz_receiver *rx) {
    return &rx->line.pulses[(rx->line.count - 1) & rx->line.mask];
}

static void latch(tms_bus *bus, size_t position, tms_ps now_ps, uint32_t word) {
    tms_device *const device = bus->devices[position];
    const tms_rz_port *const port = device->port;
    port->on_latch(device, now_ps, now_ps + position * TMS_RZ_DELAY_PS, word);
}

static void judge_frame_length(tms_bus *bus, tms_rz_receiver *rx, tms_ps now_ps) {
    const tms_subject *const subject = tms_bus_subject(bus);
    const tms_ps resolution_ps = bus->context->resolution_ps;
    const bool is_start_cut =
        rx->recording_ps != TMS_NEVER &&
        rx->frame_ps - rx->recording_ps <=
            tms_later(rx->longest_low_ps, 2 * rx->limits[TMS_RZ_PERIOD_MIN].limit_ps) +
                resolution_ps;
    const bool may_have_missed_pulses = resolution_ps > rx->limits[TMS_RZ_T0H_MIN].limit_ps;
    const uint64_t wanted = (uint64_t)bus->device_count * TMS_RZ_WORD_BITS;
    const uint32_t bits = (uint32_t)tms_earlier(rx->head_bits, UINT32_MAX);
    rx->longest_frame_bits = tms_later(rx->longest_frame_bits, bits);
    if (rx->is_spoilt ||
        (bits < wanted && (is_start_cut || rx->is_end_cut || may_have_missed_pulses))) {
        return;
    }
    if (bits > wanted) {
        tms_tally_hit(&rx->long_frames, subject, TMS_BUS_RULE(RZ_EXTRA_BITS), now_ps, bits);
    } else if (bits % TMS_RZ_WORD_BITS != 0) {
        tms_tally_hit(&rx->partial_packets, subject, TMS_BUS_RULE(RZ_PARTIAL_PACKET), now_ps, bits);
    } else if (bits < wanted) {
        tms_tally_hit(&rx->short_frames, subject, NULL, now_ps, bits);
    }
}

static void reset_head(tms_bus *bus, tms_rz_receiver *rx, tms_ps now_ps) {
    judge_frame_length(bus, rx, now_ps);
    if (rx->head_bits >= TMS_RZ_WORD_BITS) {
        latch(bus, 0, now_ps, rx->head_word);
    }
    tms_announce_end(tms_bus_subject(bus), now_ps, rx->frame_ps, "reset");
    rx->latch_count++;
    rx->head_bits = 0;
    rx->head_deadline_ps = rx->recording_ps = TMS_NEVER;
}

/* The tail's times are kept as the head sees them, one delay early. */
static void reset_tail(tms_bus *bus, tms_rz_receiver *rx, tms_ps now_ps) {
    const size_t full =
        (size_t)tms_earlier(rx->tail_bits / TMS_RZ_WORD_BITS, bus->device_count - 1);
    for (size_t i = 0; i < full; i++) {
        latch(bus, i + 1, now_ps, rx->tail_words[i]);
    }
    rx->tail_bits = 0;
    rx->tail_deadline_ps = TMS_NEVER;
}

static inline void take_bit(tms_bus *bus, tms_rz_receiver *rx, tms_ps now_ps, bool bit) {
    rx->shift_word = rx->shift_word >> 1 | (uint32_t)bit << 31;
    if (rx->head_bits++ >= TMS_RZ_WORD_BITS) {
        const tms_ps width_ps = bit ? TMS_RZ_ONE_PS : TMS_RZ_ZERO_PS;
        newest_pulse(rx)->width_ps = (uint32_t)width_ps;
        rx->tail_deadline_ps = rx->rise_ps + width_ps + reset_time(rx);
        const uint64_t words = ++rx->tail_bits / TMS_RZ_WORD_BITS;
        if (rx->tail_bits % TMS_RZ_WORD_BITS == 0 && words < bus->device_count) {
            rx->tail_words[words - 1] = rx->shift_word;
        }
    }
    if (rx->head_bits % TMS_RZ_WORD_BITS == 0) {
        const uint32_t index = (uint32_t)(rx->head_bits / TMS_RZ_WORD_BITS - 1);
        rx->head_word = rx->head_bits == TMS_RZ_WORD_BITS ? rx->shift_word : rx->head_word;
        tms_announce_data(tms_bus_subject(bus), now_ps,
                          (tms_datum){rx->word_ps, index, rx->shift_word, TMS_RZ_WORD_BITS, false});
    }
}

static void expire(tms_bus *bus) {
    tms_rz_receiver *const rx = bus->receiver;
    const tms_ps now_ps = bus->deadline_ps;
    if (rx->head_deadline_ps != now_ps) {
        reset_tail(bus, rx, now_ps);
    } else if (rx->is_high) {
        /* DO fell long ago, so the tail is on its way to a reset whatever DIN does. */
        take_bit(bus, rx, now_ps, true);
        rx->is_bit_taken = true;
        rx->head_deadline_ps = TMS_NEVER;
    } else {
        reset_head(bus, rx, now_ps);
    }
    bus->deadline_ps = tms_earlier(rx->head_deadline_ps, rx->tail_deadline_ps);
}

/* A low inside a frame that may be over the limit: a stall, or a reset that is too short. */
static void judge_long_low(tms_bus *bus, tms_rz_receiver *rx, tms_ps now_ps, tms_ps low_ps) {
    const tms_ps resolution_ps = bus->context->resolution_ps;
    tms_limit *const gap = &rx->limits[TMS_RZ_LOW_MAX];
    tms_limit *const reset = &rx->limits[TMS_RZ_RESET_MIN];
    const tms_verdict as_gap = tms_judge(tms_room(gap->limit_ps, low_ps), resolution_ps);
    if (as_gap != TMS_BROKEN) {
        tms_limit_record(gap, now_ps, low_ps, as_gap);
    } else if (tms_judge(tms_room(low_ps, reset->limit_ps), resolution_ps) != TMS_BROKEN) {
        /* It may have been long enough, and the driver gets the benefit of the doubt. */
        reset_head(bus, rx, now_ps);
        reset_tail(bus, rx, now_ps);
    } else {
        const bool is_whole = rx->head_bits % ((uint64_t)bus->device_count * TMS_RZ_WORD_BITS) == 0;
        tms_limit_record(is_whole ? reset : gap, now_ps, low_ps, TMS_BROKEN);
        rx->is_spoilt = true;
    }
}

static void begin_frame(tms_bus *bus, tms_rz_receiver *rx, tms_ps now_ps) {
    if (rx->fall_ps != TMS_NEVER) {
        tms_at_least(&rx->limits[TMS_RZ_RESET_MIN], now_ps, now_ps - rx->fall_ps,
                     bus->context->resolution_ps);
    }
    rx->frame_ps = now_ps;
    rx->longest_low_ps = 0;
    rx->is_spoilt = false;
    rx->is_end_cut = false;
    rx->cut = TMS_CUT_NONE;
    rx->frame_origin = bus->context->origin;
    tms_announce_begin(tms_bus_subject(bus), now_ps, now_ps);
}

static inline void rise(tms_bus *bus, tms_rz_receiver *rx, tms_ps now_ps, tms_ps resolution_ps) {
    if (rx->head_bits > 0) {
        const tms_ps low_ps = now_ps - rx->fall_ps;
        if (low_ps + resolution_ps > rx->limits[TMS_RZ_LOW_MAX].limit_ps) {
            judge_long_low(bus, rx, now_ps, low_ps);
        } else if (low_ps > rx->longest_low_ps) {
            rx->longest_low_ps = low_ps;
            tms_at_most(&rx->limits[TMS_RZ_LOW_MAX], now_ps, low_ps, resolution_ps);
        }
        if (rx->rise_ps != rx->recording_ps) {
            tms_at_least(&rx->limits[TMS_RZ_PERIOD_MIN], now_ps, now_ps - rx->rise_ps,
                         resolution_ps);
        }
    }
    if (rx->head_bits % TMS_RZ_WORD_BITS == 0) {
        rx->word_ps = now_ps;
        if (rx->head_bits == 0) {
            begin_frame(bus, rx, now_ps);
        }
    }
    if (rx->head_bits >= TMS_RZ_WORD_BITS) {
        rx->line.count++;
        *newest_pulse(rx) = (tms_rz_pulse){now_ps, (uint32_t)tms_earlier(rx->tail_bits, UINT32_MAX),
                                           (uint32_t)TMS_RZ_ONE_PS};
        rx->tail_deadline_ps = TMS_NEVER;
    }
    rx->is_high = true;
    rx->rise_ps = now_ps;
    rx->head_deadline_ps = now_ps + reset_time(rx);
}

/* A pulse near the threshold is wrong only if it cannot be in either window. */
static tms_verdict judge_high(tms_rz_receiver *rx, tms_ps now_ps, tms_ps high_ps,
                              tms_ps resolution_ps) {
    tms_limit *const limits = rx->limits;
    const bool is_one = high_ps > TMS_RZ_THRESHOLD_PS;
    const int64_t zero_room_ps = tms_room(limits[TMS_RZ_T0H_MAX].limit_ps, high_ps);
    const int64_t one_room_ps = tms_room(high_ps, limits[TMS_RZ_T1H_MIN].limit_ps);
    const int64_t room_ps = is_one ? one_room_ps : zero_room_ps;
    tms_limit_note(&limits[is_one ? TMS_RZ_T1H_MIN : TMS_RZ_T0H_MAX], now_ps, high_ps, room_ps,
                   tms_judge(room_ps, resolution_ps));
    return is_one ? tms_at_most(&limits[TMS_RZ_T1H_MAX], now_ps, high_ps, resolution_ps)
                  : tms_at_least(&limits[TMS_RZ_T0H_MIN], now_ps, high_ps, resolution_ps);
}

static inline void fall(tms_bus *bus, tms_rz_receiver *rx, tms_ps now_ps, tms_ps resolution_ps) {
    const tms_ps high_ps = now_ps - rx->rise_ps;
    /* Of a pulse that a recording begins in, only the end was seen. */
    const bool is_known = rx->rise_ps != rx->recording_ps ||
                          high_ps > rx->limits[TMS_RZ_T1H_MAX].limit_ps + resolution_ps;
    if (is_known && judge_high(rx, now_ps, high_ps, resolution_ps) == TMS_BROKEN) {
        /* Far too long or short, it is a stray pulse, and the frame is a bit too long. */
        rx->is_spoilt = true;
    }
    if (!rx->is_bit_taken) {
        take_bit(bus, rx, now_ps, high_ps > TMS_RZ_THRESHOLD_PS);
    }
    rx->is_high = rx->is_bit_taken = false;
    rx->fall_ps = now_ps;
    rx->head_deadline_ps = now_ps + reset_time(rx);
}

static void feed(tms_bus *bus, const tms_step *steps, size_t count) {
    tms_rz_receiver *const rx = bus->receiver;
    const tms_ps resolution_ps = bus->context->resolution_ps;
    for (size_t i = 0; i < count; i++) {
        const tms_ps now_ps = steps[i].time_ps;
        while (bus->deadline_ps <= now_ps) {
            expire(bus);
        }
        if ((tms_bus_lines(bus, steps[i].levels) != 0) == rx->is_high) {
            continue;
        }
        if (rx->is_high) {
            fall(bus, rx, now_ps, resolution_ps);
        } else {
            rise(bus, rx, now_ps, resolution_ps);
        }
        bus->deadline_ps = tms_earlier(rx->head_deadline_ps, rx->tail_deadline_ps);
    }
}

static void restart(tms_bus *bus, tms_ps now_ps, uint32_t lines, bool is_recording) {
    tms_rz_receiver *const rx = bus->receiver;
    rx->is_high = rx->is_bit_taken = false;
    rx->head_bits = rx->tail_bits = rx->line.count = 0;
    rx->head_deadline_ps = rx->tail_deadline_ps = rx->fall_ps = TMS_NEVER;
    rx->recording_ps = is_recording ? now_ps : TMS_NEVER;
    if (lines != 0) {
        rise(bus, rx, now_ps, bus->context->resolution_ps);
    }
    bus->deadline_ps = rx->head_deadline_ps;
}

static void cut(tms_bus *bus, tms_ps now_ps, tms_cut why) {
    tms_rz_receiver *const rx = bus->receiver;
    const tms_ps quiet_ps = now_ps - (rx->is_high ? rx->rise_ps : rx->fall_ps);
    if (rx->cut == TMS_CUT_NONE && (!rx->is_high || quiet_ps < reset_time(rx))) {
        rx->cut = why;
        rx->is_end_cut = rx->is_high || quiet_ps <= rx->limits[TMS_RZ_LOW_MAX].limit_ps;
    }
}

static tms_probe probe(const tms_device *device, tms_ps now_ps) {
    const tms_rz_receiver *const rx = device->bus->receiver;
    const tms_probe in = device->position == 0
                             ? (tms_probe){.link = rx->is_high, .next_ps = TMS_NEVER}
                             : tms_rz_link(&rx->line, device->position - 1, now_ps);
    const tms_probe out = tms_rz_link(&rx->line, device->position, now_ps);
    return (tms_probe){in.link, out.link, tms_earlier(in.next_ps, out.next_ps)};
}

static const tms_line lines[] = {{"DIN", TMS_NET_DATA, false}};

const tms_protocol tms_rz_protocol = {
    .name = "rz",
    .lines = lines,
    .receiver_size = sizeof(tms_rz_receiver),
    .sender = &tms_rz_sender,
    .attach = attach,
    .restart = restart,
    .feed = feed,
    .expire = expire,
    .cut = cut,
    .probe = probe,
    .conclude = tms_rz_conclude,
    .explain_silence = tms_rz_explain_silence,
};
