/* repeat, for, if and include. */
#include <stdlib.h>

#include "api/script/list.h"
#include "api/script/statements.h"
#include "protocols/stimulus/source.h"

typedef struct {
    tms_expr value;        /* repeat, if */
    const tms_item *range; /* for */
    size_t slot;
    const tms_statement *body;
    const tms_statement *otherwise;
} block;

static void play_statements(tms_player *player, const void *first) {
    tms_play_block(player, first);
}

/* One round of a loop. When the board stops in it, the loop is let go on, to learn whether another
 * round was due: then every expectation in the body lies ahead. */
static void play_round(tms_player *player, const void *body) {
    if (player->has_stopped_in_round) {
        player->script->expectations.unreached = player->statement->expect_count;
        player->status = TMS_STOPPED;
        return;
    }
    tms_play_block(player, body);
    if (player->status == TMS_STOPPED) {
        player->has_stopped_in_round = true;
        player->status = TMS_OK;
    }
}

static void leave_loop(tms_player *player) {
    player->status = player->has_stopped_in_round ? TMS_STOPPED : player->status;
    player->has_stopped_in_round = false;
}

static const tms_statement *parse_body(tms_parser *parser) {
    if (!tms_lex_accept_below(parser, "{") &&
        tms_lex_choose(parser, (const char *[]){":", "do", "then", NULL}) == TMS_NONE &&
        !tms_lex_at_end(parser)) {
        tms_lex_expected(parser, "the end of the line", NULL);
    }
    tms_lex_within(parser, ++parser->blocks, TMS_SCRIPT_NESTING_MAX, "nested blocks");
    const tms_statement *const body = tms_statements_parse(parser);
    parser->blocks--;
    return body;
}

static const void *end_block(tms_parser *parser, const char *at, const block *arguments) {
    if (*tms_lex_peek(parser) == '\0') {
        tms_lex_fail(parser, at, "this block is never closed with 'end'");
    } else if (!tms_lex_accept(parser, "}")) {
        tms_lex_require(parser, "end");
        tms_lex_choose(parser, (const char *[]){"repeat", "for", "if", NULL});
    }
    return tms_lex_keep(parser, arguments, sizeof *arguments);
}

static const void *parse_repeat(tms_parser *parser) {
    const char *const at = tms_lex_peek(parser);
    block arguments = {.value = tms_expr_parse(parser, TMS_EXPR_WHOLE)};
    tms_lex_accept(parser, "times");
    arguments.body = parse_body(parser);
    return end_block(parser, at, &arguments);
}

static void play_repeat(tms_player *player, const void *arguments) {
    const block *const loop = arguments;
    const int64_t count = tms_expr_ranged(player, &loop->value, INT64_MAX, "a repeat count");
    for (int64_t i = 0; i < count && tms_play_spend(player, 1); i++) {
        play_round(player, loop->body);
    }
    leave_loop(player);
}

static const void *parse_for(tms_parser *parser) {
    const char *const at = tms_lex_peek(parser);
    block arguments = {0};
    arguments.range = tms_list_parse_loop(parser, &arguments.slot);
    arguments.body = parse_body(parser);
    return end_block(parser, at, &arguments);
}

static void play_for(tms_player *player, const void *arguments) {
    const block *const loop = arguments;
    tms_list_each(player, loop->range, loop->slot, play_round, loop->body);
    leave_loop(player);
}

static void play_if(tms_player *player, const void *arguments) {
    const block *const choice = arguments;
    const bool holds = tms_expr_value(player, &choice->value) != 0;
    tms_play_block(player, holds ? choice->body : choice->otherwise);
}

static const void *parse_if(tms_parser *parser);

/* The inner `if` takes the `end` of both. */
static const tms_statement *parse_else_if(tms_parser *parser) {
    static const tms_verb verb = {"if", parse_if, play_if, false};
    tms_statement inner = {.verb = &verb, .at = parser->at};
    if (tms_lex_within(parser, ++parser->blocks, TMS_SCRIPT_NESTING_MAX, "nested blocks")) {
        inner.arguments = parse_if(parser);
    }
    parser->blocks--;
    return tms_lex_keep(parser, &inner, sizeof inner);
}

static const void *parse_if(tms_parser *parser) {
    const char *const at = tms_lex_peek(parser);
    block arguments = {.value = tms_expr_parse(parser, TMS_EXPR_TIMED)};
    arguments.body = parse_body(parser);
    const char *const closing = parser->at;
    tms_lex_accept(parser, "}");
    const bool is_elif = tms_lex_accept_below(parser, "elif");
    if (!is_elif && !tms_lex_accept_below(parser, "else")) {
        parser->at = closing;
    } else if (is_elif || tms_lex_accept(parser, "if")) {
        arguments.otherwise = parse_else_if(parser);
        return tms_lex_keep(parser, &arguments, sizeof arguments);
    } else {
        arguments.otherwise = parse_body(parser);
    }
    return end_block(parser, at, &arguments);
}

static const void *parse_include(tms_parser *parser) {
    const char *const at = tms_lex_peek(parser);
    if (!tms_lex_within(parser, parser->progress.include_depth, TMS_SCRIPT_INCLUDE_DEPTH_MAX,
                        "nested includes. Does a file include itself?")) {
        return NULL;
    }
    const char *const path = tms_lex_path(parser);
    tms_error cause = {{0}};
    char *text = NULL;
    tms_source *const source = parser->status == TMS_OK ? tms_source_open(path, &cause) : NULL;
    tms_status status = TMS_ERR_IO;
    if (source != NULL) {
        status = tms_source_read_text(source, TMS_SCRIPT_BYTES_MAX, &text, &cause);
        tms_source_close(source);
    }
    if (status != TMS_OK) {
        tms_lex_fail_as(parser, at, status, cause.message);
        return NULL;
    }
    const tms_statement *const first = tms_statements_parse_file(parser, path, text);
    free(text);
    return first;
}

const tms_verb *tms_control_verbs(void) {
    static const tms_verb verbs[] = {
        {"repeat", parse_repeat, play_repeat, false},
        {"for", parse_for, play_for, false},
        {"if", parse_if, play_if, false},
        {"include", parse_include, play_statements, false},
        {0},
    };
    return verbs;
}
