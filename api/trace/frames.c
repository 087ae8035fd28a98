/* Comparing a chip's light picture for picture. */
#include <string.h>

#include "api/trace/pair.h"

/* The first of a chip's LEDs that differs between two moments, or NULL. */
static const tms_pair *differing_led(const tms_pair *leds, size_t count, const tms_pair *counter,
                                     size_t a, tms_ps a_ps, size_t b, tms_ps b_ps) {
    for (const tms_pair *led = leds; led < leds + count; led++) {
        if (led != counter && !tms_same_value(tms_value_at(&led->sides[a], a_ps),
                                              tms_value_at(&led->sides[b], b_ps))) {
            return led;
        }
    }
    return NULL;
}

/* Moves `*index` past the next picture that lasts and is unlike the one shown at `shown_ps`, and
 * returns its time; TMS_NEVER when there is none. The first and the last picture always last. */
static tms_ps next_frame(const tms_comparison *c, const tms_pair *leds, size_t count,
                         const tms_pair *counter, size_t which, size_t *index, tms_ps shown_ps) {
    const tms_side *const pictures = &counter->sides[which];
    while (*index < pictures->count) {
        const tms_ps time_ps = pictures->changes[(*index)++].time_ps;
        const bool lasts = *index == pictures->count ||
                           pictures->changes[*index].time_ps - time_ps >= c->options->hold_ps;
        if (shown_ps == TMS_NEVER ||
            (lasts && differing_led(leds, count, counter, which, shown_ps, which, time_ps))) {
            return time_ps;
        }
    }
    return TMS_NEVER;
}

/* Says how a frame differs, if it does. */
static bool frame_differs(const tms_comparison *c, const tms_pair *leds, size_t count,
                          const tms_pair *counter, size_t frame, const tms_ps *times) {
    size_t changed = 0;
    const tms_pair *first = NULL;
    for (const tms_pair *led = leds; led < leds + count; led++) {
        if (differing_led(led, 1, counter, GOLDEN, times[GOLDEN], ACTUAL, times[ACTUAL]) != NULL) {
            first = changed++ == 0 ? led : first;
        }
    }
    if (first != NULL) {
        tms_differ(c, times[ACTUAL], "%s in frame %zu, at %s: expected %s, actual %s (%zu %s)",
                   first->name, frame, tms_time_text(times[ACTUAL]).text,
                   tms_value_text(tms_value_at(&first->sides[GOLDEN], times[GOLDEN])).text,
                   tms_value_text(tms_value_at(&first->sides[ACTUAL], times[ACTUAL])).text, changed,
                   changed == 1 ? "LED differs" : "LEDs differ");
    }
    return first != NULL;
}

void tms_compare_frames(const tms_comparison *c, const tms_pair *leds, size_t count,
                        const tms_pair *counter) {
    const int chip_size = (int)(strcspn(counter->name, ".") - strlen(TMS_SCOPE_LIGHT));
    size_t indices[2] = {0, 0};
    tms_ps times[2] = {TMS_NEVER, TMS_NEVER};
    for (size_t frame = 0;; frame++) {
        for (size_t which = 0; which < 2; which++) {
            times[which] =
                next_frame(c, leds, count, counter, which, &indices[which], times[which]);
        }
        if (times[GOLDEN] == TMS_NEVER || times[ACTUAL] == TMS_NEVER) {
            const bool is_extra = times[ACTUAL] != TMS_NEVER;
            if (times[GOLDEN] != times[ACTUAL]) {
                tms_differ(c, is_extra ? times[ACTUAL] : c->waves[ACTUAL]->end_ps,
                           "frame %zu of %.*s, at %s in the %s, is missing from the %s", frame,
                           chip_size, counter->name, tms_time_text(times[is_extra]).text,
                           is_extra ? "run" : "golden", is_extra ? "golden" : "run");
            }
            return;
        }
        if (frame_differs(c, leds, count, counter, frame, times)) {
            return;
        }
    }
}
