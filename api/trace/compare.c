/* The first difference between two waves: signals are paired by name and compared by their kind. */
#include <stdlib.h>
#include <string.h>

#include "api/trace/pair.h"

static size_t scope_length(const char *name) {
    return strcspn(name, ".");
}

static bool is_in(const char *name, const char *suffix) {
    const size_t size = strlen(suffix);
    return scope_length(name) >= size &&
           strncmp(name + scope_length(name) - size, suffix, size) == 0;
}

static void compare_finding(const tms_comparison *c, const tms_pair *signal) {
    const tms_side *const actual = &signal->sides[ACTUAL];
    const tms_side *const golden = &signal->sides[GOLDEN];
    const bool is_due = golden->changes != NULL && tms_value_at(golden, TMS_NEVER) == 1;
    if (actual->changes != NULL && !is_due) {
        const tms_ps time_ps = actual->changes[actual->count - 1].time_ps;
        tms_differ(c, time_ps, "%s at %s: a finding that the golden does not have", signal->name,
                   tms_time_text(time_ps).text);
    } else if (actual->changes == NULL && is_due) {
        tms_differ(c, golden->changes[golden->count - 1].time_ps,
                   "%s: the golden has this finding, and the run does not", signal->name);
    } else if (!c->options->compares_frames) {
        tms_compare_sparse(c, signal);
    }
}

/* The bytes follow from the pins, but a tolerance wider than a bit would let other bytes pass. */
static void compare_decoded(const tms_comparison *c, const tms_pair *signal) {
    if (c->options->tolerance_ps > 0 && !c->options->compares_frames &&
        signal->sides[GOLDEN].changes != NULL && signal->sides[ACTUAL].changes != NULL) {
        tms_compare_edges(c, signal);
    }
}

static void compare_light(const tms_comparison *c, const tms_pair *leds, size_t count) {
    const tms_pair *counter = NULL;
    for (const tms_pair *led = leds; led < leds + count; led++) {
        if (strcmp(led->name + scope_length(led->name), "." TMS_SIGNAL_PICTURE) == 0) {
            counter = led;
        }
    }
    /* A waveform saved with --vcd has no light, and is still a good golden for edges. */
    const bool has_light = counter != NULL && counter->sides[GOLDEN].count > 0;
    if (c->options->compares_frames && !has_light) {
        tms_differ(c, TMS_NEVER, "the golden holds no frames (%.*s); only --update saves them",
                   (int)scope_length(leds->name), leds->name);
    } else if (c->options->compares_frames) {
        tms_compare_frames(c, leds, count, counter);
    } else if (has_light) {
        for (const tms_pair *led = leds; led < leds + count; led++) {
            if (led != counter) {
                tms_compare_sparse(c, led);
            }
        }
    }
}

static void compare_scope(const tms_comparison *c, const tms_pair *signals, size_t count) {
    if (is_in(signals->name, TMS_SCOPE_LIGHT)) {
        compare_light(c, signals, count);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const tms_pair *const signal = &signals[i];
        const bool is_new = signal->sides[GOLDEN].changes == NULL;
        if (is_in(signal->name, TMS_SCOPE_FINDINGS)) {
            compare_finding(c, signal);
        } else if (is_in(signal->name, TMS_SCOPE_DECODED)) {
            compare_decoded(c, signal);
        } else if (is_new || signal->sides[ACTUAL].changes == NULL) {
            tms_differ(c, TMS_NEVER, "%s is missing from the %s", signal->name,
                       is_new ? "golden" : "run");
        } else if (!c->options->compares_frames) {
            tms_compare_edges(c, signal);
        }
    }
}

/* R and B change places, so that colours come as R, G, B. */
static int letter_rank(char letter) {
    return letter == 'R' ? 'B' : letter == 'B' ? 'R' : (unsigned char)letter;
}

/* The order of pins and LEDs: SEG2 comes before SEG10. */
static int by_name(const void *left, const void *right) {
    static const char digits[] = "0123456789";
    const char *a = ((const tms_wave_signal *)left)->name;
    const char *b = ((const tms_wave_signal *)right)->name;
    for (;; a++, b++) {
        const size_t a_digits = strspn(a, digits);
        const size_t b_digits = strspn(b, digits);
        if (a_digits != b_digits) {
            return a_digits < b_digits ? -1 : 1;
        }
        if (*a != *b || *a == '\0') {
            return letter_rank(*a) - letter_rank(*b);
        }
    }
}

/* Joins the two sorted lists of signals by name, and returns the number of pairs. */
static size_t join(const tms_comparison *c, tms_pair *pairs) {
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
                pairs[count].sides[which] = (tms_side){track->items, track->count};
                next[which]++;
            }
        }
    }
}

tms_status tms_wave_compare(tms_wave *golden, tms_wave *actual, const tms_vector_options *options,
                            tms_difference *first, tms_error *error) {
    const tms_comparison c = {.waves = {golden, actual}, .options = options, .first = first};
    *first = (tms_difference){0};
    tms_pair *const pairs = calloc(golden->signals.count + actual->signals.count, sizeof *pairs);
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
        tms_distance(golden->end_ps, actual->end_ps) > options->tolerance_ps) {
        tms_differ(&c, golden->end_ps < actual->end_ps ? golden->end_ps : actual->end_ps,
                   "the end: expected at %s, actual at %s", tms_time_text(golden->end_ps).text,
                   tms_time_text(actual->end_ps).text);
    }
    return TMS_OK;
}
