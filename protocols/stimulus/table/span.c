#include "protocols/stimulus/table/span.h"

#include <string.h>

static bool is_in(char c, const char *set) {
    return c != '\0' && strchr(set, c) != NULL;
}

tms_span tms_span_trim(tms_span span, const char *set) {
    while (span.size > 0 && is_in(span.text[0], set)) {
        span = tms_span_from(span, 1);
    }
    while (span.size > 0 && is_in(span.text[span.size - 1], set)) {
        span.size--;
    }
    return span;
}

size_t tms_span_until(tms_span span, const char *set) {
    size_t size = 0;
    while (size < span.size && !is_in(span.text[size], set)) {
        size++;
    }
    return size;
}

tms_words tms_span_words(tms_span span) {
    tms_words words = {{0}};
    memcpy(words.text, span.text, span.size < sizeof words.text ? span.size : sizeof words - 1);
    tms_make_printable(words.text);
    return words;
}

static bool matches(const char *text, const char *word, size_t size) {
    for (size_t i = 0; i < size; i++) {
        const int32_t to_lower = text[i] >= 'A' && text[i] <= 'Z' ? 'a' - 'A' : 0;
        if (text[i] + to_lower != word[i]) {
            return false;
        }
    }
    return true;
}

bool tms_span_starts(tms_span span, const char *word) {
    const size_t size = strlen(word);
    return span.size >= size && matches(span.text, word, size);
}

bool tms_span_is(tms_span span, const char *choices) {
    while (*choices != '\0') {
        const size_t size = strcspn(choices, "|");
        if (size == span.size && matches(span.text, choices, size)) {
            return true;
        }
        choices += size + (choices[size] == '|' ? 1 : 0);
    }
    return false;
}

bool tms_span_find(tms_span span, const char *key, tms_span *rest) {
    const size_t size = strlen(key);
    for (size_t i = 0; i + size <= span.size; i++) {
        if (!matches(span.text + i, key, size)) {
            continue;
        }
        if (rest != NULL) {
            *rest = tms_span_from(span, i + size);
            rest->size = tms_span_until(*rest, "\r\n");
        }
        return true;
    }
    return false;
}
