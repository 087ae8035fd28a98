/* Reading a golden. A capture is streamed, as up to 64 channels of 0 and 1 from its first change; a
 * golden is needed whole, with every signal, its reals, its unknown states and its own times. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "api/trace/wave.h"
#include "protocols/stimulus/source.h"

enum { TOKEN_CHARS = 256, IDENTIFIER_CHARS = 64, DEPTH_MAX = 32, FS_PER_PS = 1000 };

typedef struct {
    char identifier[IDENTIFIER_CHARS];
    size_t signal;
} declaration;

typedef struct {
    tms_source *source;
    tms_wave *wave;
    tms_error *error;
    tms_status status;
    uint64_t line;
    char token[TOKEN_CHARS];
    char scopes[DEPTH_MAX][TOKEN_CHARS];
    size_t depth;
    tms_array declarations; /* sorted by identifier once the header is over; one track each */
    uint64_t unit_fs;
} parser;

static bool refuse(parser *p, const char *cause) {
    if (p->status == TMS_OK) {
        p->status = tms_fail(p->error, TMS_ERR_INPUT,
                             "%s:%" PRIu64 ": not a usable golden: %s. Restore it, or let --update "
                             "write it again.",
                             tms_source_name(p->source), p->line, cause);
    }
    return false;
}

/* False at the end of the file or after an error. An overlong token is cut short. */
static bool next_token(parser *p) {
    size_t size = 0;
    tms_window window = {0};
    while (p->status == TMS_OK && !window.is_last) {
        p->status = tms_source_peek(p->source, 1, &window, p->error);
        for (size_t i = 0; p->status == TMS_OK && i < window.size; i++) {
            const uint8_t c = window.data[i];
            if (c <= ' ' && size > 0) {
                tms_source_consume(p->source, i);
                p->token[size] = '\0';
                return true;
            }
            p->line += c == '\n' ? 1 : 0;
            if (c > ' ' && size < TOKEN_CHARS - 1) {
                p->token[size++] = (char)c;
            }
        }
        tms_source_consume(p->source, p->status == TMS_OK ? window.size : 0);
    }
    p->token[size] = '\0';
    return size > 0 && p->status == TMS_OK;
}

static bool is(const parser *p, const char *keyword) {
    return tms_same_name(p->token, keyword);
}

/* Reads up to $end, keeping the first `count` words. */
static void read_block(parser *p, char (*words)[TOKEN_CHARS], size_t count) {
    for (size_t i = 0; i < count; i++) {
        words[i][0] = '\0';
    }
    for (size_t i = 0; next_token(p) && !is(p, "$end"); i++) {
        if (i < count) {
            memcpy(words[i], p->token, TOKEN_CHARS);
        }
    }
    if (!is(p, "$end")) {
        refuse(p, "it ends before a $end");
    }
}

static void read_timescale(parser *p) {
    char words[2][TOKEN_CHARS];
    read_block(p, words, 2);
    char text[2 * TOKEN_CHARS];
    const size_t size = (size_t)snprintf(text, sizeof text, "%s%s", words[0], words[1]);
    const bool is_femto = size > 2 && tms_same_name(text + size - 2, "fs");
    if (is_femto) {
        text[size - 2] = 'p';
    }
    tms_ps unit = 0;
    if (tms_parse_time(text, &unit, NULL) != TMS_OK || unit == 0 || unit > TMS_S(100)) {
        refuse(p, "the timescale is not a time");
    }
    p->unit_fs = is_femto ? unit : unit * FS_PER_PS;
}

static void read_variable(parser *p) {
    enum { IDENTIFIER = 2, NAME, WORDS };
    char words[WORDS][TOKEN_CHARS];
    read_block(p, words, WORDS);
    if (words[NAME][0] == '\0' || strlen(words[IDENTIFIER]) >= IDENTIFIER_CHARS) {
        refuse(p, "a $var needs a type, a width, an identifier and a name");
        return;
    }
    declaration entry = {.signal = p->wave->signals.count};
    snprintf(entry.identifier, sizeof entry.identifier, "%s", words[IDENTIFIER]);
    /* Some writers flatten scopes into the name, and a test bench adds scopes of its own. */
    char path[2 * TOKEN_CHARS];
    snprintf(path, sizeof path, ".%s.%.*s", p->depth > 0 ? p->scopes[p->depth - 1] : "",
             (int)strcspn(words[NAME], "["), words[NAME]);
    const char *start = strrchr(path, '.');
    do {
        start--;
    } while (*start != '.');
    tms_wave_signal signal = {0};
    snprintf(signal.name, sizeof signal.name, "%s", start + 1);
    p->wave->lacks_memory |= tms_array_add(&p->wave->signals, &signal, sizeof signal) == NULL ||
                             tms_array_add(&p->declarations, &entry, sizeof entry) == NULL;
}

static void read_header(parser *p) {
    while (next_token(p) && !is(p, "$enddefinitions") && !p->wave->lacks_memory) {
        if (is(p, "$timescale")) {
            read_timescale(p);
        } else if (is(p, "$var")) {
            read_variable(p);
        } else if (is(p, "$scope") && p->depth < DEPTH_MAX) {
            char words[2][TOKEN_CHARS];
            read_block(p, words, 2);
            memcpy(p->scopes[p->depth++], words[1], TOKEN_CHARS);
        } else if (p->token[0] == '$') {
            p->depth -= is(p, "$upscope") && p->depth > 0 ? 1 : 0;
            read_block(p, NULL, 0);
        } else {
            refuse(p, "it is not a VCD file");
        }
    }
    if (!is(p, "$enddefinitions") || p->unit_fs == 0 || p->declarations.count == 0) {
        refuse(p, "its header lacks a $timescale, a $var or $enddefinitions");
    }
}

static int by_identifier(const void *left, const void *right) {
    return strcmp(left, right);
}

static size_t track_of(const parser *p, const char *identifier) {
    const declaration *const all = p->declarations.items;
    const declaration *const found =
        bsearch(identifier, all, p->declarations.count, sizeof *all, by_identifier);
    return found != NULL ? ((const tms_wave_signal *)p->wave->signals.items)[found->signal].track
                         : TMS_NONE;
}

static void assign_tracks(parser *p) {
    declaration *const all = p->declarations.items;
    tms_wave_signal *const signals = p->wave->signals.items;
    qsort(all, p->declarations.count, sizeof *all, by_identifier);
    size_t count = 0;
    for (size_t i = 0; i < p->declarations.count; i++) {
        count += i == 0 || strcmp(all[i].identifier, all[i - 1].identifier) != 0 ? 1 : 0;
        signals[all[i].signal].track = count - 1;
    }
    tms_wave_make_tracks(p->wave, count);
    for (size_t track = 0; track < p->wave->track_count; track++) {
        tms_wave_set(p->wave, track, 0, TMS_WAVE_UNKNOWN);
    }
}

static void read_time(parser *p) {
    const size_t digits = strspn(p->token + 1, "0123456789");
    const uint64_t units = strtoull(p->token + 1, NULL, 10);
    const bool is_fine = p->unit_fs < FS_PER_PS;
    const uint64_t factor = is_fine ? p->unit_fs : p->unit_fs / FS_PER_PS;
    if (digits == 0 || p->token[digits + 1] != '\0' || units > TMS_TIME_MAX / factor) {
        refuse(p, "a time is not a whole number within 100 days");
        return;
    }
    const tms_ps time_ps = is_fine ? (units * factor + FS_PER_PS / 2) / FS_PER_PS : units * factor;
    if (time_ps < p->wave->end_ps) {
        refuse(p, "time runs backwards");
    }
    p->wave->end_ps = time_ps;
    p->wave->states_end = true;
}

static double bits_value(const char *bits, size_t count) {
    double value = 0;
    for (size_t i = 0; i < count; i++) {
        if (bits[i] != '0' && bits[i] != '1') {
            return TMS_WAVE_UNKNOWN;
        }
        value = value * 2 + (bits[i] - '0');
    }
    return value;
}

static void read_change(parser *p) {
    const bool is_scalar = strchr("01xXzZ", p->token[0]) != NULL;
    double value = TMS_WAVE_UNKNOWN;
    if (is_scalar) {
        value = bits_value(p->token, 1);
    } else if (strchr("bB", p->token[0]) != NULL) {
        value = bits_value(p->token + 1, strlen(p->token + 1));
    } else if (strchr("rRsS", p->token[0]) == NULL) {
        refuse(p, "neither a time nor a value");
    } else if (tms_parse_number(p->token + 1, &value) == NULL) {
        value = TMS_WAVE_UNKNOWN;
    }
    const size_t track =
        is_scalar || next_token(p) ? track_of(p, p->token + (is_scalar ? 1 : 0)) : TMS_NONE;
    if (track == TMS_NONE) {
        refuse(p, "a value for a signal that was not declared");
        return;
    }
    tms_wave_set(p->wave, track, p->wave->end_ps, value);
    p->wave->states_end = false;
}

static void read_body(parser *p) {
    while (!p->wave->lacks_memory && next_token(p)) {
        if (p->token[0] == '#') {
            read_time(p);
        } else if (is(p, "$comment")) {
            read_block(p, NULL, 0);
        } else if (p->token[0] != '$') {
            read_change(p);
        }
    }
}

tms_status tms_wave_from_vcd(tms_wave *wave, const char *path, tms_error *error) {
    parser p = {.source = tms_source_open(path, error), .wave = wave, .error = error, .line = 1};
    if (p.source == NULL) {
        return TMS_ERR_INPUT;
    }
    read_header(&p);
    if (p.status == TMS_OK && !wave->lacks_memory) {
        assign_tracks(&p);
        read_body(&p);
    }
    free(p.declarations.items);
    tms_source_close(p.source);
    return wave->lacks_memory ? tms_fail(error, TMS_ERR_MEMORY, "out of memory") : p.status;
}
