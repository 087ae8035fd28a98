/* The log: each transfer's time, its bytes, and what the chips made of them. A transfer is held
 * until the next one begins, so that a latch far down a chain is still told with it. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "api/report/report.h"

enum {
    VALUES_MAX = 4200, /* a longer transfer is printed in parts */
    NOTES_MAX = 48,
    CHIPS_SHOWN = 4,
    VALUES_COLUMN = 24,
    NOTES_COLUMN = 26,
    LINE_BITS = 128,
};

typedef struct {
    uint32_t value;
    uint8_t bits;
    bool is_refused;
} datum;

typedef struct {
    tms_style style;
    char text[200];
} note;

/* What has not been printed yet of a bus's latest transfer. */
typedef struct {
    bool has_begun;
    bool needs_heading;
    tms_ps start_ps;
    tms_origin origin;
    datum values[VALUES_MAX];
    size_t value_count;
    note notes[NOTES_MAX];
    size_t note_count;
    size_t next_chip;  /* past the last one that has spoken */
    size_t chip_count; /* that have spoken */
    size_t hidden_count;
} transfer;

struct tms_log {
    tms_board *board;
    tms_terminal terminal;
    bool shows_all;
    size_t last_bus; /* of the last heading; TMS_NONE before the first */
    size_t bus_count;
    transfer transfers[];
};

static void print_values(const tms_log *log, const transfer *held) {
    FILE *const out = log->terminal.out;
    for (size_t i = 0; i < held->value_count; i++) {
        const datum *const item = &held->values[i];
        if (i > 0 && i * item->bits % LINE_BITS == 0) {
            fprintf(out, "\n%*s", VALUES_COLUMN - 1, "");
        }
        fprintf(out, " %0*" PRIX32 "%s", item->bits / 4, item->value,
                item->is_refused ? " NACK" : "");
    }
}

static void print_heading(const tms_log *log, size_t bus) {
    const transfer *const held = &log->transfers[bus];
    const tms_terminal *const terminal = &log->terminal;
    if (held->needs_heading) {
        /* One unit, to the nanosecond, keeps the column easy to scan and to sort. */
        const uint64_t start_ns = (held->start_ps + 500) / 1000;
        tms_terminal_print(terminal, TMS_STYLE_BOLD, "%4" PRIu64 ".%06" PRIu64 " ms",
                           start_ns / 1000000, start_ns % 1000000);
    } else {
        tms_terminal_print(terminal, TMS_STYLE_FAINT, "%14s", "continued");
    }
    tms_terminal_print(terminal, TMS_STYLE_PLAIN, " %-8s", tms_bus_at(log->board, bus)->name);
    print_values(log, held);
    if (held->needs_heading && held->origin.file != NULL) {
        tms_terminal_print(terminal, TMS_STYLE_FAINT, "  (%s:%" PRIu32 ")", held->origin.file,
                           held->origin.line);
    }
    fputc('\n', terminal->out);
}

/* Prints and forgets what is held. */
static void flush(tms_log *log, size_t bus) {
    transfer *const held = &log->transfers[bus];
    const tms_terminal *const terminal = &log->terminal;
    if (held->needs_heading || held->value_count > 0 ||
        (held->note_count > 0 && bus != log->last_bus)) {
        print_heading(log, bus);
        log->last_bus = bus;
    }
    for (size_t i = 0; i < held->note_count; i++) {
        tms_terminal_print(terminal, held->notes[i].style, "%*s%s", NOTES_COLUMN, "",
                           held->notes[i].text);
        fputc('\n', terminal->out);
    }
    if (held->hidden_count > 0) {
        tms_terminal_print(terminal, TMS_STYLE_FAINT, "%*sand %zu more (--all lists them)\n",
                           NOTES_COLUMN, "", held->hidden_count);
    }
    held->needs_heading = false;
    held->value_count = 0;
    held->note_count = 0;
    held->hidden_count = 0;
}

/* At most one transfer still needs its heading, and it began after all the others. */
static void flush_all(tms_log *log) {
    for (int32_t pass = 0; pass < 2; pass++) {
        for (size_t bus = 0; bus < log->bus_count; bus++) {
            if (pass == 1 || !log->transfers[bus].needs_heading) {
                flush(log, bus);
            }
        }
    }
}

static void begin(tms_log *log, const tms_event *event, tms_ps start_ps) {
    transfer *const held = &log->transfers[event->bus];
    flush_all(log);
    held->has_begun = true;
    held->needs_heading = true;
    held->start_ps = start_ps;
    held->origin = event->origin;
    held->next_chip = 0;
    held->chip_count = 0;
}

static void add_note(tms_log *log, size_t bus, tms_style style, const char *who, const char *text) {
    transfer *const held = &log->transfers[bus];
    note fresh = {.style = style};
    snprintf(fresh.text, sizeof fresh.text, "%s%s%s", who, *who != '\0' ? ": " : "", text);
    for (size_t i = 0; style != TMS_STYLE_PLAIN && i < held->note_count; i++) {
        if (strcmp(held->notes[i].text, fresh.text) == 0) {
            return;
        }
    }
    if (held->note_count == NOTES_MAX) {
        flush(log, bus);
    }
    held->notes[held->note_count++] = fresh;
}

static void add_meaning(tms_log *log, const tms_event *event) {
    transfer *const held = &log->transfers[event->bus];
    const char *const name = tms_chip_name(log->board, event->chip);
    /* Along a chain the chips speak in rising order; one that speaks again is not counted twice. */
    const bool is_new = name != NULL && event->chip >= held->next_chip;
    if (is_new) {
        held->chip_count++;
        held->next_chip = event->chip + 1;
    }
    if (held->chip_count <= CHIPS_SHOWN || log->shows_all || name == NULL) {
        add_note(log, event->bus, TMS_STYLE_PLAIN, name != NULL ? name : "", event->text);
    } else if (is_new) {
        held->hidden_count++;
    }
}

static void add_value(tms_log *log, const tms_event *event) {
    transfer *const held = &log->transfers[event->bus];
    if (held->value_count == VALUES_MAX) {
        flush(log, event->bus);
    }
    const bool has_acks = tms_bus_at(log->board, event->bus)->kind == TMS_BUS_I2C;
    held->values[held->value_count++] = (datum){
        .value = event->value, .bits = event->bits, .is_refused = has_acks && !event->acknowledged};
}

static void on_event(void *user, const tms_event *event) {
    tms_log *const log = user;
    if (event->bus >= log->bus_count) {
        return;
    }
    if (event->kind == TMS_EVENT_BEGIN || !log->transfers[event->bus].has_begun) {
        begin(log, event, event->kind == TMS_EVENT_BEGIN ? event->start_ps : event->time_ps);
    }
    if (event->kind == TMS_EVENT_DATA) {
        add_value(log, event);
    } else if (event->kind == TMS_EVENT_MEANING) {
        add_meaning(log, event);
    } else if (event->kind == TMS_EVENT_FAULT) {
        add_note(log, event->bus, tms_severity_style(event->severity), "check tripped",
                 event->rule->name);
    } else if (event->kind == TMS_EVENT_END && *event->text != '\0') {
        add_note(log, event->bus, TMS_STYLE_PLAIN, "", event->text);
    }
}

tms_log *tms_log_start(tms_board *board, FILE *out, bool shows_all) {
    const size_t bus_count = tms_bus_count(board);
    tms_log *const log = calloc(1, sizeof *log + bus_count * sizeof(transfer));
    if (log == NULL) {
        return NULL;
    }
    log->board = board;
    log->terminal = tms_terminal_of(out);
    log->shows_all = shows_all;
    log->last_bus = TMS_NONE;
    log->bus_count = bus_count;
    if (tms_observe(board, &(tms_observer){.on_event = on_event, .user = log}) != TMS_OK) {
        free(log);
        return NULL;
    }
    return log;
}

void tms_log_flush(tms_log *log) {
    if (log != NULL) {
        flush_all(log);
        fflush(log->terminal.out);
    }
}

void tms_log_end(tms_log *log) {
    if (log == NULL) {
        return;
    }
    tms_unobserve(log->board, log);
    flush_all(log);
    fputs(log->last_bus != TMS_NONE ? "\n" : "", log->terminal.out);
    free(log);
}
