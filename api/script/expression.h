/* Expressions: C's integer arithmetic, with times as a type of their own. */
#ifndef TMS_SCRIPT_EXPRESSION_H
#define TMS_SCRIPT_EXPRESSION_H

#include "api/script/parser.h"
#include "api/script/player.h"

typedef enum {
    TMS_OP_NONE, /* an argument that was left out */
    TMS_OP_CONSTANT,
    TMS_OP_FRACTION,
    TMS_OP_VARIABLE,
    TMS_OP_LENGTH,
    TMS_OP_CHOICE,
    TMS_OP_BOTH,
    TMS_OP_EITHER,
    /* Of one operand: */
    TMS_OP_ENTRY,
    TMS_OP_NEGATE,
    TMS_OP_NOT,
    TMS_OP_INVERT,
    TMS_OP_ABS,
    TMS_OP_SIN8,
    TMS_OP_COS8,
    TMS_OP_HUE,
    TMS_OP_RANDOM,
    /* Of two: */
    TMS_OP_ADD,
    TMS_OP_SUBTRACT,
    TMS_OP_MULTIPLY,
    TMS_OP_DIVIDE,
    TMS_OP_REMAINDER,
    TMS_OP_SHIFT_LEFT,
    TMS_OP_SHIFT_RIGHT,
    TMS_OP_AND,
    TMS_OP_OR,
    TMS_OP_XOR,
    TMS_OP_MIN,
    TMS_OP_MAX,
    TMS_OP_EQUAL,
    TMS_OP_UNEQUAL,
    TMS_OP_LESS,
    TMS_OP_AT_MOST,
    TMS_OP_MORE,
    TMS_OP_AT_LEAST,
} tms_op;

typedef struct tms_expr {
    tms_op op;
    bool is_time; /* in picoseconds */
    bool has_fraction;
    uint16_t operators;
    const char *at;
    union {
        int64_t constant;
        double fraction;
        size_t slot;
    };
    const struct tms_expr *operands;
} tms_expr;

/* What may be written in a place. */
typedef enum {
    TMS_EXPR_WHOLE,
    TMS_EXPR_ITEM,  /* in a list, where '*' repeats and " -1" is the next value */
    TMS_EXPR_TIMED, /* whole numbers and times */
    TMS_EXPR_REAL,  /* fractions too, and a unit may follow */
} tms_expr_mode;

tms_expr tms_expr_parse(tms_parser *parser, tms_expr_mode mode);
tms_expr tms_expr_parse_time(tms_parser *parser);
/* A number, name or bracket, without the operators that may follow. */
tms_expr tms_expr_parse_operand(tms_parser *parser, tms_expr_mode mode);
/* The rest of an expression that began with the operand `first`. */
tms_expr tms_expr_parse_rest(tms_parser *parser, tms_expr_mode mode, tms_expr first);
/* Whether "+=", "<<=", "++" or their like is at `text`. */
bool tms_expr_is_update(const char *text);
/* A variable and such an update, as the variable's new value. */
tms_expr tms_expr_parse_update(tms_parser *parser);
tms_expr tms_expr_parse_literal(tms_parser *parser, tms_expr_mode mode);
/* Takes a unit of time if one is next, and returns its length, else 0. */
tms_ps tms_expr_accept_time_unit(tms_parser *parser);
/* Takes a unit such as "kHz" if one is next, and returns it in hertz, else 0. */
double tms_expr_accept_rate_unit(tms_parser *parser);

/* These give 0 after an error. */
int64_t tms_expr_value(tms_player *player, const tms_expr *expr);
int64_t tms_expr_ranged(tms_player *player, const tms_expr *expr, int64_t most, const char *what);
tms_ps tms_expr_time(tms_player *player, const tms_expr *expr);
double tms_expr_real(tms_player *player, const tms_expr *expr);
/* The entry of a table that a TMS_OP_ENTRY names, or NULL. */
int64_t *tms_expr_entry(tms_player *player, const tms_expr *expr);

/* Fails with "WHAT must be from 0 to MOST". */
void tms_expr_fail_range(tms_player *player, const char *at, int64_t value, int64_t most,
                         const char *what);
void tms_expr_prepare(tms_player *player);

#endif
