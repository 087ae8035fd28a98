/* A return-to-zero chain. Each chip keeps the first 32 bits of a frame and forwards the rest,
 * reshaped and delayed, on DO; a long low latches them.
 *
 * Only the first chip (the head) sees the driver's pulses. All the others (the tail) see one clean
 * stream, each a fixed delay later, so one decoder serves them however many they are. */
#ifndef TMS_PROTOCOLS_RZ_H
#define TMS_PROTOCOLS_RZ_H

#include "protocols/bus.h"
#include "sim/limit.h"

#define TMS_RZ_DELAY_PS TMS_NS(300)
#define TMS_RZ_ZERO_PS TMS_NS(400)
#define TMS_RZ_ONE_PS TMS_NS(800)
#define TMS_RZ_THRESHOLD_PS TMS_NS(550)

enum { TMS_RZ_WORD_BITS = 32 };

typedef enum {
    TMS_RZ_T0H_MIN,
    TMS_RZ_T0H_MAX,
    TMS_RZ_T1H_MIN,
    TMS_RZ_T1H_MAX,
    TMS_RZ_PERIOD_MIN,
    TMS_RZ_LOW_MAX,
    TMS_RZ_RESET_MIN,
    TMS_RZ_LIMIT_COUNT
} tms_rz_limit;

typedef struct {
    tms_ps limit_ps[TMS_RZ_RESET_MIN];
    /* The low that resets this chip. The chain goes by the shortest of its chips'. */
    tms_ps (*reset_ps)(const tms_device *device);
    /* `at_ps` lies ahead of `now_ps` by the delay along the chain. */
    void (*on_latch)(tms_device *device, tms_ps now_ps, tms_ps at_ps, uint32_t word);
} tms_rz_port;

extern const tms_protocol tms_rz_protocol;

/* A pulse that the head forwarded, timed as it rose on the head's DIN. */
typedef struct {
    tms_ps rise_ps;
    uint32_t index; /* in the tail's frame */
    uint32_t width_ps;
} tms_rz_pulse;

/* The pulses that may still be on their way down the chain. */
typedef struct {
    tms_rz_pulse *pulses;
    size_t mask; /* the capacity, a power of two, less one */
    uint64_t count;
} tms_rz_delay_line;

typedef struct {
    bool is_high;
    bool is_bit_taken; /* the present pulse is so long that it was taken before it fell */
    tms_ps rise_ps;
    tms_ps fall_ps;
    tms_ps head_deadline_ps;
    tms_ps tail_deadline_ps;
    uint64_t head_bits; /* all bits of the frame */
    uint64_t tail_bits;
    uint32_t head_word;
    uint32_t shift_word; /* the last 32 bits */
    uint32_t *tail_words;
    tms_rz_delay_line line;

    /* What is known of the frame under way, to judge its length. */
    tms_ps frame_ps;
    tms_ps word_ps;
    tms_ps recording_ps; /* when a recording began, until its first frame ends; else TMS_NEVER */
    tms_ps longest_low_ps;
    bool is_spoilt; /* a timing fault already explains a wrong length */
    bool is_end_cut;
    tms_cut cut;
    tms_origin frame_origin;

    uint64_t latch_count;
    uint64_t longest_frame_bits;
    tms_limit limits[TMS_RZ_LIMIT_COUNT];
    /* The detail of these is the frame's length in bits. */
    tms_tally partial_packets;
    tms_tally short_frames;
    tms_tally long_frames;
} tms_rz_receiver;

/* The DO pin of the chip at `position`. */
tms_probe tms_rz_link(const tms_rz_delay_line *line, size_t position, tms_ps now_ps);

extern const tms_limit_spec tms_rz_limit_specs[TMS_RZ_LIMIT_COUNT];
bool tms_rz_conclude(const tms_bus *bus, tms_ps now_ps, tms_finding_list *list);
void tms_rz_explain_silence(const tms_device *device, tms_ps now_ps, tms_silence *silence);

#endif
