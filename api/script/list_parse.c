/* Parses lists: 1 2 3, 0x80*128, 0..255 step 5, [255 0 0]*8, [for i in 0..7: 1<<i]. */
#include <string.h>

#include "api/script/item.h"
#include "api/script/statements.h"

enum { RUN_MAX = 64 };

typedef struct {
    const tms_item *first;
    const tms_item **end;
    size_t run_count;
    tms_literal run[RUN_MAX];
} builder;

static void link_item(tms_parser *parser, builder *list, const tms_item *item) {
    tms_item *const kept = tms_lex_keep(parser, item, sizeof *item);
    if (kept != NULL) {
        *list->end = kept;
        list->end = &kept->next;
    }
}

static void end_run(tms_parser *parser, builder *list) {
    if (list->run_count > 0) {
        tms_item item = {.kind = TMS_ITEM_LITERALS, .at = list->run[0].at};
        item.literals.first = tms_lex_keep(parser, list->run, list->run_count * sizeof *list->run);
        item.literals.count = list->run_count;
        link_item(parser, list, &item);
        list->run_count = 0;
    }
}

static void add_literal(tms_parser *parser, builder *list, int64_t value, const char *at) {
    list->run[list->run_count++] = (tms_literal){.value = value, .at = at};
    if (list->run_count == RUN_MAX) {
        end_run(parser, list);
    }
}

static void add_item(tms_parser *parser, builder *list, tms_item item) {
    if (item.kind != TMS_ITEM_RAMP && tms_lex_accept(parser, "*")) {
        const tms_expr times = tms_expr_parse_operand(parser, TMS_EXPR_ITEM);
        item.times = tms_lex_keep(parser, &times, sizeof times);
        if (tms_expr_parse_rest(parser, TMS_EXPR_ITEM, times).operands != times.operands) {
            tms_lex_fail(parser, item.at,
                         "in a list, '*' repeats. Write a*(n+b) to repeat a value, or (a*n+b) to "
                         "multiply.");
        }
    }
    end_run(parser, list);
    link_item(parser, list, &item);
}

static void parse_characters(tms_parser *parser, builder *list) {
    const char *c = parser->at + 1;
    for (; *c != '"' && *c != '\0'; c++) {
        add_literal(parser, list, (uint8_t)*c, c);
    }
    parser->at = c + (*c == '"' ? 1 : 0);
}

static void parse_value(tms_parser *parser, builder *list) {
    tms_item item = {.kind = TMS_ITEM_VALUE, .at = parser->at};
    tms_expr operands[3] = {tms_expr_parse_operand(parser, TMS_EXPR_ITEM)};
    if (*tms_lex_peek(parser) != '*') {
        operands[0] = tms_expr_parse_rest(parser, TMS_EXPR_ITEM, operands[0]);
        if (tms_lex_accept(parser, "..") || tms_lex_accept(parser, "to")) {
            item.kind = TMS_ITEM_RAMP;
            operands[1] = tms_expr_parse(parser, TMS_EXPR_ITEM);
            if (tms_lex_accept(parser, "step")) {
                operands[2] = tms_expr_parse(parser, TMS_EXPR_ITEM);
            }
        } else if (operands[0].op == TMS_OP_CONSTANT) {
            add_literal(parser, list, operands[0].constant, item.at);
            return;
        }
    }
    item.operands =
        tms_lex_keep(parser, operands, (item.kind == TMS_ITEM_RAMP ? 3 : 1) * sizeof *operands);
    add_item(parser, list, item);
}

static tms_item parse_group(tms_parser *parser, const char *at) {
    tms_item item = {.kind = TMS_ITEM_GROUP, .at = at};
    tms_lex_open(parser);
    if (tms_lex_accept(parser, "for")) {
        item.kind = TMS_ITEM_LOOP;
        item.range = tms_list_parse_loop(parser, &item.slot);
        tms_lex_require(parser, ":");
    }
    item.inner = tms_list_parse(parser);
    tms_lex_close(parser, "]");
    return item;
}

static tms_item parse_colour(tms_parser *parser, const char *at) {
    tms_lex_open(parser);
    tms_expr parts[3] = {tms_expr_parse(parser, TMS_EXPR_WHOLE)};
    if (tms_lex_accept(parser, ",")) {
        parts[1] = tms_expr_parse(parser, TMS_EXPR_WHOLE);
        tms_lex_require(parser, ",");
        parts[2] = tms_expr_parse(parser, TMS_EXPR_WHOLE);
    }
    tms_lex_close(parser, ")");
    return (tms_item){
        .kind = TMS_ITEM_COLOUR, .at = at, .operands = tms_lex_keep(parser, parts, sizeof parts)};
}

/* Takes the name of a table, unless an index follows it. */
static size_t accept_table(tms_parser *parser) {
    tms_identifier name;
    const char *const end = parser->at + tms_lex_identifier_at(parser->at, &name);
    const size_t slot = tms_lex_variable(parser, name.text);
    if (slot == TMS_NONE || parser->variables[slot].kind != TMS_VARIABLE_TABLE || *end == '[') {
        return TMS_NONE;
    }
    parser->at = end;
    return slot;
}

static void parse_item(tms_parser *parser, builder *list) {
    const char *const at = parser->at;
    const size_t table = tms_lex_is_letter(*at) ? accept_table(parser) : TMS_NONE;
    if (table != TMS_NONE) {
        add_item(parser, list, (tms_item){.kind = TMS_ITEM_TABLE, .at = at, .slot = table});
    } else if (*at == '"') {
        parse_characters(parser, list);
    } else if (tms_lex_accept(parser, "[")) {
        add_item(parser, list, parse_group(parser, at));
    } else if (tms_lex_accept(parser, "rgb(")) {
        add_item(parser, list, parse_colour(parser, at));
    } else if (tms_lex_accept(parser, "image")) {
        add_item(parser, list,
                 (tms_item){.kind = TMS_ITEM_FRAME, .at = at, .frame = tms_frame_parse(parser)});
    } else {
        parse_value(parser, list);
    }
}

static bool is_list_over(tms_parser *parser) {
    const char *const at = tms_lex_peek(parser);
    const bool is_over =
        tms_lex_at_end(parser) || strchr("]:{", *at) != NULL || tms_lex_accept(parser, "do");
    parser->at = at;
    return is_over;
}

const tms_item *tms_list_parse(tms_parser *parser) {
    builder list = {.end = &list.first};
    while (!is_list_over(parser)) {
        parse_item(parser, &list);
        if (tms_lex_accept(parser, ",")) {
            /* No statement starts with a digit, so pasted rows of numbers belong together. */
            const char *const next = parser->at + strspn(parser->at, " \n");
            parser->at = tms_lex_is_digit(*next) ? next : parser->at;
        }
    }
    end_run(parser, &list);
    return list.first;
}

const tms_item *tms_list_parse_some(tms_parser *parser, const char *what) {
    const bool is_braced = tms_lex_accept(parser, "{");
    if (is_braced) {
        tms_lex_open(parser);
    }
    const tms_item *const list = tms_list_parse(parser);
    if (list == NULL) {
        tms_lex_expected(parser, what, NULL);
    }
    if (is_braced) {
        tms_lex_close(parser, "}");
    }
    return list;
}

const tms_item *tms_list_parse_loop(tms_parser *parser, size_t *slot) {
    const char *const at = tms_lex_peek(parser);
    if (*at == '(') {
        tms_lex_fail(parser, at, "a loop is written 'for n in 0..7'");
    }
    const tms_identifier name = tms_variable_parse_name(parser);
    if (!tms_lex_accept(parser, "=") && !tms_lex_accept(parser, "from")) {
        tms_lex_require(parser, "in");
    }
    const tms_item *const range = tms_list_parse_some(parser, "values such as 0..255");
    *slot = tms_variable_declare(parser, at, &name, TMS_VARIABLE_NUMBER);
    return range;
}
