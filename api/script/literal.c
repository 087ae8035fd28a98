/* Numbers, characters and units as they are written in a script. */
#include <stdio.h>
#include <string.h>

#include "api/script/expression.h"

static const char *skip_digits(const char *text) {
    return text + strspn(text, "0123456789");
}

/* Unlike tms_parse_number(), this leaves the dots of "0..9" alone. */
static const char *end_of_decimal(const char *text) {
    const char *end = skip_digits(text);
    if (*end == '.' && tms_lex_is_digit(end[1])) {
        end = skip_digits(end + 1);
    }
    if (*end == 'e' || *end == 'E') {
        const char *const exponent = end + (end[1] == '-' || end[1] == '+' ? 2 : 1);
        end = tms_lex_is_digit(*exponent) ? skip_digits(exponent) : end;
    }
    return end;
}

tms_ps tms_expr_accept_time_unit(tms_parser *parser) {
    const char *const at = tms_lex_peek(parser);
    if (!tms_lex_is_letter(*at)) {
        return 0;
    }
    tms_identifier unit;
    const size_t size = tms_lex_identifier_at(at, &unit);
    char one[sizeof unit.text + 2];
    snprintf(one, sizeof one, "1 %s", unit.text);
    tms_ps unit_ps = 0;
    if (tms_parse_time(one, &unit_ps, NULL) != TMS_OK) {
        return 0;
    }
    parser->at += size;
    return unit_ps;
}

double tms_expr_accept_rate_unit(tms_parser *parser) {
    const char *const at = tms_lex_peek(parser);
    const size_t size = strcspn(at, " \n;,}");
    char one[32];
    snprintf(one, sizeof one, "1 %.*s", (int)size, at);
    double unit_hz = 0;
    if (size == 0 || tms_parse_rate(one, &unit_hz, NULL) != TMS_OK) {
        return 0;
    }
    parser->at += size;
    return unit_hz;
}

static bool accept_time(tms_parser *parser, tms_expr *literal) {
    const char *const end = end_of_decimal(literal->at);
    parser->at = end;
    const char *const unit = tms_lex_peek(parser);
    if (tms_expr_accept_time_unit(parser) == 0) {
        return false;
    }
    char text[128];
    snprintf(text, sizeof text, "%.*s%.*s", (int)(end - literal->at), literal->at,
             (int)(parser->at - unit), unit);
    tms_ps time_ps = 0;
    tms_error cause;
    if (tms_parse_time(text, &time_ps, &cause) != TMS_OK) {
        tms_lex_fail(parser, literal->at, "%s", cause.message);
    }
    literal->is_time = true;
    literal->constant = (int64_t)time_ps;
    return true;
}

static int64_t digit_value(char c) {
    const char small = (char)(c | 0x20);
    return tms_lex_is_digit(c) ? c - '0' : small >= 'a' && small <= 'f' ? small - 'a' + 10 : 16;
}

static int64_t base_of(const char *text) {
    if (*text != '0') {
        return 10;
    }
    const int64_t base = (text[1] | 0x20) == 'x' ? 16 : (text[1] | 0x20) == 'b' ? 2 : 10;
    return base != 10 && digit_value(text[2]) < base ? base : 10;
}

/* The datasheets' "0Fh". */
static bool has_hex_suffix(const char *text) {
    const char *const end = text + strspn(text, "0123456789abcdefABCDEF");
    return (*end | 0x20) == 'h' && !tms_lex_is_letter(end[1]) && !tms_lex_is_digit(end[1]);
}

static int64_t read_whole(tms_parser *parser, const char *start) {
    const bool is_suffixed = has_hex_suffix(start);
    const int64_t base = is_suffixed ? 16 : base_of(start);
    const char *c = start + (base == 10 || is_suffixed ? 0 : 2);
    int64_t value = 0;
    for (; digit_value(*c) < base || *c == '_'; c++) {
        if (value > (INT64_MAX - 15) / base) {
            tms_lex_fail(parser, start, "this number does not fit in 64 bits");
            return 0;
        }
        value = *c == '_' ? value : value * base + digit_value(*c);
    }
    parser->at = c + (is_suffixed ? 1 : 0);
    if (!is_suffixed && tms_lex_is_letter(*c)) {
        tms_lex_choose(parser, (const char *[]){"u", "l", "ul", NULL});
    }
    if (base == 10 && *start == '0' && value > 7) {
        tms_lex_fail(parser, start,
                     "'%.*s' could be decimal, octal or hexadecimal. Drop the leading zero, or "
                     "write 0x in front.",
                     (int)(c - start), start);
    }
    return value;
}

static void read_fraction(tms_parser *parser, tms_expr *literal, tms_expr_mode mode) {
    const char *const end = end_of_decimal(literal->at);
    char text[64];
    snprintf(text, sizeof text, "%.*s", (int)(end - literal->at), literal->at);
    parser->at = end;
    literal->op = TMS_OP_FRACTION;
    literal->has_fraction = true;
    if (mode != TMS_EXPR_REAL) {
        tms_lex_fail(parser, literal->at, "'%s' is not a whole number%s", text,
                     mode == TMS_EXPR_TIMED ? ", nor a time such as 1.5ms" : "");
    } else if (tms_parse_number(text, &literal->fraction) == NULL) {
        tms_lex_fail(parser, literal->at, "'%s' is too large", text);
    }
}

tms_expr tms_expr_parse_literal(tms_parser *parser, tms_expr_mode mode) {
    const char *const at = tms_lex_peek(parser);
    tms_expr literal = {.op = TMS_OP_CONSTANT, .at = at};
    if (*at == '\'' && at[1] != '\0' && at[2] == '\'') {
        literal.constant = (uint8_t)at[1];
        parser->at += 3;
        return literal;
    }
    if (!tms_lex_is_digit(*at) && !(*at == '.' && tms_lex_is_digit(at[1]))) {
        tms_lex_expected(parser, "a value", NULL);
        return literal;
    }
    if (mode == TMS_EXPR_TIMED && accept_time(parser, &literal)) {
        return literal;
    }
    if (end_of_decimal(at) != skip_digits(at) && !has_hex_suffix(at)) {
        read_fraction(parser, &literal, mode);
        return literal;
    }
    literal.constant = read_whole(parser, at);
    if (tms_lex_is_digit(*parser->at) ||
        (mode != TMS_EXPR_REAL && tms_lex_is_letter(*parser->at))) {
        tms_identifier word;
        tms_lex_identifier_at(at, &word);
        tms_lex_fail(parser, at, "'%s' is not a number. Write one as 63, 0x3F or 0b111111%s.",
                     word.text,
                     mode == TMS_EXPR_TIMED ? ", or a time as 400ns, 5us, 20ms or 2s" : "");
    }
    return literal;
}
