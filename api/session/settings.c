/* The options of a session. */
#include <string.h>

#include "api/session/state.h"

typedef enum {
    CHIP,
    BOARD,
    PIN,
    INIT,
    RESOLUTION,
    TIMESCALE,
    GLITCH,
    UNTIL,
    JSON,
    LOG,
    ALL,
    QUIET,
    STRICT,
    ALLOW,
    VCD,
    VCD_FROM,
    VCD_TO,
    VCD_SIGNALS,
    OPTION_COUNT,
} option_row;

static const tms_option options[OPTION_COUNT + 1] = {
    [CHIP] = {"--chip", "TYPE[:KEY=VALUE,...]",
              "Add a chip, or several with count=N. 'tmsim chips TYPE' lists the keys. "
              "Repeatable."},
    [BOARD] = {"--board", "FILE", "Add the chips of a board file, with names, colours and layout."},
    [PIN] = {"--pin", "PIN=CHANNEL",
             "Say which channel or MCU pin drives a chip pin. Rarely needed. Repeatable."},
    [INIT] = {"--init", "SCRIPT", "Play a script first, for a capture that misses the set-up."},
    [RESOLUTION] = {"--resolution", "TIME", "The capture's sample period, if the file omits it."},
    [TIMESCALE] = {"--timescale", "TIME", "The length of the capture's time unit."},
    [GLITCH] = {"--glitch", "TIME", "Remove shorter pulses from the capture."},
    [UNTIL] = {"--until", "TIME", "End the run at this time, before or after the input's end."},
    [JSON] = {"--json", NULL, "Print the report as JSON, and nothing else."},
    [LOG] = {"--log", NULL, "Print each transfer with its time and its meaning."},
    [ALL] = {"--all", NULL, "List every chip, margin and finding, however many."},
    [QUIET] = {"--quiet", NULL, "Print only warnings, errors and failed expectations."},
    [STRICT] = {"--strict", NULL, "Fail on warnings too."},
    [ALLOW] = {"--allow", "RULE", "Do not fail on this rule's findings. Repeatable."},
    [VCD] = {"--vcd", "OUT", "Save every pin as a waveform."},
    [VCD_FROM] = {"--vcd-from", "TIME", "Start the waveform at this time."},
    [VCD_TO] = {"--vcd-to", "TIME", "End the waveform at this time."},
    [VCD_SIGNALS] = {"--vcd-signals", "LIST",
                     "Save only these signals or scopes, such as 'u2,SCL,u1.GRID*'. Repeatable."},
};

const tms_option *tms_session_options(void) {
    return options;
}

tms_status tms_session_keep(tms_session *session, tms_array *list, const char *text) {
    if (tms_array_add(list, &text, sizeof text) == NULL) {
        return tms_fail(&session->error, TMS_ERR_MEMORY, "out of memory");
    }
    return TMS_OK;
}

static tms_status add_part(tms_session *session, bool is_file, const char *text) {
    const tms_board_part part = {.is_file = is_file, .text = text};
    if (tms_array_add(&session->parts, &part, sizeof part) == NULL) {
        return tms_fail(&session->error, TMS_ERR_MEMORY, "out of memory");
    }
    return is_file ? tms_session_protect(session, text) : TMS_OK;
}

static tms_status add_pin(tms_session *session, const char *text) {
    const char *const equals = strchr(text, '=');
    if (equals == NULL || equals == text || equals[1] == '\0') {
        return tms_fail(&session->error, TMS_ERR_ARGUMENT,
                        "'%s' is not PIN=CHANNEL. Write, for example, --pin SCL=D0.", text);
    }
    const tms_status status = tms_session_keep(session, &session->pins, text);
    session->capture.pins = session->pins.items;
    session->capture.pin_count = session->pins.count;
    return status;
}

static tms_status set_once(tms_session *session, const char **setting, const char *text) {
    if (*setting != NULL) {
        return tms_fail(&session->error, TMS_ERR_ARGUMENT, "given twice, as '%s' and as '%s'",
                        *setting, text);
    }
    *setting = text;
    return TMS_OK;
}

static tms_status set_period(tms_session *session, tms_ps *period_ps, const char *text) {
    const tms_status status = tms_parse_time(text, period_ps, &session->error);
    if (status == TMS_OK && *period_ps == 0) {
        return tms_fail(&session->error, TMS_ERR_ARGUMENT, "'%s' is less than 1 ps", text);
    }
    return status;
}

static tms_status apply(tms_session *session, option_row row, const char *value) {
    tms_error *const error = &session->error;
    switch (row) {
    case CHIP:
    case BOARD:
        return add_part(session, row == BOARD, value);
    case PIN:
        return add_pin(session, value);
    case INIT:
        return set_once(session, &session->init_path, value);
    case RESOLUTION:
        return set_period(session, &session->capture.resolution_ps, value);
    case TIMESCALE:
        return set_period(session, &session->capture.timescale_ps, value);
    case GLITCH:
        return tms_parse_time(value, &session->capture.glitch_ps, error);
    case UNTIL:
        return tms_parse_time(value, &session->until_ps, error);
    case ALLOW:
        return tms_rule_find(value, error) != NULL
                   ? tms_session_keep(session, &session->allowed, value)
                   : TMS_ERR_ARGUMENT;
    case VCD:
        return set_once(session, &session->vcd_path, value);
    case VCD_FROM:
        return tms_parse_time(value, &session->trace_options.from_ps, error);
    case VCD_TO:
        return tms_parse_time(value, &session->trace_options.to_ps, error);
    case VCD_SIGNALS:
        return tms_session_keep(session, &session->signals, value);
    default:
        session->wants_json |= row == JSON;
        session->wants_log |= row == LOG;
        session->report.shows_all |= row == ALL;
        session->report.is_quiet |= row == QUIET;
        session->report.is_strict |= row == STRICT;
        return TMS_OK;
    }
}

tms_status tms_session_option(tms_session *session, int argc, char *const *argv, int *index,
                              const char *const *own_options) {
    tms_error *const error = &session->error;
    tms_option_match match;
    tms_status status = tms_option_take(options, own_options, argc, argv, index, &match, error);
    if (status != TMS_OK) {
        return status;
    }
    status = apply(session, (option_row)match.row, match.value);
    if (status != TMS_OK) {
        return tms_fail(error, status, "%s: %s", options[match.row].name, error->message);
    }
    return TMS_OK;
}

const tms_capture_options *tms_session_capture_options(const tms_session *session) {
    return &session->capture;
}

tms_ps tms_session_until(const tms_session *session) {
    return session->until_ps;
}
