#include "protocols/dmx_unframed.h"

#include "sim/kernel.h"

static tms_ps spread_ps(tms_ps low_ps, tms_ps resolution_ps) {
    return low_ps / 50 + resolution_ps;
}

void tms_dmx_unframed_high(tms_dmx_unframed *line, tms_ps high_ps) {
    line->shortest_level_ps = tms_earlier(line->shortest_level_ps, high_ps);
    line->last_high_ps = high_ps;
}

void tms_dmx_unframed_low(tms_dmx_unframed *line, const tms_subject *subject, tms_ps now_ps,
                          tms_ps low_ps) {
    const tms_ps alike_ps = spread_ps(low_ps, subject->context->resolution_ps);
    line->shortest_level_ps = tms_earlier(line->shortest_level_ps, low_ps);
    if (low_ps > line->longest_low_ps + alike_ps) {
        line->other_low_ps = line->longest_low_ps;
        line->longest_low_ps = low_ps;
        line->longest_lows.count = 0;
        line->do_longest_follow_idle = true;
        line->next_low_ps = TMS_NEVER;
    }
    const bool is_longest = low_ps + alike_ps >= line->longest_low_ps;
    if (is_longest) {
        tms_tally_hit(&line->longest_lows, subject, NULL, now_ps, 0);
        line->do_longest_follow_idle &= line->last_high_ps == 0 || line->last_high_ps >= 2 * low_ps;
    } else {
        line->other_low_ps = tms_later(line->other_low_ps, low_ps);
        line->next_low_ps =
            tms_earlier(line->next_low_ps, line->was_last_longest ? low_ps : TMS_NEVER);
    }
    line->was_last_longest = is_longest;
}

bool tms_dmx_unframed_has_packets(const tms_dmx_unframed *line, const tms_dmx_opening *opening) {
    const tms_ps start_ps = line->next_low_ps;
    const tms_ps resolution_ps = opening->resolution_ps;
    return line->do_longest_follow_idle && start_ps != TMS_NEVER &&
           start_ps + resolution_ps >= 9 * opening->bit_min_ps &&
           start_ps + spread_ps(start_ps, resolution_ps) >= line->other_low_ps &&
           line->longest_low_ps > start_ps * 19 / 18 + 2 * resolution_ps;
}

bool tms_dmx_unframed_has_breaks(const tms_dmx_unframed *line, const tms_dmx_opening *opening) {
    const tms_ps bit_ps = line->shortest_level_ps;
    return tms_dmx_unframed_has_packets(line, opening) ||
           (bit_ps != TMS_NEVER && bit_ps >= opening->bit_min_ps &&
            line->longest_low_ps / 10 >= bit_ps + 2 * opening->resolution_ps);
}
