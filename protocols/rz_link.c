/* The edges inside a chain, worked out only when somebody looks. */
#include "protocols/rz.h"

tms_probe tms_rz_link(const tms_rz_delay_line *line, size_t position, tms_ps now_ps) {
    const tms_ps delay_ps = (position + 1) * TMS_RZ_DELAY_PS;
    /* Find the oldest pulse that can still be on this link. */
    uint64_t first = line->count > line->mask ? line->count - line->mask - 1 : 0;
    for (uint64_t last = line->count; first < last;) {
        const uint64_t middle = first + (last - first) / 2;
        if (line->pulses[middle & line->mask].rise_ps + delay_ps + TMS_RZ_ONE_PS <= now_ps) {
            first = middle + 1;
        } else {
            last = middle;
        }
    }
    for (uint64_t i = first; i < line->count; i++) {
        const tms_rz_pulse *const pulse = &line->pulses[i & line->mask];
        const tms_ps rise_ps = pulse->rise_ps + delay_ps;
        const tms_ps fall_ps = rise_ps + pulse->width_ps;
        const bool gets_here = pulse->index >= position * TMS_RZ_WORD_BITS;
        if (gets_here && fall_ps > now_ps) {
            const bool is_high = rise_ps <= now_ps;
            return (tms_probe){.link = is_high, .next_ps = is_high ? fall_ps : rise_ps};
        }
    }
    return (tms_probe){.next_ps = TMS_NEVER};
}
