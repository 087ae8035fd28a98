/* The host's side of up to 64 nets, one bit each, with their pull resistors. A chip can only pull
 * a net low, so the wire is this level and that of the chips' open-drain outputs. */
#ifndef TMS_SIM_NETS_H
#define TMS_SIM_NETS_H

#include "tmsim/types.h"

typedef struct {
    uint64_t push_pull; /* a 1 here is driven, so it fights a chip that pulls low */
    uint64_t floating;  /* released, among the nets whose receiver can tell */
} tms_strengths;

typedef struct {
    uint64_t pulled_high;
    uint64_t senses_floating;
    uint64_t levels;
    tms_strengths strengths;
} tms_nets;

/* The levels once the host has set the nets in `mask`: released, else high, else low. */
static inline uint64_t tms_nets_levels(const tms_nets *nets, uint64_t mask, uint64_t high,
                                       uint64_t released) {
    const uint64_t resolved = (high & ~released) | (nets->pulled_high & released);
    return (nets->levels & ~mask) | (resolved & mask);
}

/* The strengths likewise. Going low leaves `push_pull` alone, so that neither kind of driver
 * changes its strength as it toggles. */
static inline tms_strengths tms_nets_strengths(const tms_nets *nets, uint64_t mask, uint64_t high,
                                               uint64_t released) {
    const tms_strengths old = nets->strengths;
    return (tms_strengths){
        .push_pull = (old.push_pull | (high & mask)) & ~(released & mask),
        .floating = ((old.floating & ~mask) | (released & mask)) & nets->senses_floating,
    };
}

#endif
