/* Whether A and B are swapped.
 *
 * An inverted stream often decodes too: its idle passes for a break, its break for the mark, and
 * its mark for a start slot at some other rate. So the line is decoded both ways up, and the
 * inverted reading has to be clearly the likelier one. */
#include "protocols/dmx.h"

static bool is_standard_rate(const tms_dmx_decoder *decoder) {
    const tms_dmx_opening no_history = {.resolution_ps = decoder->resolution_ps};
    return tms_dmx_is_usual_rate(&no_history, 9 * decoder->opening.known_bit_ps, 9);
}

static bool decodes_well(const tms_dmx_decoder *decoder) {
    const tms_ps slot_ps = 9 * decoder->opening.known_bit_ps;
    return slot_ps != 0 && decoder->clean_ps >= 3 * slot_ps &&
           decoder->fault_count * 8 <= decoder->clean_ps / slot_ps;
}

static bool has_trouble(const tms_dmx_decoder *decoder) {
    return decoder->fault_count > 0 || decoder->start_codes.count > 0 ||
           decoder->opening.known_bit_ps == 0;
}

static bool has_short_break(const tms_dmx_decoder *decoder) {
    return tms_limit_is_broken(&decoder->limits[TMS_DMX_BREAK_MIN]);
}

/* The line rests low, for much longer than it has ever been high. */
static bool idles_low(const tms_dmx_receiver *rx, tms_ps now_ps) {
    const tms_ps level_ps = now_ps - tms_earlier(rx->edge_ps, now_ps);
    return !rx->decoder.is_high && level_ps / 2 > rx->longest_high_ps;
}

bool tms_dmx_is_swapped(const tms_dmx_receiver *rx, tms_ps now_ps) {
    const tms_dmx_decoder *const straight = &rx->decoder;
    const tms_dmx_decoder *const mirror = &rx->mirror;
    if (!rx->is_mirror_needed || !decodes_well(mirror)) {
        return false;
    }
    if (straight->packet_count == 0 && !is_standard_rate(mirror) &&
        tms_dmx_unframed_has_packets(&straight->unframed, &straight->opening)) {
        return false;
    }
    const bool covers_more = mirror->clean_ps / 3 >= straight->clean_ps / 2;
    const bool is_likelier =
        has_trouble(straight) || (is_standard_rate(mirror) && !is_standard_rate(straight));
    const bool is_only_mirror_sound =
        is_standard_rate(mirror) && !has_trouble(mirror) && !has_short_break(mirror) &&
        (straight->fault_count > 0 || (has_short_break(straight) && !is_standard_rate(straight))) &&
        mirror->clean_ps >= straight->clean_ps / 2;
    return (covers_more && is_likelier) || is_only_mirror_sound ||
           (idles_low(rx, now_ps) && mirror->clean_ps >= straight->clean_ps / 2);
}
