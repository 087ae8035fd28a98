/* Checks expectations against the board, and words the ones that fail. */
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "api/script/expect.h"

enum { CHIP_STEPS = 256 };

static void record(tms_player *player, bool holds, const char *format, ...) TMS_PRINTF(3, 4);

static void record(tms_player *player, bool holds, const char *format, ...) {
    tms_script *const script = player->script;
    tms_expectations *const totals = &script->expectations;
    if (player->status != TMS_OK) {
        return;
    }
    totals->checked++;
    totals->failed += holds ? 0 : 1;
    if (holds || totals->failure_count == TMS_SCRIPT_FAILURES_KEPT) {
        return;
    }
    char *const message = script->messages[totals->failure_count];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof script->messages[0], format, arguments);
    va_end(arguments);
    tms_make_printable(message);
    script->failures[totals->failure_count++] = (tms_failed_expectation){
        .origin = player->statement->origin, .time_ps = tms_now(player->board), .message = message};
}

static double quantity_value(tms_player *player, const tms_quantity *quantity, bool is_whole) {
    return is_whole ? (double)tms_expr_value(player, &quantity->value)
                    : tms_expr_real(player, &quantity->value) * quantity->scale;
}

static tms_words in_words(tms_expect_kind kind, double value) {
    tms_words words;
    if (kind == TMS_EXPECT_ON_TIME) {
        snprintf(words.text, sizeof words.text, "%.15g ns", value / 1000);
    } else if (kind == TMS_EXPECT_PIN && (value == 0 || value == 1)) {
        snprintf(words.text, sizeof words.text, "%s", value == 0 ? "low" : "high");
    } else if (kind == TMS_EXPECT_REGISTER && value > 9 && value <= UINT32_MAX) {
        snprintf(words.text, sizeof words.text, "%.0f (0x%02" PRIX32 ")", value, (uint32_t)value);
    } else {
        const bool is_current =
            kind == TMS_EXPECT_CURRENT || kind == TMS_EXPECT_PEAK || kind == TMS_EXPECT_MEAN;
        const char *const unit = is_current ? " mA" : kind == TMS_EXPECT_REFRESH ? " Hz" : "";
        snprintf(words.text, sizeof words.text, "%.7g%s", value, unit);
    }
    /* The host program's locale may have written a decimal comma. */
    char *const comma = strchr(words.text, ',');
    if (comma != NULL) {
        *comma = '.';
    }
    return words;
}

static void compare(tms_player *player, const tms_expectation *expect, const char *subject,
                    double found) {
    const tms_expect_kind kind = expect->kind;
    const bool is_whole = !tms_expect_is_real(kind);
    const double wanted = quantity_value(player, &expect->wanted, is_whole);
    const double tolerance =
        fabs(quantity_value(player, &expect->tolerance, is_whole && !expect->is_relative) *
             (expect->is_relative ? wanted : 1));
    const double rounding = is_whole ? 0 : fabs(wanted) * 1e-9;
    const tms_comparison *const comparison = expect->comparison;
    const bool holds = fabs(found - wanted) <= tolerance + rounding ? comparison->if_equal
                       : found < wanted                             ? comparison->if_below
                                                                    : comparison->if_above;
    if (holds) {
        record(player, true, "holds");
        return;
    }
    record(player, false, "expected %s %s%s%s%s%s%s%s, found %s", subject, expect->word,
           *expect->word != '\0' ? " " : "", comparison->sign, *comparison->sign != '\0' ? " " : "",
           in_words(kind, wanted).text, tolerance > 0 ? " within " : "",
           tolerance > 0 ? in_words(kind, tolerance).text : "", in_words(kind, found).text);
}

/* Puts the chip in use in front of a name. */
static tms_spelling on_chip_in_use(const tms_player *player, const char *name) {
    tms_spelling full;
    snprintf(full.text, sizeof full.text, "u%zu.%s", player->chip + 1, name);
    return full;
}

static tms_status find_led(tms_player *player, const char *name, size_t *chip, size_t *led) {
    const tms_spelling full = on_chip_in_use(player, name);
    return tms_led_find(player->board, full.text, chip, led) == TMS_OK
               ? TMS_OK
               : tms_led_find(player->board, name, chip, led);
}

static double measured_light(tms_player *player, tms_expect_kind kind, size_t chip, size_t led) {
    if (player->measure_start_ps == TMS_NEVER) {
        tms_play_fail(player, player->statement->at,
                      "no light has been measured. Put 'measure 10ms' before this line.");
        return 0;
    }
    tms_light lights[TMS_LEDS_MAX];
    tms_light_read(player->board, chip, lights);
    const tms_ps interval_ps = tms_now(player->board) - player->measure_start_ps;
    if (kind == TMS_EXPECT_ON_TIME) {
        return (double)lights[led].on_ps;
    }
    return interval_ps > 0 ? lights[led].charge_ma_ps / (double)interval_ps : 0;
}

static void check_led(tms_player *player, const tms_expectation *expect, const char *name) {
    size_t chip = 0;
    size_t led = 0;
    if (!tms_play_check(player, expect->name->at, find_led(player, name, &chip, &led))) {
        return;
    }
    if (expect->kind == TMS_EXPECT_ON_TIME || expect->kind == TMS_EXPECT_MEAN) {
        compare(player, expect, name, measured_light(player, expect->kind, chip, led));
        return;
    }
    tms_led leds[TMS_LEDS_MAX];
    tms_leds(player->board, chip, leds);
    if (expect->kind == TMS_EXPECT_LIT) {
        record(player, leds[led].duty > 0, "expected %s lit, found it dark, with level %u", name,
               (unsigned)leds[led].level);
        return;
    }
    if (expect->kind == TMS_EXPECT_DARK) {
        record(player, leds[led].duty == 0, "expected %s dark, found it lit, with level %u", name,
               (unsigned)leds[led].level);
        return;
    }
    const double found[] = {[TMS_EXPECT_LEVEL] = leds[led].level,
                            [TMS_EXPECT_DUTY] = leds[led].duty,
                            [TMS_EXPECT_CURRENT] = leds[led].current_ma,
                            [TMS_EXPECT_PEAK] = leds[led].peak_ma};
    compare(player, expect, name, found[expect->kind]);
}

/* The levels run on from `led` of `chip` into the chips after it. */
static void compare_levels(tms_player *player, const tms_values *wanted, size_t chip, size_t led) {
    char first[256] = "";
    size_t wrong = 0;
    for (size_t i = 0; i < wanted->count && tms_play_spend(player, CHIP_STEPS); chip++, led = 0) {
        if (chip == tms_chip_count(player->board)) {
            tms_play_fail(player, player->statement->at, "there are %zu levels here for %zu LEDs",
                          wanted->count, i);
            return;
        }
        tms_led leds[TMS_LEDS_MAX];
        const size_t count = tms_leds(player->board, chip, leds);
        for (; led < count && i < wanted->count; led++, i++) {
            if (leds[led].level != wanted->items[i] && wrong++ == 0) {
                char name[32];
                tms_led_name(tms_chip_type(player->board, chip), led, name, sizeof name);
                snprintf(first, sizeof first, "expected %s.%s level %" PRId64 ", found %d",
                         tms_chip_name(player->board, chip), name, wanted->items[i],
                         leds[led].level);
            }
        }
    }
    record(player, wrong == 0, "%s (wrong levels: %zu of %zu)", first, wrong, wanted->count);
}

static void check_levels(tms_player *player, const tms_expectation *expect, const char *name) {
    size_t chip = player->chip;
    size_t led = 0;
    if (expect->name != NULL && tms_chip_find(player->board, name, &chip) != TMS_OK) {
        tms_play_check(player, expect->name->at, find_led(player, name, &chip, &led));
    }
    if (tms_list_values(player, expect->levels, (tms_value_kind){"a level", 255}, &player->list)) {
        compare_levels(player, &player->list, chip, led);
    }
}

static void check_refresh(tms_player *player, const tms_expectation *expect) {
    const size_t chip = expect->name != NULL ? tms_name_chip(player, expect->name) : player->chip;
    tms_chip_state state;
    if (player->status == TMS_OK &&
        tms_play_check(player, player->statement->at,
                       tms_chip_state_get(player->board, chip, &state))) {
        compare(player, expect, tms_chip_name(player->board, chip), state.refresh_hz);
    }
}

static void check_pin(tms_player *player, const tms_expectation *expect, const char *name) {
    int32_t level = tms_pin_get(player->board, on_chip_in_use(player, name).text);
    level = level < 0 ? tms_pin_get(player->board, name) : level;
    if (tms_play_check(player, expect->name->at, level < 0 ? TMS_ERR_ARGUMENT : TMS_OK)) {
        compare(player, expect, name, level);
    }
}

static void check_register(tms_player *player, const tms_expectation *expect, const char *name) {
    const char *const at = expect->name->at;
    const char *const dot = strchr(name, '.');
    size_t chip = player->chip;
    size_t led = 0;
    uint32_t value = 0;
    tms_status status = TMS_OK;
    if (dot != NULL) {
        tms_spelling owner;
        snprintf(owner.text, sizeof owner.text, "%.*s", (int)(dot - name), name);
        status = tms_chip_find(player->board, owner.text, &chip);
    }
    if (status == TMS_OK) {
        status = tms_register_get(player->board, chip, dot != NULL ? dot + 1 : name, &value);
    }
    if (status == TMS_OK) {
        compare(player, expect, name, value);
        return;
    }
    tms_error cause;
    tms_fail(&cause, status, "%s", tms_board_error(player->board));
    if (find_led(player, name, &chip, &led) == TMS_OK) {
        tms_play_fail(player, at, "'%s' is an LED. Did you mean '%s level ...'?", name, name);
    } else if (tms_pin_get(player->board, name) >= 0) {
        tms_play_fail(player, at, "'%s' is a pin. Did you mean 'pin %s ...'?", name, name);
    }
    tms_play_fail_as(player, at, status, cause.message);
}

static void check_finding(tms_player *player, const tms_expectation *expect) {
    size_t total = 0;
    const tms_finding *const findings = tms_findings(player->board, &total);
    uint64_t count = 0;
    for (size_t i = 0; i < total; i++) {
        const bool counts =
            findings[i].severity >= expect->least && findings[i].severity <= expect->most;
        count += findings[i].rule == expect->rule && counts ? findings[i].count : 0;
    }
    if (expect->comparison != NULL) {
        compare(player, expect, expect->rule->name, (double)count);
    } else {
        record(player, count > 0, "expected the %s %s, found none",
               expect->least == expect->most ? tms_severity_name(expect->least) : "finding",
               expect->rule->name);
    }
    tms_play_check(player, player->statement->at, tms_allow(player->board, expect->rule->name));
}

static void check_absence(tms_player *player, const tms_expectation *expect) {
    const bool is_errors = expect->least == TMS_ERROR;
    size_t total = 0;
    const tms_finding *const findings = tms_findings(player->board, &total);
    for (const tms_finding *found = findings; total > 0; total--, found++) {
        if (found->severity >= expect->least &&
            (expect->rule != NULL ? found->rule == expect->rule : !found->allowed)) {
            record(player, false, "expected no %s, found %s: %s",
                   expect->rule != NULL ? "such finding"
                   : is_errors          ? "errors"
                                        : "findings",
                   found->rule->name, found->message);
            return;
        }
    }
    record(player, true, "holds");
}

static void check_answer(tms_player *player, bool wants_ack) {
    if (!player->has_i2c_answer) {
        tms_play_fail(player, player->statement->at, "no I2C byte has been sent yet");
    }
    record(player, player->was_acknowledged == wants_ack, "expected %s, found %s",
           wants_ack ? "an ACK" : "a NACK", wants_ack ? "a NACK" : "an ACK");
}

void tms_expect_play(tms_player *player, const void *arguments) {
    const tms_expectation *const expect = arguments;
    const tms_spelling name = tms_name_spell(player, expect->name);
    const size_t chips = expect->kind >= TMS_EXPECT_FINDING ? tms_chip_count(player->board) : 1;
    if (!tms_play_spend(player, CHIP_STEPS * chips)) {
        return;
    }
    switch (expect->kind) {
    case TMS_EXPECT_LEVELS:
        check_levels(player, expect, name.text);
        break;
    case TMS_EXPECT_REFRESH:
        check_refresh(player, expect);
        break;
    case TMS_EXPECT_PIN:
        check_pin(player, expect, name.text);
        break;
    case TMS_EXPECT_REGISTER:
        check_register(player, expect, name.text);
        break;
    case TMS_EXPECT_FINDING:
        check_finding(player, expect);
        break;
    case TMS_EXPECT_NO_FINDINGS:
        check_absence(player, expect);
        break;
    case TMS_EXPECT_ACK:
    case TMS_EXPECT_NACK:
        check_answer(player, expect->kind == TMS_EXPECT_ACK);
        break;
    default:
        check_led(player, expect, name.text);
        break;
    }
}
