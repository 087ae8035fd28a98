/* Turns the edges of one DMX line into breaks and slots, at whatever rate each packet has, and
 * checks their timing. It knows nothing of nodes. */
#ifndef TMS_PROTOCOLS_DMX_DECODER_H
#define TMS_PROTOCOLS_DMX_DECODER_H

#include "protocols/dmx_unframed.h"
#include "sim/limit.h"

typedef enum {
    TMS_DMX_BREAK_MIN,
    TMS_DMX_MAB_MIN,
    TMS_DMX_BIT_MIN,
    TMS_DMX_BIT_MAX,
    TMS_DMX_INTERVAL_MIN,
    TMS_DMX_INTERVAL_ADVISED,
    TMS_DMX_PACKET_MIN,
    TMS_DMX_TIMEOUT,
    TMS_DMX_STOP_MIN, /* follows the bit time, so no chip states it */
    TMS_DMX_LIMIT_COUNT
} tms_dmx_limit;

typedef enum {
    TMS_DMX_WAITING, /* for a break */
    TMS_DMX_MARK,
    TMS_DMX_START_LOW,
    TMS_DMX_OPENING, /* collecting edges until the start code is clear */
    TMS_DMX_SLOTS,
} tms_dmx_phase;

typedef enum {
    TMS_DMX_DISPLAY,
    TMS_DMX_DROPPED, /* its break was too short */
    TMS_DMX_FOREIGN, /* its start code is not zero */
    TMS_DMX_ADDRESSING,
} tms_dmx_packet_kind;

typedef struct {
    tms_dmx_packet_kind kind;
    tms_ps start_ps; /* where its break began */
    tms_ps break_ps; /* how long that was */
    tms_ps mark_ps;
    tms_origin origin;
    bool is_start_known;
    bool is_spoilt;   /* a fault already explains why it is short */
    bool is_off_rate; /* its bit rate is illegal */
    bool has_record;
    bool has_timed_out;
    uint32_t slot_count; /* with the start code */
    tms_ps end_ps;       /* of its last slot */
    /* The bit time is `span_ps` / `span_bits`: at first the start slot's low and 9. */
    tms_ps span_ps;
    uint64_t span_bits;
    tms_ps nine_bits_ps;
    tms_ps slot_in_ps; /* 9.5 bits */
    double bits_per_ps;
} tms_dmx_packet;

typedef struct tms_dmx_decoder tms_dmx_decoder;

typedef struct {
    /* A slot after the start code is in: `channel` counts from 1. */
    void (*on_slot)(tms_dmx_decoder *decoder, tms_ps now_ps, uint32_t channel, uint8_t value);
    /* The line has been low for longer than any break. */
    void (*on_addressing)(tms_dmx_decoder *decoder);
} tms_dmx_sink;

struct tms_dmx_decoder {
    tms_ps deadline_ps;
    tms_ps resolution_ps;
    tms_dmx_phase phase;
    bool is_high;
    bool is_in_slot;
    bool is_overrun;  /* the line was low at 9.5 bits; its rise will tell why */
    bool is_low_cut;  /* the input began in this low */
    bool is_low_long; /* this low has been announced as address writing */
    bool is_cut;
    /* At two samples a bit, an edge an odd number of samples into a slot is either a sample early
     * or a sample late. Which, depends on whether the sender runs a little fast or slow. */
    bool is_sender_fast;
    uint64_t slot_samples; /* from start to start, of the last slot */
    uint64_t steady_slots; /* how many in a row were that long */
    tms_ps fall_ps;
    tms_ps rise_ps;
    tms_ps slot_ps;
    uint32_t slot_bits; /* bit n is the level in bit time n; the start bit is 0 */
    uint32_t rise_bit;  /* the bit at which the line last rose */
    tms_ps stop_ps;     /* before the slot under way */
    tms_ps stop_doubt_ps;
    tms_ps judged_ps; /* slots that were held back to judge the start code arrive at this time */
    tms_dmx_packet packet;
    tms_dmx_opening opening;
    uint32_t opening_slots;
    bool may_open_with_break; /* the opening's first low is as long as a break */

    const tms_subject *subject;
    const tms_dmx_sink *sink; /* NULL for a trial decoding */
    uint32_t channels_wanted;
    tms_ps last_break_ps; /* the start of the last good break, or TMS_NEVER */
    tms_ps last_frame_ps; /* the same, of packets with start code zero */

    uint64_t packet_count;
    uint64_t fault_count; /* of slots that did not decode cleanly */
    tms_ps clean_ps;      /* the time in slots that did; half for a wrong start code or rate */
    tms_ps longest_stop_ps;
    tms_dmx_unframed unframed;

    tms_limit limits[TMS_DMX_LIMIT_COUNT];
    /* The detail of these is a slot's number. */
    tms_tally framing_errors;
    tms_tally breaks_in_slots;
    tms_tally breaks_in_stops;
    tms_tally short_packets;
    tms_tally start_codes; /* the code */
};

extern const tms_limit_spec tms_dmx_limit_specs[TMS_DMX_LIMIT_COUNT];

void tms_dmx_decoder_init(tms_dmx_decoder *decoder, const tms_subject *subject,
                          const tms_ps limit_ps[TMS_DMX_STOP_MIN], const tms_dmx_sink *sink);
void tms_dmx_decoder_restart(tms_dmx_decoder *decoder, tms_ps now_ps, bool is_high);
/* The line changes. Deadlines up to `now_ps` expire first. */
void tms_dmx_decoder_edge(tms_dmx_decoder *decoder, tms_ps now_ps);
void tms_dmx_decoder_expire(tms_dmx_decoder *decoder);
void tms_dmx_decoder_cut(tms_dmx_decoder *decoder, tms_ps now_ps);
/* Judges the packet under way as if nothing more came. */
void tms_dmx_decoder_finish(tms_dmx_decoder *decoder, tms_ps now_ps);

bool tms_dmx_is_break(const tms_dmx_decoder *decoder, tms_ps low_ps);
void tms_dmx_begin_start_slot(tms_dmx_decoder *decoder, tms_ps start_ps, uint32_t low_bits);

/* The phase TMS_DMX_OPENING: it begins as the first low after a mark ends. To settle it is to judge
 * it by the edges so far. */
void tms_dmx_opening_begin(tms_dmx_decoder *decoder, tms_ps now_ps);
void tms_dmx_opening_edge(tms_dmx_decoder *decoder, tms_ps now_ps);
void tms_dmx_opening_expire(tms_dmx_decoder *decoder);
void tms_dmx_opening_settle(tms_dmx_decoder *decoder, tms_ps now_ps);

/* The checks of whole packets, which the decoder calls. */
void tms_dmx_begin_packet(tms_dmx_decoder *decoder, tms_ps now_ps);
void tms_dmx_end_packet(tms_dmx_decoder *decoder, tms_ps now_ps);
/* Sets the packet's bit time once its first low is known to span `bits`; false if the packet is
 * not worth decoding. */
bool tms_dmx_judge_start(tms_dmx_decoder *decoder, tms_ps now_ps, tms_ps low_ps, uint32_t bits);
void tms_dmx_set_bit_time(tms_dmx_packet *packet, tms_ps span_ps, uint64_t span_bits);

#endif
