/* Parses expressions, and checks that times and numbers are not mixed up. */
#include "api/script/expression.h"

#include <string.h>

typedef struct {
    const char *sign;
    tms_op op;
    uint32_t precedence;
} binary_operator;

/* As in C. Longer signs come first. */
static const binary_operator binary_operators[] = {
    {"||", TMS_OP_EITHER, 1},     {"&&", TMS_OP_BOTH, 2},        {"==", TMS_OP_EQUAL, 6},
    {"!=", TMS_OP_UNEQUAL, 6},    {"<=", TMS_OP_AT_MOST, 7},     {">=", TMS_OP_AT_LEAST, 7},
    {"<<", TMS_OP_SHIFT_LEFT, 8}, {">>", TMS_OP_SHIFT_RIGHT, 8}, {"|", TMS_OP_OR, 3},
    {"^", TMS_OP_XOR, 4},         {"&", TMS_OP_AND, 5},          {"<", TMS_OP_LESS, 7},
    {">", TMS_OP_MORE, 7},        {"+", TMS_OP_ADD, 9},          {"-", TMS_OP_SUBTRACT, 9},
    {"*", TMS_OP_MULTIPLY, 10},   {"/", TMS_OP_DIVIDE, 10},      {"%", TMS_OP_REMAINDER, 10},
};

typedef struct {
    const char *name;
    tms_op op;
    size_t operand_count;
} function;

static const function functions[] = {
    {"sin8", TMS_OP_SIN8, 1},     {"cos8", TMS_OP_COS8, 1},  {"hue", TMS_OP_HUE, 1},
    {"abs", TMS_OP_ABS, 1},       {"min", TMS_OP_MIN, 2},    {"max", TMS_OP_MAX, 2},
    {"random", TMS_OP_RANDOM, 1}, {"len", TMS_OP_LENGTH, 0},
};

enum { FUNCTION_COUNT = sizeof functions / sizeof functions[0] };

static bool is_zero(const tms_expr *expr) {
    return expr->op == TMS_OP_CONSTANT && expr->constant == 0;
}

/* Whether `op` makes sense for these operands; `last` is `first` when there is only one. */
static bool find_type(tms_op op, const tms_expr *first, const tms_expr *last, bool *is_time) {
    const bool alike = first->is_time == last->is_time || is_zero(first) || is_zero(last);
    *is_time = first->is_time || last->is_time;
    switch (op) {
    case TMS_OP_MULTIPLY:
        return !(first->is_time && last->is_time);
    case TMS_OP_DIVIDE:
        *is_time = first->is_time && !last->is_time;
        return first->is_time || !last->is_time;
    case TMS_OP_CHOICE:
    case TMS_OP_NEGATE:
    case TMS_OP_ABS:
    case TMS_OP_RANDOM:
    case TMS_OP_ADD:
    case TMS_OP_SUBTRACT:
    case TMS_OP_REMAINDER:
    case TMS_OP_MIN:
    case TMS_OP_MAX:
        return alike;
    default:
        if (op >= TMS_OP_EQUAL) {
            *is_time = false;
            return alike;
        }
        return !*is_time;
    }
}

static tms_expr combine(tms_parser *parser, tms_op op, const char *at, const tms_expr *operands,
                        size_t count) {
    tms_expr expr = {.op = op, .at = at, .operators = 1};
    for (size_t i = 0; i < count; i++) {
        expr.has_fraction = expr.has_fraction || operands[i].has_fraction;
        expr.operators += operands[i].operators;
    }
    if (!find_type(op, &operands[op == TMS_OP_CHOICE ? 1 : 0], &operands[count - 1],
                   &expr.is_time)) {
        tms_lex_fail(parser, at,
                     "times and plain numbers cannot be combined like this. Is a "
                     "unit missing?");
    }
    if (expr.has_fraction && op != TMS_OP_NEGATE && (op < TMS_OP_ADD || op > TMS_OP_DIVIDE)) {
        tms_lex_fail(parser, at, "only + - * and / work on fractions");
    }
    tms_lex_within(parser, expr.operators, TMS_SCRIPT_OPERATORS_MAX, "operators in an expression");
    expr.operands = tms_lex_keep(parser, operands, count * sizeof *operands);
    return expr;
}

static tms_expr_mode inside_brackets(tms_expr_mode mode) {
    return mode == TMS_EXPR_ITEM ? TMS_EXPR_WHOLE : mode;
}

static void fail_unknown_name(tms_parser *parser, const char *at, const char *name, bool is_call) {
    tms_suggestion suggestion = {.typed = name};
    for (size_t i = 0; is_call && i < FUNCTION_COUNT; i++) {
        tms_suggest(&suggestion, functions[i].name);
    }
    for (size_t i = 0; !is_call && i < parser->variable_count; i++) {
        tms_suggest(&suggestion, parser->variables[i].name.text);
    }
    if (!is_call && strlen(name) == 2 && strspn(name, "0123456789abcdefABCDEF") == 2) {
        tms_lex_fail(parser, at, "there is no variable '%s'. Did you mean 0x%s?", name, name);
    }
    if (tms_same_name(name, "range") || tms_same_name(name, "ramp")) {
        tms_lex_fail(parser, at, "a %s is written with both its ends: 0..255, or 0..255 step 5",
                     name);
    }
    tms_lex_fail(parser, at, "there is no %s '%s'.%s", is_call ? "function" : "variable", name,
                 is_call || *suggestion.hint != '\0' ? suggestion.hint : " 'let' makes one.");
}

static tms_expr parse_length(tms_parser *parser) {
    tms_expr expr = {.op = TMS_OP_LENGTH, .at = tms_lex_peek(parser)};
    tms_identifier name;
    const size_t size = tms_lex_identifier_at(expr.at, &name);
    expr.slot = tms_lex_variable(parser, name.text);
    if (expr.slot == TMS_NONE || parser->variables[expr.slot].kind != TMS_VARIABLE_TABLE) {
        tms_lex_expected(parser, "the name of a table", NULL);
    } else {
        parser->at += size;
    }
    return expr;
}

static tms_expr parse_call(tms_parser *parser, tms_expr_mode mode, const char *at,
                           const function *called) {
    tms_expr operands[2];
    tms_lex_require(parser, "(");
    tms_lex_open(parser);
    for (size_t i = 0; i < called->operand_count; i++) {
        if (i > 0) {
            tms_lex_require(parser, ",");
        }
        operands[i] = tms_expr_parse(parser, inside_brackets(mode));
    }
    const tms_expr call = called->operand_count == 0
                              ? parse_length(parser)
                              : combine(parser, called->op, at, operands, called->operand_count);
    tms_lex_close(parser, ")");
    return call;
}

static tms_expr parse_name(tms_parser *parser, tms_expr_mode mode) {
    const char *const at = parser->at;
    tms_identifier name;
    parser->at += tms_lex_identifier_at(at, &name);
    const size_t slot = tms_lex_variable(parser, name.text);
    for (size_t i = 0; (slot == TMS_NONE || *parser->at == '(') && i < FUNCTION_COUNT; i++) {
        if (tms_same_name(name.text, functions[i].name)) {
            return parse_call(parser, mode, at, &functions[i]);
        }
    }
    tms_expr expr = {.op = TMS_OP_VARIABLE, .at = at, .slot = slot};
    if (slot == TMS_NONE) {
        fail_unknown_name(parser, at, name.text, *parser->at == '(');
    } else if (parser->variables[slot].kind == TMS_VARIABLE_TABLE) {
        tms_lex_require(parser, "[");
        tms_lex_open(parser);
        const tms_expr index = tms_expr_parse(parser, TMS_EXPR_WHOLE);
        tms_lex_close(parser, "]");
        expr = combine(parser, TMS_OP_ENTRY, at, &index, 1);
        expr.slot = slot;
    } else if (parser->variables[slot].kind == TMS_VARIABLE_TIME) {
        expr.is_time = true;
        if (mode != TMS_EXPR_TIMED) {
            tms_lex_fail(parser, at, "'%s' is a time, and a plain number is needed here",
                         name.text);
        }
    }
    return expr;
}

static tms_expr parse_primary(tms_parser *parser, tms_expr_mode mode) {
    const char *const at = tms_lex_peek(parser);
    tms_expr operands[2];
    if (tms_lex_accept(parser, "(")) {
        tms_lex_open(parser);
        operands[0] = tms_expr_parse(parser, inside_brackets(mode));
        tms_lex_close(parser, ")");
    } else if (tms_lex_is_letter(*at)) {
        operands[0] = parse_name(parser, mode);
    } else {
        return tms_expr_parse_literal(parser, mode);
    }
    const tms_ps unit_ps = mode == TMS_EXPR_TIMED ? tms_expr_accept_time_unit(parser) : 0;
    if (unit_ps == 0) {
        return operands[0];
    }
    operands[1] = (tms_expr){.op = TMS_OP_CONSTANT, .is_time = true, .constant = (int64_t)unit_ps};
    return combine(parser, TMS_OP_MULTIPLY, at, operands, 2);
}

tms_expr tms_expr_parse_operand(tms_parser *parser, tms_expr_mode mode) {
    const char *const at = tms_lex_peek(parser);
    if (*at != '-' && *at != '!' && *at != '~') {
        return parse_primary(parser, mode);
    }
    parser->at++;
    tms_lex_within(parser, strspn(at, "-!~ \\\n"), TMS_SCRIPT_OPERATORS_MAX, "signs in a row");
    const tms_expr operand = tms_expr_parse_operand(parser, mode);
    const tms_op op = *at == '-' ? TMS_OP_NEGATE : *at == '!' ? TMS_OP_NOT : TMS_OP_INVERT;
    return combine(parser, op, at, &operand, 1);
}

static const binary_operator *operator_at(const char *text) {
    for (size_t i = 0; i < sizeof binary_operators / sizeof binary_operators[0]; i++) {
        if (strncmp(text, binary_operators[i].sign, strlen(binary_operators[i].sign)) == 0) {
            return &binary_operators[i];
        }
    }
    return NULL;
}

static const binary_operator *next_operator(tms_parser *parser, tms_expr_mode mode) {
    const char *const at = tms_lex_peek(parser);
    if (*at == '\0' || strchr("|&=!<>^+-*/%", *at) == NULL) {
        return NULL;
    }
    const bool is_next_item =
        mode == TMS_EXPR_ITEM && *at == '-' && (at[-1] == ' ' || at[-1] == '\n') && at[1] != ' ';
    const bool is_per_cent = mode == TMS_EXPR_REAL && *at == '%' && parser->brackets == 0;
    const bool is_tolerance = strncmp(at, "+-", 2) == 0 || strncmp(at, "+/-", 3) == 0;
    return is_next_item || is_per_cent || is_tolerance ? NULL : operator_at(at);
}

static tms_expr parse_binary(tms_parser *parser, tms_expr_mode mode, tms_expr left,
                             uint32_t above) {
    const binary_operator *found = next_operator(parser, mode);
    for (; found != NULL && found->precedence > above; found = next_operator(parser, mode)) {
        const char *const sign = parser->at;
        parser->at += strlen(found->sign);
        if (mode == TMS_EXPR_ITEM && found->op == TMS_OP_MULTIPLY) {
            tms_lex_fail(parser, sign,
                         "this '*' could repeat or multiply. Write (a+b)*n to repeat a value, or "
                         "(a+b*n) to multiply.");
        }
        const tms_expr next = tms_expr_parse_operand(parser, mode);
        const tms_expr operands[] = {left, parse_binary(parser, mode, next, found->precedence)};
        left = combine(parser, found->op, left.at, operands, 2);
    }
    return left;
}

tms_expr tms_expr_parse_rest(tms_parser *parser, tms_expr_mode mode, tms_expr first) {
    tms_expr operands[3] = {parse_binary(parser, mode, first, 0)};
    if (!tms_lex_accept(parser, "?")) {
        return operands[0];
    }
    tms_lex_open(parser);
    operands[1] = tms_expr_parse(parser, inside_brackets(mode));
    tms_lex_close(parser, ":");
    tms_lex_within(parser, ++parser->choices, TMS_SCRIPT_NESTING_MAX, "choices in a row");
    operands[2] = tms_expr_parse(parser, mode);
    parser->choices--;
    return combine(parser, TMS_OP_CHOICE, first.at, operands, 3);
}

tms_expr tms_expr_parse(tms_parser *parser, tms_expr_mode mode) {
    return tms_expr_parse_rest(parser, mode, tms_expr_parse_operand(parser, mode));
}

tms_expr tms_expr_parse_time(tms_parser *parser) {
    if (tms_lex_at_end(parser)) {
        tms_lex_expected(parser, "a time such as 5ms", NULL);
    }
    const tms_expr expr = tms_expr_parse(parser, TMS_EXPR_TIMED);
    if (!expr.is_time && !is_zero(&expr)) {
        tms_lex_fail(parser, expr.at, "this time needs a unit: ns, us, ms or s");
    }
    return expr;
}

bool tms_expr_is_update(const char *text) {
    const binary_operator *const found = operator_at(text);
    return found != NULL && found->op >= TMS_OP_ADD && found->op <= TMS_OP_XOR &&
           (text[strlen(found->sign)] == '=' || (found->op <= TMS_OP_SUBTRACT && text[1] == *text));
}

tms_expr tms_expr_parse_update(tms_parser *parser) {
    tms_expr operands[] = {tms_expr_parse_operand(parser, TMS_EXPR_TIMED),
                           {.op = TMS_OP_CONSTANT, .constant = 1}};
    const char *const sign = tms_lex_peek(parser);
    const binary_operator *const found = operator_at(sign);
    if (found == NULL) {
        return operands[0];
    }
    parser->at += strlen(found->sign) + 1;
    if (parser->at[-1] == '=') {
        operands[1] = tms_expr_parse(parser, TMS_EXPR_TIMED);
    }
    return combine(parser, found->op, sign, operands, 2);
}
