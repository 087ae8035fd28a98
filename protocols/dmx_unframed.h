/* A line on which no break has been seen. It carries either part of one packet, or packets whose
 * breaks are so short that they could be slots at a legal rate. */
#ifndef TMS_PROTOCOLS_DMX_UNFRAMED_H
#define TMS_PROTOCOLS_DMX_UNFRAMED_H

#include "protocols/dmx_guess.h"
#include "sim/findings.h"

typedef struct {
    tms_ps shortest_level_ps; /* TMS_NEVER until the line has moved */
    tms_ps last_high_ps;      /* 0 when its start was not seen */
    /* The longest lows, which are the breaks if there are any. */
    tms_ps longest_low_ps;
    tms_tally longest_lows;
    bool do_longest_follow_idle;
    bool was_last_longest;
    tms_ps next_low_ps;  /* the shortest that came straight after one of them */
    tms_ps other_low_ps; /* the longest of the rest */
} tms_dmx_unframed;

void tms_dmx_unframed_high(tms_dmx_unframed *line, tms_ps high_ps);
void tms_dmx_unframed_low(tms_dmx_unframed *line, const tms_subject *subject, tms_ps now_ps,
                          tms_ps low_ps);
/* Whether the longest lows stand where breaks do: after idle, and before a start slot. */
bool tms_dmx_unframed_has_packets(const tms_dmx_unframed *line, const tms_dmx_opening *opening);
/* That, or whether they are too long for slots at any rate that fits the shortest level. */
bool tms_dmx_unframed_has_breaks(const tms_dmx_unframed *line, const tms_dmx_opening *opening);

#endif
