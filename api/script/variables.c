/* let, table and assignment. */
#include <string.h>

#include "api/script/list.h"
#include "api/script/statements.h"

typedef struct {
    size_t slot;
    bool is_table;
    const tms_item *list;
    tms_expr entry; /* in "NAME[INDEX] = VALUE" */
    tms_expr value;
} assignment;

tms_identifier tms_variable_parse_name(tms_parser *parser) {
    /* These can stand where a value can. */
    static const char *const keywords[] = {"addresses", "code",  "do",   "for",     "from",
                                           "high",      "image", "low",  "release", "step",
                                           "to",        "until", "wrap", NULL};
    const char *const at = tms_lex_peek(parser);
    tms_identifier name;
    const size_t size = tms_lex_identifier_at(at, &name);
    if (!tms_lex_is_letter(*at)) {
        tms_lex_expected(parser, "a name for the variable", NULL);
    } else if (tms_lex_choose(parser, keywords) != TMS_NONE) {
        tms_lex_fail(parser, at, "'%s' is a word of the language. Choose another name.", name.text);
    } else if (tms_lex_within(parser, size, sizeof name.text - 1, "bytes in a name")) {
        parser->at += size;
    }
    return name;
}

size_t tms_variable_declare(tms_parser *parser, const char *at, const tms_identifier *name,
                            tms_variable_kind kind) {
    static const char *const kinds[] = {"a number", "a time", "a table"};
    const size_t slot = tms_lex_variable(parser, name->text);
    if (slot != TMS_NONE) {
        if (parser->variables[slot].kind != kind) {
            tms_lex_fail(parser, at, "'%s' is %s, and cannot become %s", name->text,
                         kinds[parser->variables[slot].kind], kinds[kind]);
        }
        return slot;
    }
    if (!tms_lex_within(parser, parser->variable_count + 1, TMS_SCRIPT_VARIABLES_MAX,
                        "variables")) {
        return 0;
    }
    parser->variables[parser->variable_count] = (tms_variable){.name = *name, .kind = kind};
    return parser->variable_count++;
}

static tms_variable_kind kind_of(const tms_expr *value) {
    return value->is_time ? TMS_VARIABLE_TIME : TMS_VARIABLE_NUMBER;
}

static const void *parse_definition(tms_parser *parser, bool is_table) {
    const char *const at = tms_lex_peek(parser);
    const tms_identifier name = tms_variable_parse_name(parser);
    if (parser->at[0] == '[' && parser->at[1] == ']') {
        parser->at += 2;
    }
    tms_lex_accept(parser, "=");
    const char first = *tms_lex_peek(parser);
    assignment arguments = {.is_table = is_table || first == '[' || first == '{' || first == '"'};
    tms_variable_kind kind = TMS_VARIABLE_TABLE;
    if (arguments.is_table) {
        arguments.list = tms_list_parse_some(parser, "the table's values");
    } else {
        arguments.value = tms_expr_parse(parser, TMS_EXPR_TIMED);
        kind = kind_of(&arguments.value);
    }
    arguments.slot = tms_variable_declare(parser, at, &name, kind);
    return tms_lex_keep(parser, &arguments, sizeof arguments);
}

static const void *parse_let(tms_parser *parser) {
    return parse_definition(parser, false);
}

static const void *parse_table(tms_parser *parser) {
    return parse_definition(parser, true);
}

static const void *parse_update(tms_parser *parser) {
    const char *const at = parser->at;
    tms_identifier name;
    tms_lex_identifier_at(at, &name);
    assignment arguments = {.value = tms_expr_parse_update(parser)};
    arguments.slot = tms_variable_declare(parser, at, &name, kind_of(&arguments.value));
    return tms_lex_keep(parser, &arguments, sizeof arguments);
}

static const void *parse_entry(tms_parser *parser) {
    assignment arguments = {.entry = tms_expr_parse_operand(parser, TMS_EXPR_WHOLE)};
    tms_lex_require(parser, "=");
    arguments.value = tms_expr_parse(parser, TMS_EXPR_WHOLE);
    return tms_lex_keep(parser, &arguments, sizeof arguments);
}

static void play_definition(tms_player *player, const void *arguments) {
    const assignment *const set = arguments;
    if (!set->is_table) {
        player->numbers[set->slot] = tms_expr_value(player, &set->value);
        return;
    }
    /* Built apart, because the new values may come from the old. */
    tms_values table = {0};
    tms_list_values(player, set->list, (tms_value_kind){0}, &table);
    tms_values_free(player, &player->tables[set->slot]);
    player->tables[set->slot] = table;
}

static void play_entry(tms_player *player, const void *arguments) {
    const assignment *const set = arguments;
    int64_t *const entry = tms_expr_entry(player, &set->entry);
    if (entry != NULL) {
        *entry = tms_expr_value(player, &set->value);
    }
}

static const tms_verb verbs[] = {
    {"let", parse_let, play_definition, false},
    {"table", parse_table, play_definition, false},
    {0},
};

const tms_verb *tms_variable_verbs(void) {
    return verbs;
}

const tms_verb *tms_variable_assignment(tms_parser *parser) {
    static const tms_verb entry = {"let", parse_entry, play_entry, false};
    static const tms_verb update = {"let", parse_update, play_definition, false};
    tms_identifier name;
    const char *const rest = parser->at + tms_lex_identifier_at(parser->at, &name);
    const size_t slot = tms_lex_variable(parser, name.text);
    if (slot == TMS_NONE) {
        return NULL;
    }
    const bool is_table = parser->variables[slot].kind == TMS_VARIABLE_TABLE;
    if (is_table && *rest == '[') {
        return &entry;
    }
    const char *const sign = rest + strspn(rest, " ");
    if (!is_table && tms_expr_is_update(sign)) {
        return &update;
    }
    return *sign == '=' ? &verbs[is_table ? 1 : 0] : NULL;
}
