/* Reading and writing times and rates. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "tmsim/text.h"

/* digits x 10^exponent, kept apart so that a time converts without rounding error. */
typedef struct {
    uint64_t digits;
    int32_t exponent;
    bool is_negative;
} decimal;

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static const char *read_exponent(const char *text, int32_t *exponent) {
    if (*text != 'e' && *text != 'E') {
        return text;
    }
    const char *p = text + (text[1] == '-' || text[1] == '+' ? 2 : 1);
    if (!is_digit(*p)) {
        return text;
    }
    int32_t size = 0;
    for (; is_digit(*p); p++) {
        size = size < 1000 ? size * 10 + (*p - '0') : size;
    }
    *exponent += text[1] == '-' ? -size : size;
    return p;
}

static const char *read_decimal(const char *text, decimal *number) {
    *number = (decimal){.is_negative = *text == '-'};
    bool any = false;
    bool after_point = false;
    text += *text == '-' || *text == '+' ? 1 : 0;
    for (; is_digit(*text) || (*text == '.' && !after_point); text++) {
        if (*text == '.') {
            after_point = true;
            continue;
        }
        any = true;
        if (number->digits < UINT64_MAX / 10 - 1) {
            number->digits = number->digits * 10 + (uint64_t)(*text - '0');
            number->exponent -= after_point ? 1 : 0;
        } else {
            number->exponent += after_point ? 0 : 1;
        }
    }
    return any ? read_exponent(text, &number->exponent) : NULL;
}

const char *tms_parse_number(const char *text, double *value) {
    decimal number;
    const char *const end = read_decimal(text, &number);
    const double scale = pow(10, fabs((double)number.exponent));
    const double size = number.digits == 0    ? 0
                        : number.exponent < 0 ? (double)number.digits / scale
                                              : (double)number.digits * scale;
    *value = number.is_negative ? -size : size;
    return fabs(size) < HUGE_VAL ? end : NULL;
}

static const char *skip_spaces(const char *text) {
    return text + strspn(text, " ");
}

/* Multiplies by 10^exponent, rounding to nearest; TMS_NEVER when past the longest run. */
static tms_ps scale_time(uint64_t value, int32_t exponent) {
    for (; exponent > 0 && value <= TMS_TIME_MAX / 10; exponent--) {
        value *= 10;
    }
    for (; exponent < 0 && value != 0; exponent++) {
        value = value / 10 + (exponent == -1 && value % 10 >= 5 ? 1 : 0);
    }
    return exponent > 0 || value > TMS_TIME_MAX ? TMS_NEVER : value;
}

tms_status tms_parse_time(const char *text, tms_ps *time_ps, tms_error *error) {
    /* Micro is also the micro sign or Greek mu in UTF-8, the micro sign in Latin-1 or code page
     * 437, or mu in GBK or Shift JIS. */
    static const struct {
        const char *name;
        int32_t exponent;
        uint32_t factor;
    } units[] = {
        {"ps", 0, 1},        {"ns", 3, 1},    {"us", 6, 1},    {"\xC2\xB5s", 6, 1},
        {"\xCE\xBCs", 6, 1}, {"\xB5s", 6, 1}, {"\xE6s", 6, 1}, {"\xA6\xCCs", 6, 1},
        {"\x83\xCAs", 6, 1}, {"ms", 9, 1},    {"s", 12, 1},    {"min", 12, 60},
        {"h", 12, 3600},
    };
    decimal number;
    const char *const end = read_decimal(skip_spaces(text), &number);
    if (end != NULL && *end == '\0' && number.digits == 0) {
        *time_ps = 0;
        return TMS_OK;
    }
    for (size_t i = 0; end != NULL && i < sizeof units / sizeof units[0]; i++) {
        if (!tms_same_name(skip_spaces(end), units[i].name)) {
            continue;
        }
        const tms_ps scaled = scale_time(number.digits, number.exponent + units[i].exponent);
        if (number.is_negative || scaled > TMS_TIME_MAX / units[i].factor) {
            return tms_fail(error, TMS_ERR_ARGUMENT,
                            "the time '%.60s' is out of range: it must be from 0 to 100 days",
                            text);
        }
        *time_ps = scaled * units[i].factor;
        return TMS_OK;
    }
    return tms_fail(error, TMS_ERR_ARGUMENT,
                    "'%.60s' is not a time. Write a number and a unit, such as 400ns, 1.25us, 20ms "
                    "or 2s.",
                    text);
}

tms_status tms_parse_rate(const char *text, double *rate_hz, tms_error *error) {
    static const char *const units[] = {"", "Hz", "bit/s", "bps", "baud", "bd", "bit", "S/s"};
    double value = 0;
    const char *end = tms_parse_number(skip_spaces(text), &value);
    if (end != NULL) {
        static const char prefixes[] = "kKmMgG";
        end = skip_spaces(end);
        const char *const prefix = *end != '\0' ? strchr(prefixes, *end) : NULL;
        if (prefix != NULL) {
            const ptrdiff_t thousands = (prefix - prefixes) / 2 + 1;
            value *= pow(1000, (double)thousands);
            end++;
        }
    }
    for (size_t i = 0; end != NULL && i < sizeof units / sizeof units[0]; i++) {
        if (tms_same_name(end, units[i]) && value > 0 && value <= 1e12) {
            *rate_hz = value;
            return TMS_OK;
        }
    }
    return tms_fail(error, TMS_ERR_ARGUMENT,
                    "'%.60s' is not a rate. Write one such as 400kHz, 16MHz or 250kbit/s.", text);
}

/* Writes `thousandths` / 1000 without trailing zeros. */
static tms_words with_unit(uint64_t thousandths, const char *unit) {
    tms_words words;
    size_t size = (size_t)snprintf(words.text, sizeof words.text, "%" PRIu64 ".%03" PRIu64,
                                   thousandths / 1000, thousandths % 1000);
    while (words.text[size - 1] == '0') {
        size--;
    }
    size -= words.text[size - 1] == '.' ? 1 : 0;
    snprintf(words.text + size, sizeof words.text - size, " %s", unit);
    return words;
}

tms_words tms_time_text(tms_ps time_ps) {
    static const char *const units[] = {"ns", "\xC2\xB5s", "ms", "s"};
    size_t unit = 0;
    uint64_t thousandth_ps = 1;
    for (; unit < 3 && time_ps / thousandth_ps >= 1000000; unit++) {
        thousandth_ps *= 1000;
    }
    const uint64_t round_up = time_ps % thousandth_ps * 2 >= thousandth_ps ? 1 : 0;
    return with_unit(time_ps / thousandth_ps + round_up, units[unit]);
}

tms_words tms_rate_text(double rate_hz) {
    static const char *const units[] = {"Hz", "kHz", "MHz", "GHz"};
    size_t unit = 0;
    for (; unit < 3 && rate_hz >= 999.95; unit++) {
        rate_hz /= 1000;
    }
    const double grain = rate_hz >= 100 ? 100 : rate_hz >= 10 ? 10 : 1;
    const double thousandths = round(fmin(fmax(rate_hz, 0), 1e9) * 1000 / grain) * grain;
    return with_unit((uint64_t)thousandths, units[unit]);
}
