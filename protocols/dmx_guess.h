/* Telling a zero start code from any other, when the bit rate is unknown.
 *
 * The bit time is a ninth of the start slot's low only if the start code is zero: RDM's 0xCC at
 * 250 kbit/s opens like a zero at 750 kbit/s. The edges that follow show which it was. */
#ifndef TMS_PROTOCOLS_DMX_GUESS_H
#define TMS_PROTOCOLS_DMX_GUESS_H

#include "tmsim/types.h"

#define TMS_DMX_STANDARD_BIT_PS TMS_US(4)

enum { TMS_DMX_OPENING_EDGES = 48 };

/* A packet's first edges: the start slot's fall, its rise, and so on in turn. */
typedef struct {
    tms_ps edges_ps[TMS_DMX_OPENING_EDGES];
    size_t count;
    tms_ps resolution_ps;
    tms_ps known_bit_ps; /* of the last good packet */
    tms_ps bit_min_ps;
    tms_ps bit_max_ps;
} tms_dmx_opening;

static inline tms_ps tms_dmx_first_low_ps(const tms_dmx_opening *opening) {
    return opening->edges_ps[1] - opening->edges_ps[0];
}

/* Whether `bits` bits in `low_ps` are the standard rate or that of the last good packet. */
bool tms_dmx_is_usual_rate(const tms_dmx_opening *opening, tms_ps low_ps, uint32_t bits);
/* Whether the edges so far are slots after a zero start code; and the same at a legal rate. */
bool tms_dmx_fits_zero_code_at_any_rate(const tms_dmx_opening *opening);
bool tms_dmx_fits_zero_code(const tms_dmx_opening *opening);
/* How many bits the first low spans: 9 for a zero start code. */
uint32_t tms_dmx_first_low_bits(const tms_dmx_opening *opening);

#endif
