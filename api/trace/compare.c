/* The first difference between two waves: edge for edge, or picture for picture. */
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "api/trace/wave.h"

/* The changes of one signal in one wave; `changes` is NULL if the wave lacks the signal. */
typedef struct {
    const tms_change *changes;
    size_t count;
} side;

enum { GOLDEN, ACTUAL };

typedef struct {
    const char *name;
    side sides[2];
} pair;

typedef struct {
    const tms_wave *waves[2];
    const tms_vector_options *options;
    tms_difference *first;
} comparison;

TMS_PRINTF(3, 4)
static void differ(const comparison *c, tms_ps time_ps, const char *format, ...) {
    /* A difference without a time, such as a missing chip, explains all the others. */
    const bool is_first =
        !c->first->is_found ||
        (c->first->time_ps != TMS_NEVER && (time_ps == TMS_NEVER || time_ps < c->first->time_ps));
    if (is_first) {
        c->first->is_found = true;
        c->first->time_ps = time_ps;
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(c->first->text, sizeof c->first->text, format, arguments);
        va_end(arguments);
    }
}

static size_t scope_length(const char *name) {
    return strcspn(name, ".");
}

static bool is_in(const char *name, const char *suffix) {
    const size_t size = strlen(suffix);
    return scope_length(name) >= size &&
           strncmp(name + scope_length(name) - size, suffix, size) == 0;
}

/* Currents are saved to the nanoamp, and rounding may differ between C libraries. */
static bool is_equal(double a, double b) {
    return fabs(a - b) < 1.5e-6;
}

static tms_ps distance(tms_ps a, tms_ps b) {
    return a > b ? a - b : b - a;
}

static double value_at(const side *signal, tms_ps time_ps) {
    size_t low = 0;
    size_t high = signal->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (signal->changes[middle].time_ps <= time_ps) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0                   ? signal->changes[low - 1].value
           : signal->changes == NULL ? 0
                                     : TMS_WAVE_UNKNOWN;
}

static tms_words value_text(double value) {
    tms_words words = {"x"};
    if (value != TMS_WAVE_UNKNOWN) {
        snprintf(words.text, sizeof words.text, "%.9g", value);
    }
    return words;
}

/* The time of a signal's change `index`, unless the other run ends too soon to have its match. */
static tms_ps time_of(const comparison *c, const pair *signal, size_t which, size_t index) {
    if (index >= signal->sides[which].count) {
        return TMS_NEVER;
    }
    const tms_ps time_ps = signal->sides[which].changes[index].time_ps;
    const bool is_excused = index >= signal->sides[1 - which].count && index > 0 &&
                            c->options->tolerance_ps > 0 &&
                            time_ps + c->options->tolerance_ps > c->waves[1 - which]->end_ps;
    return is_excused ? TMS_NEVER : time_ps;
}

static void differ_at_edge(const comparison *c, const pair *signal, size_t index) {
    const tms_ps due_ps = time_of(c, signal, GOLDEN, index);
    const tms_ps seen_ps = time_of(c, signal, ACTUAL, index);
    const tms_ps time_ps = due_ps < seen_ps ? due_ps : seen_ps;
    char shift[100] = "";
    if (due_ps != TMS_NEVER && seen_ps != TMS_NEVER && due_ps != seen_ps) {
        snprintf(shift, sizeof shift, " (the edge is %s %s)",
                 tms_time_text(distance(due_ps, seen_ps)).text,
                 seen_ps > due_ps ? "late" : "early");
    }
    /* Each side's value counts edges, not time: within the tolerance they may be out of step. */
    double values[2];
    for (size_t which = 0; which < 2; which++) {
        const side *const s = &signal->sides[which];
        const bool has_come =
            time_of(c, signal, which, index) <= time_ps + c->options->tolerance_ps;
        values[which] = has_come    ? s->changes[index].value
                        : index > 0 ? s->changes[index - 1].value
                                    : TMS_WAVE_UNKNOWN;
    }
    differ(c, time_ps, "%s at %s (#%llu): expected %s, actual %s%s", signal->name,
           tms_time_text(time_ps).text, (unsigned long long)time_ps,
           value_text(values[GOLDEN]).text, value_text(values[ACTUAL]).text, shift);
}

static void compare_edges(const comparison *c, const pair *signal) {
    for (size_t i = 0;; i++) {
        const tms_ps due_ps = time_of(c, signal, GOLDEN, i);
        const tms_ps seen_ps = time_of(c, signal, ACTUAL, i);
        if (due_ps == TMS_NEVER && seen_ps == TMS_NEVER) {
            return;
        }
        if (distance(due_ps, seen_ps) > c->options->tolerance_ps ||
            !is_equal(signal->sides[GOLDEN].changes[i].value,
                      signal->sides[ACTUAL].changes[i].value)) {
            differ_at_edge(c, signal, i);
            return;
        }
    }
}

/* Findings and LEDs that are never anything but 0 are not saved. */
static void compare_sparse(const comparison *c, const pair *signal) {
    static const tms_change zero = {0, 0};
    pair filled = *signal;
    for (size_t which = 0; which < 2; which++) {
        if (filled.sides[which].changes == NULL) {
            filled.sides[which] = (side){&zero, 1};
        }
    }
    compare_edges(c, &filled);
}

static void compare_finding(const comparison *c, const pair *signal) {
    const side *const actual = &signal->sides[ACTUAL];
    const bool is_due = value_at(&signal->sides[GOLDEN], TMS_NEVER) == 1;
    if (actual->changes != NULL && !is_due) {
        const tms_ps time_ps = actual->changes[actual->count - 1].time_ps;
        differ(c, time_ps, "%s at %s: a finding that the golden does not have", signal->name,
               tms_time_text(time_ps).text);
    } else if (actual->changes == NULL && is_due) {
        const side *const golden = &signal->sides[GOLDEN];
        differ(c, golden->changes[golden->count - 1].time_ps,
               "%s: the golden has this finding, and the run does not", signal->name);
    } else if (!c->options->compares_frames) {
        compare_sparse(c, signal);
    }
}

/* The bytes follow from the pins, but a tolerance wider than a bit would let other bytes pass. */
static void compare_decoded(const comparison *c, const pair *signal) {
    if (c->options->tolerance_ps > 0 && !c->options->compares_frames &&
        signal->sides[GOLDEN].changes != NULL && signal->sides[ACTUAL].changes != NULL) {
        compare_edges(c, signal);
    }
}

/* The first of a chip's LEDs that differs between two moments, or NULL. */
static const pair *differing_led(const pair *leds, size_t count, const pair *counter, size_t a,
                                 tms_ps a_ps, size_t b, tms_ps b_ps) {
    for (const pair *led = leds; led < leds + count; led++) {
        if (led != counter &&
            !is_equal(value_at(&led->sides[a], a_ps), value_at(&led->sides[b], b_ps))) {
            return led;
        }
    }
    return NULL;
}

/* Moves `*index` past the next picture that lasts and is unlike the one shown at `shown_ps`, and
 * returns its time; TMS_NEVER when there is none. The first and the last picture always last. */
static tms_ps next_frame(const comparison *c, const pair *leds, size_t count, const pair *counter,
                         size_t which, size_t *index, tms_ps shown_ps) {
    const side *const pictures = &counter->sides[which];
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

static void compare_frames(const comparison *c, const pair *leds, size_t count,
                           const pair *counter) {
    const int chip_size = (int)(scope_length(counter->name) - strlen(TMS_SCOPE_LIGHT));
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
                differ(c, is_extra ? times[ACTUAL] : c->waves[ACTUAL]->end_ps,
                       "frame %zu of %.*s, at %s in the %s, is missing from the %s", frame,
                       chip_size, counter->name, tms_time_text(times[is_extra]).text,
                       is_extra ? "run" : "golden", is_extra ? "golden" : "run");
            }
            return;
        }
        const pair *const led =
            differing_led(leds, count, counter, GOLDEN, times[GOLDEN], ACTUAL, times[ACTUAL]);
        if (led != NULL) {
            differ(c, times[ACTUAL], "%s in frame %zu, at %s: expected %s, actual %s", led->name,
                   frame, tms_time_text(times[ACTUAL]).text,
                   value_text(value_at(&led->sides[GOLDEN], times[GOLDEN])).text,
                   value_text(value_at(&led->sides[ACTUAL], times[ACTUAL])).text);
            return;
        }
    }
}

static void compare_light(const comparison *c, const pair *leds, size_t count) {
    const pair *counter = NULL;
    for (const pair *led = leds; led < leds + count; led++) {
        if (strcmp(led->name + scope_length(led->name), "." TMS_SIGNAL_PICTURE) == 0) {
            counter = led;
        }
    }
    /* A waveform saved with --vcd has no light, and is still a good golden for edges. */
    const bool has_light = counter != NULL && counter->sides[GOLDEN].count > 0;
    if (c->options->compares_frames && !has_light) {
        differ(c, TMS_NEVER, "the golden holds no frames (%.*s); only --update saves them",
               (int)scope_length(leds->name), leds->name);
    } else if (c->options->compares_frames) {
        compare_frames(c, leds, count, counter);
    } else if (has_light) {
        for (const pair *led = leds; led < leds + count; led++) {
            if (led != counter) {
                compare_sparse(c, led);
            }
        }
    }
}

static void compare_scope(const comparison *c, const pair *signals, size_t count) {
    if (is_in(signals->name, TMS_SCOPE_LIGHT)) {
        compare_light(c, signals, count);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const pair *const signal = &signals[i];
        const bool is_new = signal->sides[GOLDEN].changes == NULL;
        if (is_in(signal->name, TMS_SCOPE_FINDINGS)) {
            compare_finding(c, signal);
        } else if (is_in(signal->name, TMS_SCOPE_DECODED)) {
            compare_decoded(c, signal);
        } else if (is_new || signal->sides[ACTUAL].changes == NULL) {
            differ(c, TMS_NEVER, "%s is missing from the %s", signal->name,
                   is_new ? "golden" : "run");
        } else if (!c->options->compares_frames) {
            compare_edges(c, signal);
        }
    }
}

static int by_name(const void *left, const void *right) {
    return strcmp(((const tms_wave_signal *)left)->name, ((const tms_wave_signal *)right)->name);
}

/* Joins the two sorted lists of signals by name, and returns the number of pairs. */
static size_t join(const comparison *c, pair *pairs) {
    size_t count = 0;
    size_t next[2] = {0, 0};
    for (;; count++) {
        const tms_wave_signal *heads[2];
        for (size_t which = 0; which < 2; which++) {
            const tms_array *const list = &c->waves[which]->signals;
            heads[which] = next[which] < list->count
                               ? (const tms_wave_signal *)list->items + next[which]
                               : NULL;
        }
        if (heads[GOLDEN] == NULL && heads[ACTUAL] == NULL) {
            return count;
        }
        const int order = heads[GOLDEN] == NULL   ? 1
                          : heads[ACTUAL] == NULL ? -1
                                                  : by_name(heads[GOLDEN], heads[ACTUAL]);
        for (size_t which = 0; which < 2; which++) {
            if (which == GOLDEN ? order <= 0 : order >= 0) {
                const tms_array *const track = &c->waves[which]->tracks[heads[which]->track];
                pairs[count].name = heads[which]->name;
                pairs[count].sides[which] = (side){track->items, track->count};
                next[which]++;
            }
        }
    }
}

tms_status tms_wave_compare(tms_wave *golden, tms_wave *actual, const tms_vector_options *options,
                            tms_difference *first, tms_error *error) {
    const comparison c = {.waves = {golden, actual}, .options = options, .first = first};
    *first = (tms_difference){0};
    pair *const pairs = calloc(golden->signals.count + actual->signals.count, sizeof *pairs);
    if (pairs == NULL) {
        return tms_fail(error, TMS_ERR_MEMORY, "out of memory");
    }
    qsort(golden->signals.items, golden->signals.count, sizeof(tms_wave_signal), by_name);
    qsort(actual->signals.items, actual->signals.count, sizeof(tms_wave_signal), by_name);
    const size_t count = join(&c, pairs);
    for (size_t start = 0, end = 0; start < count; start = end) {
        const size_t prefix = scope_length(pairs[start].name) + 1;
        while (end < count && strncmp(pairs[start].name, pairs[end].name, prefix) == 0) {
            end++;
        }
        compare_scope(&c, &pairs[start], end - start);
    }
    free(pairs);
    if (!options->compares_frames && golden->states_end &&
        distance(golden->end_ps, actual->end_ps) > options->tolerance_ps) {
        differ(&c, golden->end_ps < actual->end_ps ? golden->end_ps : actual->end_ps,
               "the end: expected at %s, actual at %s", tms_time_text(golden->end_ps).text,
               tms_time_text(actual->end_ps).text);
    }
    return TMS_OK;
}
