/* Works out the value of an expression. */
#include <inttypes.h>
#include <math.h>

#include "api/script/expression.h"

void tms_expr_prepare(tms_player *player) {
    const double turn = 6.283185307179586;
    for (size_t i = 0; i < sizeof player->sine; i++) {
        player->sine[i] = (uint8_t)(128 + 127.5 * sin(turn * (double)i / 256));
    }
}

void tms_expr_fail_range(tms_player *player, const char *at, int64_t value, int64_t most,
                         const char *what) {
    tms_play_fail(player, at, "%s must be from 0 to %" PRId64 ", and this is %" PRId64, what, most,
                  value);
}

int64_t tms_expr_ranged(tms_player *player, const tms_expr *expr, int64_t most, const char *what) {
    const int64_t value = tms_expr_value(player, expr);
    if (value < 0 || value > most) {
        tms_expr_fail_range(player, expr->at, value, most, what);
        return 0;
    }
    return value;
}

int64_t *tms_expr_entry(tms_player *player, const tms_expr *expr) {
    const tms_values *const table = &player->tables[expr->slot];
    if (table->count == 0) {
        tms_play_fail(player, expr->at, "this table is empty");
        return NULL;
    }
    return &table->items[tms_expr_ranged(player, expr->operands, (int64_t)table->count - 1,
                                         "an index into this table")];
}

/* The colour wheel in 256 steps from red through green and blue, as 0xRRGGBB. */
static int64_t hue(uint8_t angle) {
    const uint32_t position = angle * 6U;
    const uint32_t rising = position & 0xFF;
    const uint32_t falling = 255 - rising;
    const uint32_t sixths[] = {0xFF0000 | rising << 8,  0x00FF00 | falling << 16,
                               0x00FF00 | rising,       0x0000FF | falling << 8,
                               0x0000FF | rising << 16, 0xFF0000 | falling};
    return sixths[position >> 8];
}

/* The upper bits of a linear congruential sequence: the same in every run. */
static int64_t random_below(tms_player *player, const tms_expr *expr, int64_t bound) {
    if (bound <= 0) {
        tms_play_fail(player, expr->at, "random() needs a bound above 0");
        return 0;
    }
    uint64_t bits = 0;
    for (size_t half = 0; half < 2; half++) {
        player->random_state = player->random_state * UINT64_C(6364136223846793005) + 1;
        bits = bits << 32 | player->random_state >> 32;
    }
    return (int64_t)(bits % (uint64_t)bound);
}

/* Results are kept a little short of 2^63, so that a double can tell whether they fit. */
static bool fits(tms_player *player, const tms_expr *expr, double estimate) {
    if (fabs(estimate) < 9.2e18) {
        return true;
    }
    tms_play_fail(player, expr->at, "the result of this expression does not fit in 64 bits");
    return false;
}

static int64_t fail_division(tms_player *player, const tms_expr *expr) {
    tms_play_fail(player, expr->operands[1].at, "division by zero");
    return 0;
}

static int64_t unary(tms_player *player, const tms_expr *expr, int64_t a) {
    switch (expr->op) {
    case TMS_OP_NEGATE:
        return fits(player, expr, (double)a) ? -a : 0;
    case TMS_OP_ABS:
        return a < 0 && fits(player, expr, (double)a) ? -a : a;
    case TMS_OP_NOT:
        return a == 0;
    case TMS_OP_INVERT:
        return ~a;
    case TMS_OP_SIN8:
        return player->sine[(uint8_t)a];
    case TMS_OP_COS8:
        return player->sine[(uint8_t)((uint8_t)a + 64)];
    case TMS_OP_HUE:
        return hue((uint8_t)a);
    default:
        return random_below(player, expr, a);
    }
}

static int64_t shifted(tms_player *player, const tms_expr *expr, int64_t a, int64_t bits) {
    if (bits < 0 || bits > 62) {
        tms_expr_fail_range(player, expr->operands[1].at, bits, 62, "a shift");
        return 0;
    }
    if (expr->op == TMS_OP_SHIFT_RIGHT) {
        return a < 0 ? ~(~a >> bits) : a >> bits;
    }
    const int64_t factor = INT64_C(1) << bits;
    return fits(player, expr, (double)a * (double)factor) ? a * factor : 0;
}

static int64_t binary(tms_player *player, const tms_expr *expr, int64_t a, int64_t b) {
    switch (expr->op) {
    case TMS_OP_ADD:
        return fits(player, expr, (double)a + (double)b) ? a + b : 0;
    case TMS_OP_SUBTRACT:
        return fits(player, expr, (double)a - (double)b) ? a - b : 0;
    case TMS_OP_MULTIPLY:
        return fits(player, expr, (double)a * (double)b) ? a * b : 0;
    case TMS_OP_DIVIDE:
        return b == 0 ? fail_division(player, expr) : fits(player, expr, (double)a) ? a / b : 0;
    case TMS_OP_REMAINDER:
        return b == 0 ? fail_division(player, expr) : fits(player, expr, (double)a) ? a % b : 0;
    case TMS_OP_AND:
        return a & b;
    case TMS_OP_OR:
        return a | b;
    case TMS_OP_XOR:
        return a ^ b;
    case TMS_OP_MIN:
        return a < b ? a : b;
    case TMS_OP_MAX:
        return a > b ? a : b;
    case TMS_OP_EQUAL:
        return a == b;
    case TMS_OP_UNEQUAL:
        return a != b;
    case TMS_OP_LESS:
        return a < b;
    case TMS_OP_AT_MOST:
        return a <= b;
    case TMS_OP_MORE:
        return a > b;
    case TMS_OP_AT_LEAST:
        return a >= b;
    default:
        return shifted(player, expr, a, b);
    }
}

int64_t tms_expr_value(tms_player *player, const tms_expr *expr) {
    const tms_expr *const operands = expr->operands;
    player->steps++;
    switch (expr->op) {
    case TMS_OP_NONE:
        return 0;
    case TMS_OP_CONSTANT:
        return expr->constant;
    case TMS_OP_VARIABLE:
        return player->numbers[expr->slot];
    case TMS_OP_LENGTH:
        return (int64_t)player->tables[expr->slot].count;
    case TMS_OP_ENTRY: {
        const int64_t *const entry = tms_expr_entry(player, expr);
        return entry != NULL ? *entry : 0;
    }
    default:
        break;
    }
    const int64_t a = tms_expr_value(player, &operands[0]);
    switch (expr->op) {
    case TMS_OP_CHOICE:
        return tms_expr_value(player, &operands[a != 0 ? 1 : 2]);
    case TMS_OP_BOTH:
        return a != 0 && tms_expr_value(player, &operands[1]) != 0;
    case TMS_OP_EITHER:
        return a != 0 || tms_expr_value(player, &operands[1]) != 0;
    default:
        return expr->op < TMS_OP_ADD
                   ? unary(player, expr, a)
                   : binary(player, expr, a, tms_expr_value(player, &operands[1]));
    }
}

tms_ps tms_expr_time(tms_player *player, const tms_expr *expr) {
    const int64_t time_ps = tms_expr_value(player, expr);
    if (time_ps < 0 || (tms_ps)time_ps > TMS_TIME_MAX) {
        tms_play_fail(player, expr->at, "this time is %s",
                      time_ps < 0 ? "negative" : "longer than the limit of 100 days");
        return 0;
    }
    return (tms_ps)time_ps;
}

double tms_expr_real(tms_player *player, const tms_expr *expr) {
    if (expr->op == TMS_OP_FRACTION) {
        return expr->fraction;
    }
    if (expr->op == TMS_OP_NEGATE) {
        return -tms_expr_real(player, expr->operands);
    }
    if (expr->op < TMS_OP_ADD || expr->op > TMS_OP_DIVIDE) {
        return (double)tms_expr_value(player, expr);
    }
    player->steps++;
    const double a = tms_expr_real(player, &expr->operands[0]);
    const double b = tms_expr_real(player, &expr->operands[1]);
    const double result = expr->op == TMS_OP_ADD        ? a + b
                          : expr->op == TMS_OP_SUBTRACT ? a - b
                          : expr->op == TMS_OP_MULTIPLY ? a * b
                          : b != 0                      ? a / b
                                                        : (double)fail_division(player, expr);
    return fits(player, expr, result) ? result : 0;
}
