/* A run from its input to its report. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "api/session/state.h"

tms_session *tms_session_new(FILE *out) {
    tms_session *const session = calloc(1, sizeof *session);
    if (session == NULL) {
        return NULL;
    }
    session->board = tms_board_new();
    if (session->board == NULL) {
        free(session);
        return NULL;
    }
    session->out = out;
    session->until_ps = TMS_NEVER;
    session->trace_options.to_ps = TMS_NEVER;
    session->report.board = session->board;
    return session;
}

void tms_session_free(tms_session *session) {
    if (session == NULL) {
        return;
    }
    tms_log_end(session->log);
    tms_trace_free(session->trace);
    tms_output_discard(session->vcd);
    tms_board_free(session->board);
    if (session->script != NULL) {
        tms_script_free(session->script);
    }
    if (session->init != NULL) {
        tms_script_free(session->init);
    }
    if (session->input != NULL) {
        tms_input_close(session->input);
    }
    free(session->parts.items);
    free(session->pins.items);
    free(session->allowed.items);
    free(session->signals.items);
    free(session->inputs.items);
    free(session);
}

const char *tms_session_error(const tms_session *session) {
    return session->error.message;
}

tms_board *tms_session_board(tms_session *session) {
    return session->board;
}

const tms_expectations *tms_session_expectations(const tms_session *session) {
    return session->script != NULL ? tms_script_expectations(session->script) : NULL;
}

tms_status tms_session_protect(tms_session *session, const char *path) {
    return tms_session_keep(session, &session->inputs, path);
}

const char *const *tms_session_inputs(const tms_session *session, size_t *count) {
    *count = session->inputs.count;
    return session->inputs.items;
}

tms_output *tms_session_output(tms_session *session, const char *path) {
    return tms_output_open(path, session->inputs.items, session->inputs.count, &session->error);
}

/* Passes on the result of a call on the board. Reaching --until is no failure. */
static tms_status from_board(tms_session *session, tms_status status) {
    if (status == TMS_OK || status == TMS_STOPPED) {
        return TMS_OK;
    }
    return tms_fail(&session->error, status, "%s", tms_board_error(session->board));
}

static tms_status read_script(tms_session *session, tms_input *input, tms_script **script) {
    *script = tms_script_read(input, &session->error);
    if (*script == NULL) {
        return TMS_ERR_INPUT;
    }
    size_t count = 0;
    const char *const *const files = tms_script_files(*script, &count);
    tms_status status = TMS_OK;
    for (size_t i = 0; i < count && status == TMS_OK; i++) {
        status = tms_session_protect(session, files[i]);
    }
    return status;
}

bool tms_is_firmware(const char *path) {
    /* Looking into a pipe would use up its first bytes. */
    struct stat file;
    if (strcmp(path, "-") == 0 || stat(path, &file) != 0 || !S_ISREG(file.st_mode)) {
        return false;
    }
    tms_input *const input = tms_input_open(path, NULL);
    if (input == NULL) {
        return false;
    }
    const bool found = tms_input_kind_of(input) == TMS_INPUT_FIRMWARE;
    tms_input_close(input);
    return found;
}

static tms_status open_input(tms_session *session, const char *path) {
    if (path == NULL) {
        return TMS_OK;
    }
    session->report.input = strcmp(path, "-") == 0 ? "standard input" : path;
    session->input = tms_input_open(path, &session->error);
    if (session->input == NULL) {
        return TMS_ERR_INPUT;
    }
    const tms_input_kind kind = tms_input_kind_of(session->input);
    if (kind == TMS_INPUT_FIRMWARE) {
        return tms_fail(&session->error, TMS_ERR_INPUT,
                        "%s is firmware, which runs only from a file: "
                        "tmsim run FILE --mcu atmega328p --clock 16MHz --until 1s --chip TYPE",
                        session->report.input);
    }
    const tms_status status = tms_session_protect(session, path);
    if (status == TMS_OK && kind == TMS_INPUT_SCRIPT) {
        return read_script(session, session->input, &session->script);
    }
    return status;
}

static tms_status open_init(tms_session *session) {
    const char *const path = session->init_path;
    if (path == NULL) {
        return TMS_OK;
    }
    tms_input *const input = tms_input_open(path, &session->error);
    if (input == NULL) {
        return tms_fail(&session->error, TMS_ERR_INPUT, "--init: %s", session->error.message);
    }
    const tms_status status =
        tms_input_kind_of(input) == TMS_INPUT_SCRIPT
            ? read_script(session, input, &session->init)
            : tms_fail(&session->error, TMS_ERR_INPUT,
                       "--init: %s is not a script. To start from a capture, write a script that "
                       "replays it.",
                       path);
    tms_input_close(input);
    return status == TMS_OK ? tms_session_protect(session, path) : status;
}

static tms_status lacks_chips(tms_session *session) {
    char types[200] = "";
    for (size_t i = 0; tms_type_at(i) != NULL; i++) {
        tms_list_name(types, sizeof types, tms_type_at(i)->name);
    }
    return tms_fail(&session->error, TMS_ERR_ARGUMENT,
                    "%s%sthe board has no chip. Add %s--chip TYPE or --board FILE. The types: %s.",
                    session->input != NULL ? session->report.input : "",
                    session->input != NULL ? ": " : "",
                    session->script != NULL ? "a 'chip TYPE' line to the script, " : "", types);
}

/* The options come first, so that their chips stand in for a script's of the same type. */
static tms_status add_chips(tms_session *session) {
    tms_board *const board = session->board;
    const tms_board_part *const parts = session->parts.items;
    for (size_t i = 0; i < session->parts.count; i++) {
        const tms_status status = parts[i].is_file ? tms_board_load(board, parts[i].text)
                                                   : tms_board_add(board, parts[i].text);
        if (status != TMS_OK) {
            return tms_fail(&session->error, status, "%s%s",
                            parts[i].is_file ? "" : "--chip: ", tms_board_error(board));
        }
    }
    const tms_script *const scripts[] = {session->script, session->init};
    for (size_t i = 0; i < 2; i++) {
        const tms_status status =
            scripts[i] != NULL ? tms_script_add_chips(scripts[i], board) : TMS_OK;
        if (status != TMS_OK) {
            return from_board(session, status);
        }
    }
    return tms_chip_count(board) == 0 ? lacks_chips(session) : TMS_OK;
}

static tms_status prepare_board(tms_session *session) {
    const char *const *const allowed = session->allowed.items;
    tms_status status = add_chips(session);
    for (size_t i = 0; i < session->allowed.count && status == TMS_OK; i++) {
        status = from_board(session, tms_allow(session->board, allowed[i]));
    }
    if (status != TMS_OK || session->init == NULL) {
        return status;
    }
    status = tms_script_play(session->init, session->board);
    if (status == TMS_OK) {
        session->report.expectations[0] = tms_script_expectations(session->init);
        tms_set_origin(session->board, NULL, 0);
        status = tms_restart_clock(session->board);
    }
    return from_board(session, status);
}

static tms_status start_trace(tms_session *session) {
    tms_trace_options *const options = &session->trace_options;
    options->filters = session->signals.items;
    options->filter_count = session->signals.count;
    if (session->vcd_path == NULL) {
        const bool is_shaped =
            options->from_ps != 0 || options->to_ps != TMS_NEVER || options->filter_count != 0;
        return is_shaped ? tms_fail(&session->error, TMS_ERR_ARGUMENT,
                                    "--vcd-from, --vcd-to and --vcd-signals need --vcd OUT")
                         : TMS_OK;
    }
    if (options->from_ps >= options->to_ps) {
        return tms_fail(&session->error, TMS_ERR_ARGUMENT, "--vcd-to must be after --vcd-from");
    }
    session->vcd = tms_session_output(session, session->vcd_path);
    if (session->vcd == NULL) {
        return TMS_ERR_IO;
    }
    if (tms_output_file(session->vcd) == session->out) {
        if (session->wants_json) {
            return tms_fail(&session->error, TMS_ERR_ARGUMENT,
                            "--json and --vcd cannot both write to standard output");
        }
        session->out = stderr;
    }
    session->trace = tms_trace_start(session->board, options, &session->error);
    return session->trace != NULL ? TMS_OK : TMS_ERR_ARGUMENT;
}

static tms_status start_log(tms_session *session) {
    if (!session->wants_log) {
        tms_progress_start(&session->progress, &session->capture);
        return TMS_OK;
    }
    session->log = tms_log_start(session->board, session->wants_json ? stderr : session->out,
                                 session->report.shows_all);
    return session->log != NULL ? TMS_OK
                                : tms_fail(&session->error, TMS_ERR_MEMORY, "out of memory");
}

tms_status tms_session_open(tms_session *session, const char *path) {
    tms_status status = session->wants_json ? tms_report_json_check(&session->error) : TMS_OK;
    status = status == TMS_OK ? open_input(session, path) : status;
    status = status == TMS_OK ? open_init(session) : status;
    status = status == TMS_OK ? prepare_board(session) : status;
    status = status == TMS_OK ? start_trace(session) : status;
    status = status == TMS_OK ? start_log(session) : status;
    tms_stop_at(session->board, session->until_ps);
    return status;
}

tms_status tms_session_play(tms_session *session) {
    tms_status status = TMS_OK;
    if (session->script != NULL) {
        status = tms_script_play(session->script, session->board);
    } else if (session->input != NULL) {
        status = tms_capture_play(session->board, session->input, &session->capture);
        tms_progress_end(&session->progress);
    }
    if (status == TMS_OK && session->until_ps != TMS_NEVER) {
        tms_set_origin(session->board, NULL, 0);
        status = tms_advance_to(session->board, session->until_ps);
    }
    session->report.expectations[1] = tms_session_expectations(session);
    return from_board(session, status);
}

void tms_session_flush_log(tms_session *session) {
    tms_log_flush(session->log);
}

static tms_status save_trace(tms_session *session) {
    tms_status status = tms_trace_end(session->trace, &session->error);
    if (status == TMS_OK) {
        status = tms_vcd_write(session->trace, tms_output_file(session->vcd), &session->error);
    }
    if (status != TMS_OK) {
        return tms_fail(&session->error, status, "cannot write '%s': %s", session->vcd_path,
                        session->error.message);
    }
    tms_output *const output = session->vcd;
    session->vcd = NULL;
    return tms_output_commit(output, &session->error);
}

int tms_session_finish(tms_session *session) {
    tms_log_end(session->log);
    session->log = NULL;
    tms_status status = session->vcd != NULL ? save_trace(session) : TMS_OK;
    if (status == TMS_OK) {
        status = session->wants_json
                     ? tms_report_json(&session->report, session->out, &session->error)
                     : tms_report_text(&session->report, session->out, &session->error);
    }
    if (status == TMS_OK && (fflush(session->out) != 0 || ferror(session->out))) {
        status =
            tms_fail(&session->error, TMS_ERR_IO, "cannot write the report: %s", strerror(errno));
    }
    if (status != TMS_OK) {
        return 2;
    }
    return tms_report_totals(&session->report).has_failed ? 1 : 0;
}
