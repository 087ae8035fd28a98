/* replay: a capture inside a script. */
#include "api/script/expression.h"
#include "api/script/statements.h"

enum { PINS_MAX = 64, REPLAY_STEPS = 100000 };

typedef enum { RESOLUTION, TIMESCALE, GLITCH, PIN } option;

typedef struct {
    const char *at;
    const char *path;
    const char *const *pins;
    size_t pin_count;
    tms_expr times[PIN];
} replay_arguments;

static const void *parse_replay(tms_parser *parser) {
    static const char *const options[] = {"resolution", "timescale", "glitch", "pin", NULL};
    const char *pins[PINS_MAX];
    replay_arguments arguments = {.at = tms_lex_peek(parser)};
    arguments.path = tms_lex_path(parser);
    while (!tms_lex_at_end(parser)) {
        if (!tms_lex_accept(parser, "--")) {
            tms_lex_accept(parser, ",");
        }
        const size_t chosen = tms_lex_choose(parser, options);
        tms_lex_accept(parser, "=");
        if (chosen == TMS_NONE) {
            tms_lex_expected(parser, "pin, resolution, timescale or glitch", options);
        } else if (chosen != PIN) {
            arguments.times[chosen] = tms_expr_parse_operand(parser, TMS_EXPR_TIMED);
            if (!arguments.times[chosen].is_time) {
                tms_lex_fail(parser, arguments.times[chosen].at, "expected a time such as 100ns");
            }
        } else if (tms_lex_within(parser, arguments.pin_count + 1, PINS_MAX, "pins in a replay")) {
            pins[arguments.pin_count++] = tms_lex_text(parser, ",", "PIN=CHANNEL");
        }
    }
    arguments.pins = tms_lex_keep(parser, pins, arguments.pin_count * sizeof *pins);
    return tms_lex_keep(parser, &arguments, sizeof arguments);
}

static void play_replay(tms_player *player, const void *arguments) {
    const replay_arguments *const replay = arguments;
    tms_capture_options options = {.pins = replay->pins, .pin_count = replay->pin_count};
    options.resolution_ps = tms_expr_time(player, &replay->times[RESOLUTION]);
    options.timescale_ps = tms_expr_time(player, &replay->times[TIMESCALE]);
    options.glitch_ps = tms_expr_time(player, &replay->times[GLITCH]);
    if (!tms_play_spend(player, REPLAY_STEPS)) {
        return;
    }
    tms_error cause;
    tms_input *const input = tms_input_open(replay->path, &cause);
    if (input == NULL) {
        tms_play_fail_as(player, replay->at, TMS_ERR_IO, cause.message);
        return;
    }
    if (tms_input_kind_of(input) == TMS_INPUT_CAPTURE) {
        tms_play_check(player, replay->at, tms_capture_play(player->board, input, &options));
    } else {
        tms_play_fail(player, replay->at, "%s is not a capture.%s", replay->path,
                      tms_input_kind_of(input) == TMS_INPUT_SCRIPT ? " Use 'include' for a script."
                                                                   : "");
    }
    tms_input_close(input);
}

const tms_verb *tms_replay_verbs(void) {
    static const tms_verb verbs[] = {{"replay", parse_replay, play_replay, true}, {0}};
    return verbs;
}
