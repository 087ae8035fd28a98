/* Splits a file into statements and finds the verb of each. */
#include "api/script/statements.h"

#include <string.h>

#include "api/script/expression.h"

typedef const tms_verb *verb_table(void);

static verb_table *const verb_tables[] = {
    tms_traffic_verbs,  tms_timing_verbs, tms_expect_verbs, tms_control_verbs,
    tms_variable_verbs, tms_chip_verbs,   tms_replay_verbs,
};

enum { TABLE_COUNT = sizeof verb_tables / sizeof verb_tables[0] };

/* Words from other languages, and how the same is written here. */
static const tms_entry foreign_words[] = {
    {"delay delay_ms delay_us sleep idle run", "wait 5ms"},
    {"at", "wait until 5ms"},
    {"endfor endif done fi next", "end"},
    {"loop while", "repeat 10"},
    {"assert check", "expect"},
    {"ack", "expect ack"},
    {"var int const define", "let n = 5"},
    {"static uint8_t uint32_t array", "table font = {1, 2, 3}"},
    {"def function macro call", "include \"setup.stim\""},
    {"set drive gpio", "pin SDA low"},
    {"select", "use u2"},
    {"vcc", "vdd 3.3V"},
    {"powercycle power_cycle", "power cycle"},
    {"corrupt", "damage eeprom 1"},
    {"latch show", "reset"},
    {"play capture", "replay \"boot.sr\""},
    {"i2c dmx packet frame word words command cmd", "write 1 2 3"},
    {"byte bytes slot slots", "send 1 2 3"},
    {"address addr", "write to 0x3C 1 2 3' or 'write addresses 1 4 7"},
    {"mab baud speed", "bus 250kHz mab=12us"},
    {"image", "write image \"logo.png\""},
};

static const char *translation_of(const char *name) {
    for (size_t i = 0; i < sizeof foreign_words / sizeof foreign_words[0]; i++) {
        for (const char *at = foreign_words[i].name; *at != '\0'; at += *at == ' ' ? 1 : 0) {
            tms_identifier word;
            at += tms_lex_identifier_at(at, &word);
            if (tms_same_name(name, word.text)) {
                return foreign_words[i].text;
            }
        }
    }
    return NULL;
}

void tms_statement_suggest(tms_suggestion *suggestion) {
    for (size_t i = 0; i < TABLE_COUNT; i++) {
        for (const tms_verb *verb = verb_tables[i](); verb->name != NULL; verb++) {
            tms_suggest(suggestion, verb->name);
        }
    }
    tms_suggest(suggestion, "end");
}

static void fail_unknown_statement(tms_parser *parser, const char *name, const char *rest) {
    const char *const at = parser->at;
    parser->at = *name != '\0' ? rest : at;
    const char *const sign = tms_lex_peek(parser);
    const char *const translation = translation_of(name);
    tms_suggestion suggestion = {.typed = name};
    tms_statement_suggest(&suggestion);
    if (*name == '\0') {
        tms_lex_expected(parser, "a statement", NULL);
    } else if (*sign == '=' || tms_expr_is_update(sign)) {
        tms_lex_fail(parser, at,
                     "there is no variable '%s'. Make it with 'let %s = ...'; a pin is set with "
                     "'pin SDA=0'.",
                     name, name);
    } else if (tms_lex_accept(parser, "low") || tms_lex_accept(parser, "high")) {
        tms_lex_fail(parser, at, "there is no statement '%s'. Did you mean 'pin %.*s'?", name,
                     (int)(parser->at - at), at);
    } else if (translation != NULL) {
        tms_lex_fail(parser, at, "there is no statement '%s'. Did you mean '%s'?", name,
                     translation);
    } else {
        tms_lex_fail(parser, at, "there is no statement '%s'.%s", name,
                     *suggestion.hint != '\0'
                         ? suggestion.hint
                         : " The usual ones are chip, use, bus, write, pin, wait, expect and for.");
    }
}

static const tms_verb *parse_verb(tms_parser *parser) {
    const tms_verb *verb = tms_variable_assignment(parser);
    if (verb != NULL) {
        return verb;
    }
    tms_identifier name;
    const char *const rest = parser->at + tms_lex_identifier_at(parser->at, &name);
    for (size_t i = 0; i < TABLE_COUNT; i++) {
        for (verb = verb_tables[i](); verb->name != NULL; verb++) {
            if (tms_same_name(name.text, verb->name)) {
                parser->at = rest;
                return verb;
            }
        }
    }
    fail_unknown_statement(parser, name.text, rest);
    return NULL;
}

static tms_origin origin_here(tms_parser *parser) {
    tms_file_progress *const progress = &parser->progress;
    for (; progress->counted != parser->at; progress->counted++) {
        progress->line += *progress->counted == '\n' ? 1 : 0;
    }
    return (tms_origin){.file = progress->file->name, .line = progress->line};
}

/* Moves to the next statement; false at the end of the block. */
static bool find_statement(tms_parser *parser) {
    while (tms_lex_accept(parser, "\n") || tms_lex_accept(parser, ";")) {
    }
    const char *const at = parser->at;
    const bool is_over =
        tms_lex_at_end(parser) ||
        tms_lex_choose(parser, (const char *[]){"end", "else", "elif", NULL}) != TMS_NONE;
    parser->at = at;
    return !is_over;
}

const tms_statement *tms_statements_parse(tms_parser *parser) {
    const tms_statement *first = NULL;
    const tms_statement **end = &first;
    while (find_statement(parser)) {
        tms_statement statement = {.at = parser->at, .origin = origin_here(parser)};
        statement.verb = parse_verb(parser);
        if (statement.verb == NULL) {
            break;
        }
        const uint64_t expects_before = parser->expect_count;
        statement.arguments = statement.verb->parse(parser);
        statement.expect_count = parser->expect_count - expects_before;
        parser->progress.has_driven = parser->progress.has_driven || statement.verb->drives;
        if (!tms_lex_at_end(parser)) {
            tms_lex_expected(parser, "the end of the statement", NULL);
        }
        tms_statement *const kept = tms_lex_keep(parser, &statement, sizeof statement);
        if (kept != NULL && statement.verb->play != NULL) {
            *end = kept;
            end = &kept->next;
        }
    }
    return first;
}

const void *tms_statement_parse_nothing(tms_parser *parser) {
    (void)parser;
    return NULL;
}

static void check_line_lengths(tms_parser *parser, const char *text) {
    while (*text != '\0' && parser->status == TMS_OK) {
        const size_t size = strcspn(text, "\n");
        parser->at = text;
        tms_lex_within(parser, size, TMS_SCRIPT_LINE_MAX, "bytes in a line");
        text += size + (text[size] == '\n' ? 1 : 0);
    }
}

static const tms_script_file *add_file(tms_parser *parser, const char *name, const char *text) {
    tms_script_file file = {.size = strlen(text), .next = parser->script->files};
    parser->byte_count += file.size;
    tms_lex_within(parser, parser->byte_count, TMS_SCRIPT_BYTES_MAX, "bytes of text");
    tms_lex_within(parser, ++parser->file_count, TMS_SCRIPT_FILES_MAX, "included files");
    char *const plain = tms_lex_allocate(parser, file.size + 1);
    file.name = tms_lex_keep_text(parser, name, strlen(name));
    file.text = plain;
    tms_lex_note_path(parser, file.name);
    const tms_script_file *const kept = tms_lex_keep(parser, &file, sizeof file);
    if (plain == NULL || kept == NULL) {
        return NULL;
    }
    parser->script->files = kept;
    const char *at = NULL;
    const char *const problem = tms_lex_make_plain(text, plain, &at);
    if (problem != NULL) {
        tms_lex_fail(parser, at, "%s", problem);
    }
    check_line_lengths(parser, plain);
    return kept;
}

const tms_statement *tms_statements_parse_file(tms_parser *parser, const char *name,
                                               const char *text) {
    const char *const resume = parser->at;
    const tms_file_progress outer = parser->progress;
    const tms_script_file *const file = add_file(parser, name, text);
    if (file == NULL) {
        return NULL;
    }
    parser->at = file->text;
    parser->progress = (tms_file_progress){
        .file = file, .counted = file->text, .line = 1, .include_depth = outer.include_depth + 1};
    const tms_statement *const first = tms_statements_parse(parser);
    if (*tms_lex_peek(parser) != '\0') {
        tms_lex_fail(parser, parser->at, "there is no 'repeat', 'for' or 'if' for this to close");
    }
    parser->progress = outer;
    parser->at = resume;
    return first;
}
