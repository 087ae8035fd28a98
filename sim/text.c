/* Comparing, suggesting and cleaning names and messages. */
#include "tmsim/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { NAME_MAX_CHARS = 63 };

static int32_t folded(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool tms_same_name(const char *a, const char *b) {
    for (; *a != '\0' && folded(*a) == folded(*b); a++) {
        b++;
    }
    return *a == '\0' && *b == '\0';
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Insertions, deletions, changes and swaps of neighbours needed to turn `a` into `b`. */
static size_t edit_distance(const char *a, size_t a_size, const char *b, size_t b_size) {
    size_t rows[3][NAME_MAX_CHARS + 1] = {{0}};
    for (size_t i = 0; i <= a_size; i++) {
        size_t *const row = rows[i % 3];
        const size_t *const above = rows[(i + 2) % 3];
        for (size_t j = 0; j <= b_size; j++) {
            if (i == 0 || j == 0) {
                row[j] = i + j;
                continue;
            }
            const size_t change = folded(a[i - 1]) == folded(b[j - 1]) ? 0 : 1;
            row[j] = least(least(above[j], row[j - 1]) + 1, above[j - 1] + change);
            if (i > 1 && j > 1 && folded(a[i - 1]) == folded(b[j - 2]) &&
                folded(a[i - 2]) == folded(b[j - 1])) {
                row[j] = least(row[j], rows[(i + 1) % 3][j - 2] + 1);
            }
        }
    }
    return rows[a_size % 3][b_size];
}

void tms_suggest(tms_suggestion *suggestion, const char *candidate) {
    const size_t typed_size = strlen(suggestion->typed);
    const size_t size = strlen(candidate);
    if (typed_size > NAME_MAX_CHARS || size > NAME_MAX_CHARS) {
        return;
    }
    const size_t distance = edit_distance(suggestion->typed, typed_size, candidate, size);
    const bool is_near = distance * 2 <= (size > typed_size ? size : typed_size) ||
                         (typed_size >= 3 && distance + typed_size == size);
    if (is_near && (suggestion->hint[0] == '\0' || distance < suggestion->distance)) {
        suggestion->distance = distance;
        snprintf(suggestion->hint, sizeof suggestion->hint, " Did you mean '%s'?", candidate);
    }
}

void tms_list_name(char *list, size_t size, const char *name) {
    const size_t used = strlen(list);
    snprintf(list + used, size - used, "%s%s", used > 0 ? ", " : "", name);
}

/* The length of the printable UTF-8 character at `p`, or 0. */
static size_t printable_length(const uint8_t *p) {
    static const uint32_t smallest[] = {0, 0, 0xA0, 0x800, 0x10000};
    if (*p < 0x80) {
        return (*p >= ' ' && *p != 0x7F) || *p == '\n' ? 1 : 0;
    }
    if (*p < 0xC0 || *p > 0xF4) {
        return 0;
    }
    const size_t length = *p < 0xE0 ? 2 : *p < 0xF0 ? 3 : 4;
    uint32_t code = *p & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((p[i] & 0xC0) != 0x80) {
            return 0;
        }
        code = code << 6 | (p[i] & 0x3FU);
    }
    const bool is_character = code >= smallest[length] && code <= 0x10FFFF &&
                              (code < 0xD800 || code > 0xDFFF) && (code | 1) != 0xFFFF;
    return is_character ? length : 0;
}

void tms_make_printable(char *text) {
    while (*text != '\0') {
        const size_t length = printable_length((const uint8_t *)text);
        if (length == 0) {
            *text++ = '?';
        }
        text += length;
    }
}

tms_status tms_fail(tms_error *error, tms_status status, const char *format, ...) {
    if (error == NULL) {
        return status;
    }
    /* Formatted apart, so that the old message may be one of the arguments. */
    tms_error fresh;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    tms_make_printable(fresh.message);
    memcpy(error->message, fresh.message, strlen(fresh.message) + 1);
    return status;
}
