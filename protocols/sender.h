/* The masters of the four buses. They make edges on a wire and know nothing of receivers. */
#ifndef TMS_PROTOCOLS_SENDER_H
#define TMS_PROTOCOLS_SENDER_H

#include "sim/kernel.h"

enum { TMS_WIRE_STEPS = 256, TMS_SENDER_TIMES = 7 };

/* Collects a sender's steps, and hands them on in batches. */
typedef struct tms_wire tms_wire;
struct tms_wire {
    tms_ps now_ps;
    uint64_t levels;
    uint32_t first_net;
    size_t count;
    void (*flush)(tms_wire *wire);
    /* The level of a line now, with what the chips do to it. */
    bool (*sense)(tms_wire *wire, uint32_t line);
    tms_step steps[TMS_WIRE_STEPS];
};

static inline void tms_wire_wait(tms_wire *wire, tms_ps duration_ps) {
    wire->now_ps = tms_earlier(wire->now_ps + duration_ps, TMS_TIME_MAX + 1);
}

static inline void tms_wire_wait_until(tms_wire *wire, tms_ps time_ps) {
    wire->now_ps = tms_later(wire->now_ps, tms_earlier(time_ps, TMS_TIME_MAX + 1));
}

static inline uint32_t tms_wire_lines(const tms_wire *wire) {
    return (uint32_t)(wire->levels >> wire->first_net);
}

/* Sets the lines in `mask` to those bits of `lines`, and holds them for `hold_ps`. */
static inline void tms_wire_set(tms_wire *wire, uint32_t mask, uint32_t lines, tms_ps hold_ps) {
    const uint64_t change = (uint64_t)((tms_wire_lines(wire) ^ lines) & mask) << wire->first_net;
    if (change != 0) {
        wire->levels ^= change;
        wire->steps[wire->count++] = (tms_step){wire->now_ps, wire->levels};
        if (wire->count == TMS_WIRE_STEPS) {
            wire->flush(wire);
        }
    }
    tms_wire_wait(wire, hold_ps);
}

typedef struct {
    tms_ps times_ps[TMS_SENDER_TIMES]; /* as the spec names them; TMS_NEVER follows the others */
    bool in_transfer;
    bool has_sent;
    tms_ps mark_ps; /* the last STOP or break, from which the next one keeps its distance */
} tms_sender;

typedef struct {
    const char *time_names[TMS_SENDER_TIMES];
    tms_ps default_period_ps;
    uint32_t lines;      /* those it drives */
    uint32_t open_drain; /* those it only pulls low */
    void (*set_period)(tms_sender *sender, tms_ps period_ps);
} tms_sender_spec;

/* I2C and two-wire */
extern const tms_sender_spec tms_i2c_sender;
extern const tms_sender_spec tms_twowire_sender;
void tms_send_start(tms_sender *sender, tms_wire *wire);
void tms_send_bits(const tms_sender *sender, tms_wire *wire, uint8_t byte, uint32_t count);
/* One clock with the data line released; returns the line's level while the clock was high. */
bool tms_send_read_clock(const tms_sender *sender, tms_wire *wire);
void tms_send_stop(tms_sender *sender, tms_wire *wire);

/* Return-to-zero */
extern const tms_sender_spec tms_rz_sender;
void tms_send_rz_bits(tms_sender *sender, tms_wire *wire, uint32_t word, uint32_t count);
void tms_send_rz_reset(const tms_sender *sender, tms_wire *wire, size_t chain_length);

/* DMX512 */
extern const tms_sender_spec tms_dmx_sender;
void tms_send_dmx_break(tms_sender *sender, tms_wire *wire);
void tms_send_dmx_slots(const tms_sender *sender, tms_wire *wire, const uint8_t *slots,
                        size_t count);
void tms_send_dmx_addresses(tms_sender *sender, tms_wire *wire, const uint16_t *addresses,
                            size_t count);

#endif
