/* Pieces of text that are looked at in place, without a copy. */
#ifndef TMS_TABLE_SPAN_H
#define TMS_TABLE_SPAN_H

#include "tmsim/text.h"

typedef struct {
    const char *text;
    size_t size;
} tms_span;

static inline bool tms_is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline tms_span tms_span_from(tms_span span, size_t offset) {
    return (tms_span){span.text + offset, span.size - offset};
}

/* Without any of the characters in `set` at either end. */
tms_span tms_span_trim(tms_span span, const char *set);
/* The length of the start that has none of the characters in `set`. */
size_t tms_span_until(tms_span span, const char *set);
/* A printable copy, cut short if need be. */
tms_words tms_span_words(tms_span span);

/* These take their words in lower case, and ignore the span's letter case. */
bool tms_span_starts(tms_span span, const char *word);
/* `choices` are parted by '|'. */
bool tms_span_is(tms_span span, const char *choices);
/* Finds `key`, and gives what follows it on its line. `rest` may be NULL. */
bool tms_span_find(tms_span span, const char *key, tms_span *rest);

#endif
