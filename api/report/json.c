/* The JSON report. Each array element is built, written and freed in turn, so that a board of
 * thousands of chips takes no more memory than one. */
#include "api/report/report.h"

#ifdef TMS_HAVE_JANSSON

#include <jansson.h>

/* Times need 15 digits; the rest reads better with 9. */
enum { TIME_DIGITS = 15, FIGURE_DIGITS = 9 };

typedef struct {
    const tms_report *report;
    FILE *out;
    size_t elements; /* written to the open array */
    bool lacks_memory;
} writer;

static void put(writer *w, json_t *value, size_t digits) {
    const size_t flags = JSON_ENCODE_ANY | JSON_REAL_PRECISION(digits);
    char text[16384];
    const size_t size = json_dumpb(value, text, sizeof text, flags);
    if (size <= sizeof text) {
        fwrite(text, 1, size, w->out);
    } else {
        json_dumpf(value, w->out, flags);
    }
    w->lacks_memory |= size == 0;
    json_decref(value);
}

static void put_member(writer *w, const char *name, json_t *value, size_t digits) {
    fprintf(w->out, ",\n \"%s\": ", name);
    put(w, value, digits);
}

static void open_array(writer *w, const char *name) {
    fprintf(w->out, ",\n \"%s\": [", name);
    w->elements = 0;
}

static void put_element(writer *w, json_t *value, size_t digits) {
    fputs(w->elements++ == 0 ? "\n  " : ",\n  ", w->out);
    put(w, value, digits);
}

static json_t *signed_ns(int64_t time_ps) {
    return time_ps % 1000 == 0 ? json_integer(time_ps / 1000) : json_real((double)time_ps / 1000);
}

static json_t *ns(tms_ps time_ps) {
    return time_ps == TMS_NEVER ? json_null() : signed_ns((int64_t)time_ps);
}

static json_t *real_if_known(double value) {
    return value < 0 ? json_null() : json_real(value);
}

/* A user's text, which may be NULL or not UTF-8. */
static json_t *text_of(const char *text) {
    if (text == NULL) {
        return json_null();
    }
    char clean[4096];
    snprintf(clean, sizeof clean, "%s", text);
    tms_make_printable(clean);
    return json_string_nocheck(clean);
}

static json_t *line_of(tms_origin origin) {
    return origin.file != NULL ? json_integer(origin.line) : json_null();
}

static json_t *bus_name(const tms_board *board, size_t bus) {
    return text_of(bus < tms_bus_count(board) ? tms_bus_at(board, bus)->name : NULL);
}

static json_t *registers_of(tms_board *board, size_t chip) {
    tms_register registers[TMS_REGISTERS_MAX];
    const size_t count = tms_registers(board, chip, registers);
    json_t *const object = json_object();
    for (size_t i = 0; i < count; i++) {
        json_object_set_new_nocheck(object, registers[i].name, json_integer(registers[i].value));
    }
    return object;
}

static json_t *chip_of(tms_board *board, size_t chip) {
    tms_led leds[TMS_LEDS_MAX];
    const size_t count = tms_leds(board, chip, leds);
    json_t *const levels = json_array();
    json_t *const duty = json_array();
    json_t *const mean = json_array();
    json_t *const peak = json_array();
    for (size_t i = 0; i < count; i++) {
        json_array_append_new(levels, json_integer(leds[i].level));
        json_array_append_new(duty, json_real(leds[i].duty));
        json_array_append_new(mean, json_real(leds[i].current_ma));
        json_array_append_new(peak, json_real(leds[i].peak_ma));
    }
    tms_chip_state state;
    tms_chip_state_get(board, chip, &state);
    // clang-format off
    return json_pack("{so ss so so sb so so so so so sf sf sf so}",
        "name", text_of(tms_chip_name(board, chip)),
        "type", tms_chip_type(board, chip)->name,
        "bus", bus_name(board, tms_chip_bus(board, chip)),
        "settings", text_of(state.settings),
        "on", state.is_on,
        "registers", registers_of(board, chip),
        "levels", levels,
        "duty", duty,
        "current_ma", mean,
        "peak_ma", peak,
        "refresh_hz", state.refresh_hz,
        "supply_mean_ma", state.supply_mean_ma,
        "supply_peak_ma", state.supply_peak_ma,
        "dissipation_mw", real_if_known(state.dissipation_mw));
    // clang-format on
}

static json_t *finding_of(const tms_board *board, const tms_finding *finding) {
    char message[sizeof finding->message + sizeof finding->advice];
    snprintf(message, sizeof message, "%s%s%s", finding->message,
             finding->advice[0] != '\0' ? " " : "", finding->advice);
    // clang-format off
    return json_pack("{ss ss so sI so sI so so so so so so sb}",
        "rule", finding->rule->name,
        "severity", tms_severity_name(finding->severity),
        "chip", text_of(tms_chip_name(board, finding->chip)),
        "chip_count", (json_int_t)finding->chip_count,
        "bus", bus_name(board, finding->bus),
        "count", (json_int_t)finding->count,
        "first_ns", ns(finding->first_ps),
        "measured_ns", ns(finding->measured_ps),
        "limit_ns", ns(finding->limit_ps),
        "message", text_of(message),
        "file", text_of(finding->origin.file),
        "line", line_of(finding->origin),
        "allowed", finding->allowed);
    // clang-format on
}

static json_t *margin_of(const tms_board *board, const tms_margin *margin) {
    // clang-format off
    return json_pack("{ss ss so so ss so so so so so}",
        "rule", margin->rule->name,
        "name", margin->name,
        "chip", text_of(tms_chip_name(board, margin->chip)),
        "bus", bus_name(board, margin->bus),
        "kind", margin->is_maximum ? "maximum" : "minimum",
        "limit_ns", ns(margin->limit_ps),
        "worst_ns", ns(margin->worst_ps),
        "room_ns", signed_ns(margin->room_ps),
        "at_ns", ns(margin->at_ps),
        "resolution_ns", ns(margin->resolution_ps));
    // clang-format on
}

static void put_board_arrays(writer *w) {
    tms_board *const board = w->report->board;
    size_t count = tms_chip_count(board);
    open_array(w, "chips");
    for (size_t chip = 0; chip < count; chip++) {
        put_element(w, chip_of(board, chip), FIGURE_DIGITS);
    }
    fputc(']', w->out);

    const tms_finding *const findings = tms_findings(board, &count);
    open_array(w, "findings");
    for (size_t i = 0; i < count; i++) {
        put_element(w, finding_of(board, &findings[i]), TIME_DIGITS);
    }
    fputc(']', w->out);

    const tms_margin *const margins = tms_margins(board, &count);
    open_array(w, "margins");
    for (size_t i = 0; i < count; i++) {
        put_element(w, margin_of(board, &margins[i]), TIME_DIGITS);
    }
    fputc(']', w->out);

    const tms_remark *const remarks = tms_remarks(board, &count);
    open_array(w, "remarks");
    for (size_t i = 0; i < count; i++) {
        put_element(w,
                    json_pack("{ss so}", "severity", tms_severity_name(remarks[i].severity),
                              "message", text_of(remarks[i].text)),
                    TIME_DIGITS);
    }
    fputc(']', w->out);
}

static json_t *expectations_of(const tms_report *report, const tms_totals *totals) {
    json_t *const failures = json_array();
    for (size_t script = 0; script < TMS_REPORT_SCRIPTS; script++) {
        const tms_expectations *const expectations = report->expectations[script];
        for (size_t i = 0; expectations != NULL && i < expectations->failure_count; i++) {
            const tms_failed_expectation *const failure = &expectations->failures[i];
            json_array_append_new(
                failures, json_pack("{so so so so}", "file", text_of(failure->origin.file), "line",
                                    line_of(failure->origin), "at_ns", ns(failure->time_ps),
                                    "message", text_of(failure->message)));
        }
    }
    return json_pack("{sI sI sI so}", "checked", (json_int_t)totals->expectations, "failed",
                     (json_int_t)totals->failed_expectations, "unreached",
                     (json_int_t)totals->unreached_expectations, "failures", failures);
}

tms_status tms_report_json_check(tms_error *error) {
    (void)error;
    return TMS_OK;
}

tms_status tms_report_json(const tms_report *report, FILE *out, tms_error *error) {
    writer w = {.report = report, .out = out};
    const tms_totals totals = tms_report_totals(report);
    const tms_supply supply = tms_report_supply(report->board);
    fputs("{\"format\": 1", out);
    put_member(&w, "end_ns", ns(tms_now(report->board)), TIME_DIGITS);
    put_member(&w, "passed", json_boolean(!totals.has_failed), TIME_DIGITS);
    put_board_arrays(&w);
    put_member(&w, "expectations", expectations_of(report, &totals), TIME_DIGITS);
    put_member(&w, "supply_mean_ma", json_real(supply.mean_ma), FIGURE_DIGITS);
    put_member(&w, "supply_peak_ma", json_real(supply.peak_ma), FIGURE_DIGITS);
    put_member(&w, "dissipation_mw", real_if_known(supply.dissipation_mw), FIGURE_DIGITS);
    fputs("}\n", out);
    return w.lacks_memory ? tms_fail(error, TMS_ERR_MEMORY, "out of memory") : TMS_OK;
}

#else

tms_status tms_report_json_check(tms_error *error) {
    return tms_fail(error, TMS_ERR_UNSUPPORTED,
                    "--json: built without jansson. Install libjansson-dev and build again.");
}

tms_status tms_report_json(const tms_report *report, FILE *out, tms_error *error) {
    (void)report;
    (void)out;
    return tms_report_json_check(error);
}

#endif
