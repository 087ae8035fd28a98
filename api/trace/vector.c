/* One golden vector: run it, judge it, and keep or bless its waveform. */
#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

#include "api/report/report.h"
#include "api/trace/history.h"
#include "api/trace/wave.h"

enum { PATH_CHARS = 4200, PROBLEMS_SHOWN = 3 };

typedef struct {
    const tms_vector_options *options;
    tms_error *details;
    char golden_path[PATH_CHARS];
    char actual_path[PATH_CHARS];
    tms_session *session;
    tms_trace *trace;
    tms_history history;
    size_t problem_count; /* failed expectations, and findings and remarks that fail it */
    tms_error error;
} vector;

TMS_PRINTF(2, 3)
static void say(vector *v, const char *format, ...) {
    char line[sizeof v->details->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    const char *const before = v->details->message;
    tms_fail(v->details, TMS_OK, "%s%s%s", before, *before != '\0' ? "\n" : "", line);
}

static void list_problems(vector *v) {
    const tms_expectations *const expectations = tms_session_expectations(v->session);
    for (size_t i = 0; i < expectations->failure_count; i++) {
        const tms_failed_expectation *const failure = &expectations->failures[i];
        if (i < PROBLEMS_SHOWN) {
            say(v, "%sfailed expectation at %s: %s", tms_origin_text(failure->origin).text,
                tms_time_text(failure->time_ps).text, failure->message);
        }
    }
    if (expectations->failed > PROBLEMS_SHOWN) {
        say(v, "and %" PRIu64 " more that failed", expectations->failed - PROBLEMS_SHOWN);
    }
    tms_board *const board = tms_session_board(v->session);
    const tms_severity least = v->options->is_strict ? TMS_WARNING : TMS_ERROR;
    size_t count = 0;
    size_t faults = 0;
    const tms_finding *const findings = tms_findings(board, &count);
    for (const tms_finding *f = findings; f != NULL && f < findings + count; f++) {
        if (f->severity >= least && !f->allowed && faults++ < PROBLEMS_SHOWN) {
            say(v, "%s%s[%s] at %s: %s\nIf that is intended, add 'expect finding %s'.",
                tms_origin_text(f->origin).text, tms_severity_name(f->severity), f->rule->name,
                tms_time_text(f->first_ps).text, f->message, f->rule->name);
        }
    }
    const tms_remark *const remarks = tms_remarks(board, &count);
    for (size_t i = 0; i < count; i++) {
        if (remarks[i].severity >= least && faults++ < PROBLEMS_SHOWN) {
            say(v, "%s: %s", tms_severity_name(remarks[i].severity), remarks[i].text);
        }
    }
    v->problem_count = faults + (size_t)expectations->failed;
}

static tms_status from_session(vector *v, tms_status status) {
    return status == TMS_OK ? TMS_OK
                            : tms_fail(&v->error, status, "%s", tms_session_error(v->session));
}

static tms_status check_is_script(const char *path, tms_error *error) {
    tms_input *const input = tms_input_open(path, error);
    if (input == NULL) {
        return TMS_ERR_INPUT;
    }
    const bool is_script = tms_input_kind_of(input) == TMS_INPUT_SCRIPT;
    tms_input_close(input);
    return is_script ? TMS_OK
                     : tms_fail(error, TMS_ERR_INPUT,
                                "%s is not a script. A vector is a .stim script, which may "
                                "replay a capture.",
                                path);
}

static tms_status run(vector *v, const char *path) {
    tms_status status = check_is_script(path, &v->error);
    status = status == TMS_OK ? from_session(v, tms_session_open(v->session, path)) : status;
    if (status != TMS_OK) {
        return status;
    }
    tms_board *const board = tms_session_board(v->session);
    v->trace = tms_trace_start(board, &(tms_trace_options){.to_ps = TMS_NEVER}, &v->error);
    status = v->trace != NULL ? tms_history_start(&v->history, board, &v->error) : TMS_ERR_MEMORY;
    status = status == TMS_OK ? from_session(v, tms_session_play(v->session)) : status;
    status = status == TMS_OK ? tms_trace_end(v->trace, &v->error) : status;
    if (status != TMS_OK) {
        return status;
    }
    list_problems(v);
    return tms_history_add_light(&v->history, v->trace, &v->error);
}

static tms_status save(vector *v, const char *path) {
    tms_output *const output = tms_session_output(v->session, path);
    if (output == NULL) {
        return from_session(v, TMS_ERR_IO);
    }
    const tms_status status = tms_vcd_write(v->trace, tms_output_file(output), &v->error);
    if (status != TMS_OK) {
        tms_output_discard(output);
        return status;
    }
    return tms_output_commit(output, &v->error);
}

/* The waveform kept from an earlier failure would mislead. One that the script reads is spared. */
static void remove_stale_actual(vector *v) {
    tms_output *const output =
        access(v->actual_path, F_OK) == 0 ? tms_session_output(v->session, v->actual_path) : NULL;
    if (output != NULL) {
        tms_output_discard(output);
        remove(v->actual_path);
    }
}

static tms_status compare(vector *v, bool *differs) {
    tms_wave golden = {0};
    tms_wave actual = {0};
    tms_difference first = {0};
    tms_status status = tms_wave_from_vcd(&golden, v->golden_path, &v->error);
    if (status == TMS_ERR_INPUT && v->options->updates) {
        say(v, "%s", v->error.message);
        *differs = true;
        tms_wave_free(&golden);
        return TMS_OK;
    }
    if (status == TMS_ERR_INPUT) {
        tms_fail(&v->error, status, "%s\nRestore this golden, or let --update write it again.",
                 v->error.message);
    }
    status = status == TMS_OK ? tms_wave_from_trace(&actual, v->trace, &v->error) : status;
    if (status == TMS_OK) {
        status = tms_wave_compare(&golden, &actual, v->options, &first, &v->error);
    }
    tms_wave_free(&golden);
    tms_wave_free(&actual);
    *differs = first.is_found;
    if (first.is_found) {
        say(v, "first difference: %s", first.text);
    }
    if (first.is_found && first.time_ps != TMS_NEVER) {
        char context[1200];
        tms_history_describe(&v->history, first.time_ps, context, sizeof context);
        say(v, "%s", context);
    }
    return status;
}

static tms_vector_outcome judge(vector *v) {
    const bool is_missing = access(v->golden_path, F_OK) != 0 && errno == ENOENT;
    bool differs = is_missing;
    if (!is_missing && compare(v, &differs) != TMS_OK) {
        return TMS_VECTOR_BROKEN;
    }
    if (v->problem_count == 0 && (!differs || v->options->updates)) {
        if (differs && save(v, v->golden_path) != TMS_OK) {
            return TMS_VECTOR_BROKEN;
        }
        remove_stale_actual(v);
        return is_missing ? TMS_VECTOR_CREATED : differs ? TMS_VECTOR_UPDATED : TMS_VECTOR_PASSED;
    }
    if (v->options->updates && differs) {
        say(v, "%s was not written: --update blesses only a script that passes", v->golden_path);
    } else if (is_missing) {
        say(v, "there is no golden %s; --update writes it", v->golden_path);
    }
    if (!differs) {
        remove_stale_actual(v);
    } else if (save(v, v->actual_path) == TMS_OK) {
        say(v, "actual waveform: %s", v->actual_path);
    } else {
        say(v, "%s", v->error.message);
    }
    return TMS_VECTOR_FAILED;
}

static int stem_length(const char *path) {
    const char *const dot = strrchr(path, '.');
    return (int)(dot != NULL && strchr(dot, '/') == NULL ? (size_t)(dot - path) : strlen(path));
}

void tms_vector_golden_path(const char *path, char *golden_path, size_t size) {
    snprintf(golden_path, size, "%.*s.vcd", stem_length(path), path);
}

tms_vector_outcome tms_vector_run(const char *path, const tms_vector_options *options,
                                  tms_error *details) {
    vector v = {.options = options, .details = details, .session = tms_session_new(NULL)};
    details->message[0] = '\0';
    tms_vector_golden_path(path, v.golden_path, sizeof v.golden_path);
    snprintf(v.actual_path, sizeof v.actual_path, "%.*s.actual.vcd", stem_length(path), path);

    const tms_status status =
        v.session != NULL ? run(&v, path) : tms_fail(&v.error, TMS_ERR_MEMORY, "out of memory");
    const tms_vector_outcome outcome = status == TMS_OK ? judge(&v) : TMS_VECTOR_BROKEN;
    if (outcome == TMS_VECTOR_BROKEN) {
        say(&v, "%s", v.error.message);
    }
    tms_history_free(&v.history);
    tms_trace_free(v.trace);
    tms_session_free(v.session);
    return outcome;
}
