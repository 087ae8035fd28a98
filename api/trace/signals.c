/* Which signals a trace has, and what they are called. */
#include <errno.h>
#include <string.h>

#include "api/trace/trace.h"

static char lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

/* A pattern ends at a comma. '*' is any run of characters and '?' any one. */
static bool matches(const char *pattern, const char *text) {
    const char *after_star = NULL;
    const char *resume = NULL;
    while (*text != '\0') {
        if (*pattern == '*') {
            after_star = ++pattern;
            resume = text;
        } else if (*pattern != ',' && (*pattern == '?' || lower(*pattern) == lower(*text))) {
            pattern++;
            text++;
        } else if (after_star != NULL) {
            pattern = after_star;
            text = ++resume;
        } else {
            return false;
        }
    }
    pattern += strspn(pattern, "* ");
    return *pattern == '\0' || *pattern == ',';
}

static bool selects(const char *pattern, const tms_trace_signal *signal) {
    char full[sizeof signal->scope + sizeof signal->name];
    snprintf(full, sizeof full, "%s.%s", signal->scope, signal->name);
    return matches(pattern, full) || matches(pattern, signal->scope) ||
           matches(pattern, signal->name);
}

static const char *first_pattern(const char *list) {
    list += strspn(list, ", ");
    return *list != '\0' ? list : NULL;
}

static const char *next_pattern(const char *pattern) {
    return first_pattern(pattern + strcspn(pattern, ","));
}

static bool is_selected(const tms_trace_options *options, const tms_trace_signal *signal) {
    for (size_t i = 0; i < options->filter_count; i++) {
        for (const char *p = first_pattern(options->filters[i]); p != NULL; p = next_pattern(p)) {
            if (selects(p, signal)) {
                return true;
            }
        }
    }
    return options->filter_count == 0;
}

/* Viewers split names at dots and brackets, and a space or a '$' would end one. */
static void make_identifier(char *name) {
    for (; *name != '\0'; name++) {
        if ((uint8_t)*name <= ' ' || strchr(".[]$\\\x7F", *name) != NULL) {
            *name = '_';
        }
    }
}

uint32_t tms_trace_declare(tms_trace *trace, const char *owner, const char *suffix,
                           const char *name, tms_signal_kind kind, uint32_t track) {
    tms_trace_signal signal = {.kind = kind,
                               .track = track != TMS_NO_TRACK ? track : trace->track_count};
    snprintf(signal.scope, sizeof signal.scope, "%.80s%s", owner, suffix);
    snprintf(signal.name, sizeof signal.name, "%s", name);
    make_identifier(signal.scope);
    make_identifier(signal.name);
    if (!is_selected(&trace->options, &signal)) {
        return TMS_NO_TRACK;
    }
    if (tms_array_add(&trace->signals, &signal, sizeof signal) == NULL) {
        trace->failure = ENOMEM;
        return TMS_NO_TRACK;
    }
    trace->track_count += track == TMS_NO_TRACK ? 1 : 0;
    return signal.track;
}

/* Where each net was first seen, as an index into `pin_tracks`. */
typedef struct {
    size_t net_slots[64];
    size_t link_slots[TMS_BUSES_MAX]; /* the output that feeds the next chip of each chain */
} wiring;

/* The slot of the first pin on the same wire as this one. In a chain, a chip's last input is the
 * link output of the chip before. */
static size_t slot_of(const tms_board *board, wiring *wires, size_t chip, size_t pin) {
    const tms_type *const type = tms_chip_type(board, chip);
    const size_t bus = tms_chip_bus(board, chip);
    const size_t own = chip * TMS_CHIP_PINS_MAX + pin;
    if (type->pins[pin].role == TMS_PIN_LINK) {
        wires->link_slots[bus] = own;
    }
    if (type->pins[pin].role != TMS_PIN_INPUT) {
        return own;
    }
    if (wires->link_slots[bus] != TMS_NONE && type->pins[pin + 1].role != TMS_PIN_INPUT) {
        return wires->link_slots[bus];
    }
    const tms_bus_info *const info = tms_bus_at(board, bus);
    for (size_t net = info->first_net; net < info->first_net + info->net_count; net++) {
        if (strcmp(tms_net_at(board, net)->pin, type->pins[pin].name) == 0) {
            if (wires->net_slots[net] == TMS_NONE) {
                wires->net_slots[net] = own;
            }
            return wires->net_slots[net];
        }
    }
    return own;
}

static void declare_pins(tms_trace *trace) {
    const tms_board *const board = trace->board;
    wiring wires;
    memset(&wires, 0xFF, sizeof wires);
    for (size_t chip = 0; chip < tms_chip_count(board); chip++) {
        const tms_type *const type = tms_chip_type(board, chip);
        for (size_t pin = 0; pin < type->pin_count; pin++) {
            uint32_t *const shared = &trace->pin_tracks[slot_of(board, &wires, chip, pin)];
            const uint32_t track =
                tms_trace_declare(trace, tms_chip_name(board, chip), "", type->pins[pin].name,
                                  TMS_SIGNAL_WIRE, *shared);
            *shared = track != TMS_NO_TRACK ? track : *shared;
        }
    }
}

static tms_status check_pattern(const tms_trace *trace, const char *pattern, tms_error *error) {
    const tms_trace_signal *const signals = trace->signals.items;
    for (size_t i = 0; i < trace->signals.count; i++) {
        if (selects(pattern, &signals[i])) {
            return TMS_OK;
        }
    }
    char typed[128];
    snprintf(typed, sizeof typed, "%.*s", (int)strcspn(pattern, ","), pattern);
    if (strstr(typed, &TMS_SCOPE_FINDINGS[1]) != NULL) {
        return TMS_OK;
    }
    tms_suggestion suggestion = {.typed = typed};
    for (size_t chip = 0; chip < tms_chip_count(trace->board); chip++) {
        const tms_type *const type = tms_chip_type(trace->board, chip);
        const char *const name = tms_chip_name(trace->board, chip);
        tms_suggest(&suggestion, name);
        for (size_t pin = 0; pin < type->pin_count; pin++) {
            char full[160];
            snprintf(full, sizeof full, "%s.%s", name, type->pins[pin].name);
            tms_suggest(&suggestion, strchr(typed, '.') != NULL ? full : type->pins[pin].name);
        }
    }
    return tms_fail(error, TMS_ERR_ARGUMENT, "--vcd-signals: no signal matches '%s'.%s", typed,
                    suggestion.hint);
}

tms_status tms_trace_declare_board(tms_trace *trace, tms_error *error) {
    declare_pins(trace);
    for (size_t bus = 0; bus < tms_bus_count(trace->board); bus++) {
        const char *const name = tms_bus_at(trace->board, bus)->name;
        trace->value_tracks[bus] = tms_trace_declare(trace, name, TMS_SCOPE_DECODED, "value",
                                                     TMS_SIGNAL_NUMBER, TMS_NO_TRACK);
        trace->index_tracks[bus] = tms_trace_declare(trace, name, TMS_SCOPE_DECODED, "index",
                                                     TMS_SIGNAL_NUMBER, TMS_NO_TRACK);
    }
    tms_status status = TMS_OK;
    for (size_t i = 0; i < trace->options.filter_count; i++) {
        for (const char *p = first_pattern(trace->options.filters[i]);
             p != NULL && status == TMS_OK; p = next_pattern(p)) {
            status = check_pattern(trace, p, error);
        }
    }
    return status;
}

/* One wire stands for a chip's findings of one rule and severity, and rises with the first. */
static void declare_finding(tms_trace *trace, const tms_finding *findings, size_t count,
                            size_t index) {
    const tms_finding *const finding = &findings[index];
    tms_ps first_ps = trace->end_ps;
    for (size_t i = 0; i < count; i++) {
        if (findings[i].chip == finding->chip && findings[i].rule == finding->rule &&
            findings[i].severity == finding->severity) {
            if (i < index) {
                return;
            }
            first_ps = findings[i].first_ps < first_ps ? findings[i].first_ps : first_ps;
        }
    }
    char name[80];
    snprintf(name, sizeof name, "%s_%s", tms_severity_name(finding->severity), finding->rule->name);
    for (char *dash = strchr(name, '-'); dash != NULL; dash = strchr(dash, '-')) {
        *dash = '_';
    }
    const char *const chip = tms_chip_name(trace->board, finding->chip);
    tms_trace_add(trace, first_ps,
                  tms_trace_declare(trace, chip != NULL ? chip : "board", TMS_SCOPE_FINDINGS, name,
                                    TMS_SIGNAL_WIRE, TMS_NO_TRACK),
                  1);
}

void tms_trace_declare_findings(tms_trace *trace) {
    size_t count = 0;
    const tms_finding *const findings = tms_findings(trace->board, &count);
    const size_t chip_count = tms_chip_count(trace->board);
    for (size_t chip = 0; chip <= chip_count; chip++) {
        for (size_t i = 0; i < count; i++) {
            if (findings[i].chip == (chip < chip_count ? chip : TMS_NONE)) {
                declare_finding(trace, findings, count, i);
            }
        }
    }
}
