/* Plays a script and keeps what the receivers decoded. */
#ifndef TMS_TESTS_SCRIPT_PLAY_H
#define TMS_TESTS_SCRIPT_PLAY_H

#include <tmsim.h>

#include "tests/support/check.h"

typedef struct {
    tms_status status;
    tms_error error;
    char traffic[4096]; /* "[78 47][78 82]" */
    char failures[4096];
    uint64_t checked;
    uint64_t failed;
    tms_ps end_ps;
    size_t chip_count;
} outcome;

static inline void append(char (*text)[4096], const char *more) {
    const size_t size = strlen(*text);
    snprintf(*text + size, sizeof *text - size, "%s", more);
}

static inline void note_event(void *user, const tms_event *event) {
    outcome *const result = user;
    char value[16];
    snprintf(value, sizeof value, "%s%02" PRIX32, event->index > 0 ? " " : "", event->value);
    append(&result->traffic, event->kind == TMS_EVENT_BEGIN  ? "["
                             : event->kind == TMS_EVENT_DATA ? value
                             : event->kind == TMS_EVENT_END  ? "]"
                                                             : "");
}

/* Plays on `board`, and frees it. */
static inline outcome play_on(tms_board *board, const char *text) {
    outcome result = {.status = TMS_ERR_INPUT};
    tms_script *const script = tms_script_parse("t.stim", text, &result.error);
    if (script != NULL) {
        tms_script_limit_steps(script, 20000000);
        result.status = tms_script_add_chips(script, board);
        if (result.status == TMS_OK) {
            tms_observe(board, &(tms_observer){.on_event = note_event, .user = &result});
            result.status = tms_script_play(script, board);
        }
        tms_fail(&result.error, result.status, "%s", tms_board_error(board));
        const tms_expectations *const expectations = tms_script_expectations(script);
        result.checked = expectations->checked;
        result.failed = expectations->failed;
        for (size_t i = 0; i < expectations->failure_count; i++) {
            const tms_failed_expectation *const failure = &expectations->failures[i];
            char line[600];
            snprintf(line, sizeof line, "%s:%" PRIu32 ": %s\n", failure->origin.file,
                     failure->origin.line, failure->message);
            append(&result.failures, line);
        }
    }
    result.end_ps = tms_now(board);
    result.chip_count = tms_chip_count(board);
    tms_script_free(script);
    tms_board_free(board);
    return result;
}

/* Plays a script that must run to its end and meet its expectations. */
static inline outcome pass(const char *chips, const char *text) {
    const outcome result =
        play_on(*chips != '\0' ? tms_board_open(chips, NULL) : tms_board_new(), text);
    if (result.status != TMS_OK || result.failed > 0) {
        fprintf(stderr, "%s\n%s\n%s", text, result.error.message, result.failures);
    }
    CHECK(result.status == TMS_OK && result.failed == 0);
    return result;
}

static inline void check_traffic(const char *chips, const char *text, const char *traffic) {
    const outcome result = pass(chips, text);
    CHECK_HAS(result.traffic, traffic);
    CHECK_HAS(traffic, result.traffic);
}

#endif
