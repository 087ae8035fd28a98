#include "protocols/dmx_guess.h"

#include <math.h>

enum { ZERO_CODE_BITS = 9, RDM_EDGES = 1 << 3 | 1 << 5 | 1 << 7 };

/* How the edges fit one bit time. */
typedef struct {
    double misfit_bits;  /* the furthest edge from the bit grid, beyond what sampling explains */
    double stop_bits;    /* the shortest stop */
    bool is_varied;      /* not every low is as long as the first, or not every slot is alike */
    uint32_t code_edges; /* bit n is set if the start slot has an edge at n bits */
} reading;

static bool is_near(tms_ps low_ps, tms_ps expected_ps, tms_ps resolution_ps) {
    const tms_ps allowed_ps = expected_ps / 45 + resolution_ps;
    return low_ps + allowed_ps >= expected_ps && low_ps <= expected_ps + allowed_ps;
}

bool tms_dmx_is_usual_rate(const tms_dmx_opening *opening, tms_ps low_ps, uint32_t bits) {
    return is_near(low_ps, bits * TMS_DMX_STANDARD_BIT_PS, opening->resolution_ps) ||
           is_near(low_ps, bits * opening->known_bit_ps, opening->resolution_ps);
}

static bool is_legal_rate(const tms_dmx_opening *opening, uint32_t bits) {
    const tms_ps low_ps = tms_dmx_first_low_ps(opening);
    return low_ps + opening->resolution_ps >= bits * opening->bit_min_ps &&
           low_ps <= bits * opening->bit_max_ps + opening->resolution_ps;
}

static reading read_with(const tms_dmx_opening *opening, uint32_t bits) {
    const tms_ps *const edges_ps = opening->edges_ps;
    const double bit_ps = fmax((double)tms_dmx_first_low_ps(opening), 1) / bits;
    const double sample_bits = (double)opening->resolution_ps / bit_ps;
    reading result = {.stop_bits = INFINITY};
    size_t slot_edge = 0;
    uint32_t slot_edges = 0;
    for (size_t i = 1; i < opening->count; i++) {
        const bool is_rise = i % 2 == 1;
        const double place = (double)(edges_ps[i] - edges_ps[slot_edge]) / bit_ps;
        const double doubt = sample_bits * (1 + place / bits);
        if (!is_rise && place > 9.25) {
            result.stop_bits = fmin(result.stop_bits, place - 9 + doubt);
            result.is_varied |= slot_edges != result.code_edges;
            slot_edges = 0;
            slot_edge = i;
            continue;
        }
        if (is_rise && place > 11 &&
            (double)(edges_ps[i] - edges_ps[i - 1]) >
                fmax(16.0 * (double)opening->bit_max_ps, 10 * bit_ps)) {
            break; /* the next packet's break */
        }
        const double nearest = fmin(fmax(round(place), 1), is_rise ? 9 : 8);
        result.misfit_bits = fmax(result.misfit_bits, fabs(place - nearest) - doubt);
        const double low_bits = (double)(edges_ps[i] - edges_ps[i - 1]) / bit_ps;
        slot_edges |= 1U << (uint32_t)nearest;
        result.code_edges = slot_edge == 0 ? slot_edges : result.code_edges;
        result.is_varied |=
            (is_rise && fabs(low_bits - bits) > 0.5) || (slot_edges & ~result.code_edges) != 0;
    }
    return result;
}

bool tms_dmx_fits_zero_code_at_any_rate(const tms_dmx_opening *opening) {
    const reading zero = read_with(opening, ZERO_CODE_BITS);
    return zero.misfit_bits <= 0.35 && zero.stop_bits >= 0.6;
}

bool tms_dmx_fits_zero_code(const tms_dmx_opening *opening) {
    return is_legal_rate(opening, ZERO_CODE_BITS) && tms_dmx_fits_zero_code_at_any_rate(opening);
}

/* A low that is one bit at a legal rate, and a high at least as long. */
static bool opens_with_one_bit(const tms_dmx_opening *opening) {
    return is_legal_rate(opening, 1) &&
           (opening->count == 2 ||
            (opening->edges_ps[2] - opening->edges_ps[1] + opening->resolution_ps) * 10 >=
                tms_dmx_first_low_ps(opening) * 9);
}

uint32_t tms_dmx_first_low_bits(const tms_dmx_opening *opening) {
    const bool zero_fits = tms_dmx_fits_zero_code_at_any_rate(opening);
    const bool zero_is_legal = is_legal_rate(opening, ZERO_CODE_BITS);
    /* With under five samples to a bit, almost any reading fits, and only RDM is common enough to
     * be preferred to zero. */
    const bool is_coarse =
        opening->resolution_ps * 5 * ZERO_CODE_BITS > tms_dmx_first_low_ps(opening);
    uint32_t best = ZERO_CODE_BITS;
    for (uint32_t bits = 1; bits < ZERO_CODE_BITS; bits++) {
        const reading other = read_with(opening, bits);
        if (!is_legal_rate(opening, bits) || other.misfit_bits > 0.1 || other.stop_bits < 1.5) {
            continue;
        }
        /* Where both readings fit, another code must be the likelier one: all zeros with long
         * stops, for one, also read as the same code over and over at a slower rate. */
        if (tms_dmx_is_usual_rate(opening, tms_dmx_first_low_ps(opening), bits) &&
            ((is_coarse ? other.code_edges == RDM_EDGES : other.is_varied) || !zero_fits ||
             !zero_is_legal)) {
            return bits;
        }
        const bool is_likelier = !zero_fits || (!zero_is_legal && other.is_varied);
        best = is_likelier && best == ZERO_CODE_BITS ? bits : best;
    }
    return best == ZERO_CODE_BITS && !zero_is_legal && opens_with_one_bit(opening) ? 1 : best;
}
