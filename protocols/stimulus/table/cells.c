#include "protocols/stimulus/table/cells.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { POWER_MAX = 18 };

static const uint64_t powers_of_ten[POWER_MAX + 1] = {
    1,
    10,
    100,
    1000,
    10000,
    100000,
    1000000,
    10000000,
    100000000,
    1000000000,
    10000000000,
    100000000000,
    1000000000000,
    10000000000000,
    100000000000000,
    1000000000000000,
    10000000000000000,
    100000000000000000,
    1000000000000000000,
};

typedef struct {
    uint64_t digits;
    int32_t exponent;
    bool is_negative;
} decimal;

static bool take(tms_span *text, char c) {
    const bool is_there = text->size > 0 && text->text[0] == c;
    *text = tms_span_from(*text, is_there ? 1 : 0);
    return is_there;
}

/* Returns whether it was a minus. */
static bool take_sign(tms_span *text) {
    static const char typeset_minus[] = "\xE2\x88\x92";
    if (text->size >= 3 && memcmp(text->text, typeset_minus, 3) == 0) {
        *text = tms_span_from(*text, 3);
        return true;
    }
    return !take(text, '+') && take(text, '-');
}

/* Appends digits to `number`, dropping those that do not fit, and returns how many there were. */
static size_t take_digits(tms_span *text, decimal *number, bool is_fraction) {
    uint64_t digits = number->digits;
    size_t size = 0;
    int32_t kept = 0;
    for (; size < text->size && tms_is_digit(text->text[size]); size++) {
        if (digits < powers_of_ten[POWER_MAX]) {
            digits = digits * 10 + (uint64_t)(text->text[size] - '0');
            kept++;
        }
    }
    number->digits = digits;
    number->exponent += is_fraction ? -kept : (int32_t)size - kept;
    *text = tms_span_from(*text, size);
    return size;
}

/* Leaves in `text` what follows the number. */
static bool take_decimal(tms_span *text, decimal *number) {
    enum { EXPONENT_MAX = 999 };
    *number = (decimal){.is_negative = take_sign(text)};
    size_t size = take_digits(text, number, false);
    if (take(text, '.') || take(text, ',')) {
        size += take_digits(text, number, true);
    }
    if (size == 0 || !(take(text, 'e') || take(text, 'E'))) {
        return size > 0;
    }
    decimal power = {.is_negative = take_sign(text)};
    size = take_digits(text, &power, false);
    const int32_t exponent = power.digits < EXPONENT_MAX ? (int32_t)power.digits : EXPONENT_MAX;
    number->exponent += power.is_negative ? -exponent : exponent;
    return size > 0;
}

static double scaled(uint64_t digits, int32_t exponent) {
    if (exponent <= 0 && exponent >= -POWER_MAX) {
        return (double)digits / (double)powers_of_ten[-exponent];
    }
    return digits == 0 ? 0 : (double)digits * pow(10, exponent);
}

bool tms_cell_number(tms_span cell, double *value) {
    decimal number;
    if (!take_decimal(&cell, &number) || cell.size > 0) {
        return false;
    }
    *value = scaled(number.digits, number.exponent) * (number.is_negative ? -1 : 1);
    return fabs(*value) < HUGE_VAL;
}

tms_cell_kind tms_cell_kind_of(tms_span cell) {
    static const char *const words[] = {
        [TMS_CELL_LOW] = "l|low|false",
        [TMS_CELL_HIGH] = "h|high|true",
        [TMS_CELL_FLOATING] = "z",
        [TMS_CELL_UNKNOWN] = "x|u",
    };
    if (cell.size == 1 && (cell.text[0] == '0' || cell.text[0] == '1')) {
        return cell.text[0] == '0' ? TMS_CELL_LOW : TMS_CELL_HIGH;
    }
    double value = 0;
    if (tms_cell_number(cell, &value)) {
        return value == 0 ? TMS_CELL_LOW : value == 1 ? TMS_CELL_HIGH : TMS_CELL_NUMBER;
    }
    for (tms_cell_kind kind = TMS_CELL_LOW; kind <= TMS_CELL_UNKNOWN; kind++) {
        if (tms_span_is(cell, words[kind])) {
            return kind;
        }
    }
    return cell.size == 0 ? TMS_CELL_EMPTY : TMS_CELL_TEXT;
}

bool tms_cell_integer(tms_span cell, uint32_t radix, uint32_t *value) {
    static const char digits[] = "0123456789abcdef";
    const bool is_hex = tms_span_starts(cell, "0x");
    const bool has_prefix = is_hex || (radix != 16 && tms_span_starts(cell, "0b"));
    if (has_prefix) {
        radix = is_hex ? 16 : 2;
        cell = tms_span_trim(tms_span_from(cell, 2), " ");
    }
    uint64_t sum = 0;
    for (size_t i = 0; i < cell.size; i++) {
        const char c = cell.text[i];
        if (c == ' ' && radix == 2) {
            continue;
        }
        const char *const digit = memchr(digits, c >= 'A' ? c | 0x20 : c, radix);
        if (digit == NULL || (sum = sum * radix + (uint64_t)(digit - digits)) > UINT32_MAX) {
            return false;
        }
    }
    *value = (uint32_t)sum;
    return cell.size > 0;
}

tms_tick tms_tick_of_rate(double rate_hz) {
    if (!(rate_hz >= 1e-3 && rate_hz <= 1e12)) {
        return (tms_tick){0};
    }
    const uint64_t millihertz = (uint64_t)llround(rate_hz * 1000);
    return millihertz % 1000 == 0 ? (tms_tick){TMS_S(1), millihertz / 1000}
                                  : (tms_tick){TMS_S(1000), millihertz};
}

tms_tick tms_tick_of_unit(tms_span word) {
    /* The short names are tms_parse_time()'s, but for a capital mu and femtoseconds. */
    static const struct {
        const char *names;
        tms_tick tick;
    } units[] = {
        {"sec|secs|second|seconds", {TMS_S(1), 1}},
        {"msec|millis|millisecond|milliseconds", {TMS_MS(1), 1}},
        {"usec|micros|microsecond|microseconds|\xCE\x9Cs", {TMS_US(1), 1}},
        {"nsec|nanosecond|nanoseconds", {TMS_NS(1), 1}},
        {"psec|picosecond|picoseconds", {1, 1}},
        {"fs|femtosecond|femtoseconds", {1, 1000}},
    };
    for (size_t i = 0; i < sizeof units / sizeof units[0]; i++) {
        if (tms_span_is(word, units[i].names)) {
            return units[i].tick;
        }
    }
    char one[8];
    tms_ps unit_ps = 0;
    snprintf(one, sizeof one, "1%.*s", (int)word.size, word.text);
    const bool is_unit = word.size > 0 && word.size <= 3 && !tms_is_digit(one[1]) &&
                         one[1] != '.' && tms_parse_time(one, &unit_ps, NULL) == TMS_OK;
    return is_unit ? (tms_tick){unit_ps, 1} : (tms_tick){0};
}

static tms_stamp stamp_of(decimal number) {
    const uint64_t huge = TMS_STAMP_HUGE;
    uint64_t whole = 0;
    double fraction = 0;
    if (number.exponent == 0 || number.digits == 0) {
        whole = number.digits;
    } else if (number.exponent > 0) {
        const bool fits =
            number.exponent <= POWER_MAX && number.digits <= huge / powers_of_ten[number.exponent];
        whole = fits ? number.digits * powers_of_ten[number.exponent] : huge;
    } else if (number.exponent >= -POWER_MAX) {
        whole = number.digits / powers_of_ten[-number.exponent];
        fraction = scaled(number.digits % powers_of_ten[-number.exponent], number.exponent);
    } else {
        fraction = scaled(number.digits, number.exponent);
    }
    const int64_t size = (int64_t)(whole < huge ? whole : huge);
    return number.is_negative ? (tms_stamp){-size, -fraction} : (tms_stamp){size, fraction};
}

/* A field of a date: exactly `size` digits, then one of the characters in `ends` if any. */
static bool take_field(tms_span *text, size_t size, const char *ends, int64_t *value) {
    decimal number = {0};
    if (take_digits(text, &number, false) != size) {
        return false;
    }
    *value = (int64_t)number.digits;
    return ends[0] == '\0' || take(text, ends[0]) || (ends[1] != '\0' && take(text, ends[1]));
}

/* "2024-05-17T09:30:00.000001250+02:00". The zone is taken to be the same in every row. */
static bool read_date(tms_span text, tms_stamp *stamp) {
    enum { YEAR, MONTH, DAY, HOUR, MINUTE, SECOND, FIELDS };
    static const char *const ends[FIELDS] = {"-", "-", "T ", ":", ":", ""};
    int64_t field[FIELDS];
    for (size_t i = 0; i < FIELDS; i++) {
        if (!take_field(&text, i == YEAR ? 4 : 2, ends[i], &field[i])) {
            return false;
        }
    }
    decimal fraction = {0};
    if (take(&text, '.') || take(&text, ',')) {
        take_digits(&text, &fraction, true);
    }
    /* Years are counted from March, so that the leap day comes last. */
    const int64_t year = field[YEAR] - (field[MONTH] < 3 ? 1 : 0);
    const int64_t month = (field[MONTH] + 9) % 12;
    const int64_t day =
        year * 365 + year / 4 - year / 100 + year / 400 + (month * 153 + 2) / 5 + field[DAY];
    stamp->whole = ((day * 24 + field[HOUR]) * 60 + field[MINUTE]) * 60 + field[SECOND];
    stamp->fraction = scaled(fraction.digits, fraction.exponent);
    return tms_span_until(text, "Zz+-") == 0;
}

bool tms_cell_stamp(tms_span cell, tms_stamp *stamp, tms_tick *unit) {
    decimal number;
    tms_span rest = cell;
    *unit = (tms_tick){0};
    if (!take_decimal(&rest, &number)) {
        return false;
    }
    *stamp = stamp_of(number);
    if (rest.size == 0) {
        return true;
    }
    *unit = read_date(cell, stamp) ? (tms_tick){TMS_S(1), 1}
                                   : tms_tick_of_unit(tms_span_trim(rest, " "));
    return unit->ps != 0;
}

tms_ps tms_stamp_distance(tms_stamp from, tms_stamp to, tms_tick tick) {
    const uint64_t whole = (uint64_t)(to.whole - from.whole);
    const uint64_t rounds = whole / tick.ticks;
    const double rest = (double)(whole % tick.ticks) + (to.fraction - from.fraction);
    const double rest_ps = rest * (double)tick.ps / (double)tick.ticks;
    if ((double)rounds * (double)tick.ps + rest_ps > (double)TMS_TIME_MAX ||
        fabs(rest_ps) > (double)TMS_TIME_MAX) {
        return TMS_NEVER;
    }
    const tms_ps time_ps = rounds * tick.ps + (tms_ps)llround(rest_ps);
    return time_ps <= TMS_TIME_MAX ? time_ps : TMS_NEVER;
}
