/* A trace as a VCD. No date and no version number go in, so a run always gives the same bytes. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "api/trace/trace.h"

/* Identifiers leave out '#' and '$', which simple readers take for times and keywords. */
enum { FIRST_DIGIT = '%', DIGITS = '~' - '%' + 1, LINE_MAX_CHARS = 80, NA_PER_MA = 1000000 };

typedef struct {
    FILE *out;
    const tms_signal_kind *kinds; /* by track */
    tms_ps now_ps;
    uint32_t opening_left; /* values still to come in $dumpvars */
    char text[16384];
    size_t used;
} writer;

static char *put_identifier(char *p, uint32_t track) {
    do {
        *p++ = (char)(FIRST_DIGIT + track % DIGITS);
        track /= DIGITS;
    } while (track > 0);
    return p;
}

/* printf would take most of the time of a long trace. */
static char *put_number(char *p, uint64_t number) {
    char digits[20];
    size_t count = 0;
    do {
        digits[count++] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    while (count > 0) {
        *p++ = digits[--count];
    }
    return p;
}

static void drain(writer *w) {
    fwrite(w->text, 1, w->used, w->out);
    w->used = 0;
}

static void put_change(void *user, const tms_record *record) {
    writer *const w = user;
    char *p = w->text + w->used;
    if (record->time_ps != w->now_ps) {
        w->now_ps = record->time_ps;
        *p++ = '#';
        p = put_number(p, record->time_ps);
        *p++ = '\n';
    }
    if (w->kinds[record->track] == TMS_SIGNAL_WIRE) {
        *p++ = (char)('0' + record->value);
    } else if (w->kinds[record->track] == TMS_SIGNAL_NUMBER || record->value == 0) {
        *p++ = 'r';
        p = put_number(p, record->value);
        *p++ = ' ';
    } else {
        p += snprintf(p, LINE_MAX_CHARS / 2, "r%" PRIu32 ".%06" PRIu32 " ",
                      record->value / NA_PER_MA, record->value % NA_PER_MA);
    }
    p = put_identifier(p, record->track);
    *p++ = '\n';
    w->used = (size_t)(p - w->text);
    if (w->opening_left > 0 && --w->opening_left == 0) {
        drain(w);
        fputs("$end\n", w->out);
    } else if (w->used > sizeof w->text - LINE_MAX_CHARS) {
        drain(w);
    }
}

static void put_header(const tms_trace *trace, tms_signal_kind *kinds, FILE *out) {
    const tms_trace_signal *const signals = trace->signals.items;
    const size_t count = trace->signals.count;
    fputs("$version tmsim $end\n$timescale 1ps $end\n", out);
    for (size_t i = 0; i < count; i++) {
        const tms_trace_signal *const signal = &signals[i];
        if (i == 0 || strcmp(signal->scope, signals[i - 1].scope) != 0) {
            fprintf(out, "$scope module %s $end\n", signal->scope);
        }
        char identifier[8];
        *put_identifier(identifier, signal->track) = '\0';
        fprintf(out, "$var %s %s %s $end\n", signal->kind == TMS_SIGNAL_WIRE ? "wire 1" : "real 64",
                identifier, signal->name);
        kinds[signal->track] = signal->kind;
        if (i + 1 == count || strcmp(signal->scope, signals[i + 1].scope) != 0) {
            fputs("$upscope $end\n", out);
        }
    }
    fprintf(out, "$enddefinitions $end\n#%" PRIu64 "\n%s", trace->options.from_ps,
            count > 0 ? "$dumpvars\n" : "");
}

tms_status tms_vcd_write(tms_trace *trace, FILE *out, tms_error *error) {
    tms_signal_kind *const kinds = calloc(trace->track_count + 1, sizeof *kinds);
    if (kinds == NULL) {
        return tms_fail(error, TMS_ERR_MEMORY, "out of memory");
    }
    put_header(trace, kinds, out);
    writer w = {.out = out,
                .kinds = kinds,
                .now_ps = trace->options.from_ps,
                .opening_left = trace->track_count};
    const tms_status status = tms_trace_replay(trace, put_change, &w, error);
    drain(&w);
    if (trace->end_ps > w.now_ps) {
        fprintf(out, "#%" PRIu64 "\n", trace->end_ps);
    }
    free(kinds);
    return status;
}
