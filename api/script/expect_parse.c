/* Parses expect and allow. */
#include <string.h>

#include "api/script/expect.h"
#include "api/script/statements.h"

/* In the order of tms_expect_kind. */
static const char *const quantities[] = {"level", "duty",   "current", "peak", "on-time",
                                         "mean",  "levels", "refresh", NULL};
static const char *const pin_levels[] = {"low", "high", NULL};

enum { EQUAL, UNEQUAL };

static const tms_comparison comparisons[] = {
    {"", false, true, false},  {"!=", true, false, true}, {"<=", true, true, false},
    {">=", false, true, true}, {"<", true, false, false}, {">", false, false, true},
};

static const tms_comparison *parse_comparison(tms_parser *parser) {
    for (size_t i = UNEQUAL; i < sizeof comparisons / sizeof comparisons[0]; i++) {
        if (tms_lex_accept(parser, comparisons[i].sign)) {
            return &comparisons[i];
        }
    }
    tms_lex_choose(parser, (const char *[]){"==", "=", NULL});
    return &comparisons[EQUAL];
}

static double parse_unit(tms_parser *parser, tms_expect_kind kind) {
    static const char *const currents[] = {"ma",
                                           "a",
                                           "ua",
                                           "\xC2\xB5"
                                           "a",
                                           "\xCE\xBC"
                                           "a",
                                           NULL};
    static const double currents_ma[] = {1, 1e3, 1e-3, 1e-3, 1e-3};
    if (kind == TMS_EXPECT_DUTY) {
        return tms_lex_accept(parser, "%") ? 0.01 : 1;
    }
    if (kind == TMS_EXPECT_REFRESH) {
        const double unit_hz = tms_expr_accept_rate_unit(parser);
        return unit_hz > 0 ? unit_hz : 1;
    }
    const size_t unit = tms_lex_choose(parser, currents);
    return unit == TMS_NONE ? 1 : currents_ma[unit];
}

bool tms_expect_is_real(tms_expect_kind kind) {
    return kind == TMS_EXPECT_DUTY || kind == TMS_EXPECT_CURRENT || kind == TMS_EXPECT_PEAK ||
           kind == TMS_EXPECT_MEAN || kind == TMS_EXPECT_REFRESH;
}

static tms_quantity parse_quantity(tms_parser *parser, tms_expect_kind kind) {
    tms_quantity quantity = {.scale = 1};
    if (kind == TMS_EXPECT_ON_TIME) {
        quantity.value = tms_expr_parse_time(parser);
    } else if (tms_expect_is_real(kind)) {
        quantity.value = tms_expr_parse(parser, TMS_EXPR_REAL);
        quantity.scale = parse_unit(parser, kind);
    } else {
        quantity.value = tms_expr_parse(parser, TMS_EXPR_WHOLE);
    }
    return quantity;
}

static void set_relative_tolerance(tms_expectation *expect, double per_cent) {
    expect->tolerance.value = (tms_expr){.op = TMS_OP_FRACTION, .fraction = per_cent};
    expect->tolerance.scale = 0.01;
    expect->is_relative = true;
}

static void parse_tolerance(tms_parser *parser, tms_expectation *expect) {
    double per_cent = 0;
    const char *const start = tms_lex_peek(parser);
    const char *const end = tms_parse_number(start, &per_cent);
    parser->at = end != NULL ? end : start;
    if (end != NULL && tms_lex_accept(parser, "%")) {
        set_relative_tolerance(expect, per_cent);
    } else {
        parser->at = start;
        expect->tolerance = parse_quantity(parser, expect->kind);
    }
}

static void parse_wanted(tms_parser *parser, tms_expectation *expect) {
    static const char *const within[] = {"within", "+-", "+/-", "\xC2\xB1", NULL};
    tms_lex_accept(parser, "is");
    expect->comparison = parse_comparison(parser);
    const size_t level =
        expect->kind == TMS_EXPECT_PIN ? tms_lex_choose(parser, pin_levels) : TMS_NONE;
    if (level != TMS_NONE) {
        expect->wanted = (tms_quantity){{.op = TMS_OP_CONSTANT, .constant = (int64_t)level}, 1};
        return;
    }
    expect->wanted = parse_quantity(parser, expect->kind);
    if (tms_lex_choose(parser, within) != TMS_NONE) {
        parse_tolerance(parser, expect);
    } else if (tms_expect_is_real(expect->kind) && *expect->comparison->sign == '\0') {
        set_relative_tolerance(expect, 0.1);
    }
}

static const tms_rule *parse_rule(tms_parser *parser) {
    const char *const at = tms_lex_peek(parser);
    tms_error cause;
    const char *const name = tms_lex_text(parser, ",", "a rule such as i2c.low-short");
    const tms_rule *const rule = tms_rule_find(name, &cause);
    if (rule == NULL) {
        tms_lex_fail(parser, at, "%s", cause.message);
    }
    return rule;
}

/* What follows "expect no". */
static void parse_absence(tms_parser *parser, tms_expectation *expect) {
    static const char *const words[] = {"errors",   "error",   "findings", "finding",
                                        "warnings", "warning", NULL};
    const char *const at = tms_lex_peek(parser);
    const size_t word = tms_lex_choose(parser, words);
    if (word == TMS_NONE && at[strcspn(at, ". \n")] != '.') {
        tms_lex_expected(parser, "'findings', 'errors' or 'finding RULE'", words);
    }
    expect->kind = TMS_EXPECT_NO_FINDINGS;
    expect->least = word < 2 ? TMS_ERROR : TMS_WARNING;
    expect->rule = tms_lex_at_end(parser) ? NULL : parse_rule(parser);
}

static void parse_finding(tms_parser *parser, tms_expectation *expect, tms_severity least,
                          tms_severity most) {
    expect->kind = TMS_EXPECT_FINDING;
    expect->word = "count";
    expect->least = least;
    expect->most = most;
    expect->rule = parse_rule(parser);
    if (tms_lex_accept(parser, "count")) {
        parse_wanted(parser, expect);
    }
}

static bool accept_light(tms_parser *parser, tms_expectation *expect) {
    const size_t word = tms_lex_choose(parser, (const char *[]){"lit", "on", "dark", "off", NULL});
    if (word != TMS_NONE) {
        expect->kind = word < 2 ? TMS_EXPECT_LIT : TMS_EXPECT_DARK;
    }
    return word != TMS_NONE;
}

static void fail_quantity(tms_parser *parser, const tms_name *name) {
    if (name != NULL && tms_rule_find(name->text, NULL) != NULL) {
        tms_lex_fail(parser, name->at, "'%s' is a rule. Did you mean 'expect finding %s'?",
                     name->text, name->text);
    }
    tms_lex_expected(
        parser,
        "level, levels, lit, dark, duty, current, peak, on-time, mean or refresh after "
        "one name such as u2.GRID1.SEG1",
        quantities);
}

/* "[NAME] QUANTITY VALUE"; or "NAME high" for a pin and "NAME VALUE" for a register. */
static void parse_named(tms_parser *parser, tms_expectation *expect) {
    const char *const at = tms_lex_peek(parser);
    size_t kind = tms_lex_choose(parser, quantities);
    if (kind < TMS_EXPECT_LEVELS) {
        tms_lex_fail(parser, at, "name an LED first, as in 'expect GRID1.SEG1 %s ...'",
                     quantities[kind]);
    } else if (kind == TMS_NONE) {
        expect->name = tms_name_parse(parser, "an LED, 'pin', 'register', 'finding' or 'no'");
        tms_lex_accept(parser, "is");
        kind = tms_lex_choose(parser, quantities);
    }
    const char *const value = tms_lex_peek(parser);
    if (kind != TMS_NONE) {
        expect->kind = (tms_expect_kind)kind;
        expect->word = quantities[kind];
    } else if (accept_light(parser, expect)) {
        return;
    } else if (tms_lex_choose(parser, pin_levels) != TMS_NONE) {
        expect->kind = TMS_EXPECT_PIN;
        parser->at = value;
    } else if (tms_lex_at_end(parser) || tms_name_is_next(parser)) {
        fail_quantity(parser, expect->name);
    } else {
        expect->kind = TMS_EXPECT_REGISTER;
    }
    if (expect->kind == TMS_EXPECT_LEVELS) {
        expect->levels = tms_list_parse_some(parser, "the levels");
    } else {
        parse_wanted(parser, expect);
    }
}

static const void *parse_expect(tms_parser *parser) {
    tms_expectation expect = {.word = ""};
    parser->expect_count++;
    if (tms_lex_accept(parser, "no")) {
        parse_absence(parser, &expect);
    } else if (tms_lex_accept(parser, "finding") || tms_lex_accept(parser, "findings")) {
        parse_finding(parser, &expect, TMS_WARNING, TMS_ERROR);
    } else if (tms_lex_accept(parser, "error")) {
        parse_finding(parser, &expect, TMS_ERROR, TMS_ERROR);
    } else if (tms_lex_accept(parser, "warning")) {
        parse_finding(parser, &expect, TMS_WARNING, TMS_WARNING);
    } else if (tms_lex_accept(parser, "ack")) {
        expect.kind = TMS_EXPECT_ACK;
    } else if (tms_lex_accept(parser, "nack")) {
        expect.kind = TMS_EXPECT_NACK;
    } else {
        const size_t word =
            tms_lex_choose(parser, (const char *[]){"pin", "register", "reg", NULL});
        if (word == TMS_NONE) {
            parse_named(parser, &expect);
        } else {
            expect.kind = word == 0 ? TMS_EXPECT_PIN : TMS_EXPECT_REGISTER;
            expect.name = tms_name_parse(parser, "a name");
            parse_wanted(parser, &expect);
        }
    }
    return tms_lex_keep(parser, &expect, sizeof expect);
}

typedef struct allowance {
    const tms_rule *rule;
    const struct allowance *next;
} allowance;

static const void *parse_allow(tms_parser *parser) {
    const allowance *list = NULL;
    do {
        const allowance one = {.rule = parse_rule(parser), .next = list};
        list = tms_lex_keep(parser, &one, sizeof one);
        tms_lex_accept(parser, ",");
    } while (!tms_lex_at_end(parser));
    return list;
}

static void play_allow(tms_player *player, const void *list) {
    for (const allowance *one = list; one != NULL && tms_play_spend(player, 64); one = one->next) {
        tms_play_check(player, player->statement->at, tms_allow(player->board, one->rule->name));
    }
}

const tms_verb *tms_expect_verbs(void) {
    static const tms_verb verbs[] = {
        {"expect", parse_expect, tms_expect_play, false},
        {"allow", parse_allow, play_allow, false},
        {0},
    };
    return verbs;
}
