/* The keys of `--chip` that set a chip's surroundings, and their values as people type them. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "models/chip.h"
#include "tmsim/text.h"

static const tms_key common[] = {
    {.entry = {"vdd", "supply in volts (default 5)"},
     .kind = TMS_KEY_VOLTS,
     .offset = offsetof(tms_chip, vdd_v),
     .usual = 5,
     .least = 0,
     .most = 100,
     .is_live = true},
    {.entry = {"vf", "an LED's forward voltage; turns on dissipation and its checks"},
     .kind = TMS_KEY_VOLTS,
     .offset = offsetof(tms_chip, vf_v),
     .usual = 0,
     .least = 0.1,
     .most = 100},
    {.entry = {"temp", "die temperature in °C (default 25)"},
     .kind = TMS_KEY_CELSIUS,
     .offset = offsetof(tms_chip, temp_c),
     .usual = 25,
     .least = -273,
     .most = 1000,
     .is_live = true},
};

const tms_key *tms_model_option(const tms_model *model, size_t index) {
    if (index < TMS_COUNT(common)) {
        return &common[index];
    }
    index -= TMS_COUNT(common);
    return index < model->option_count ? &model->options[index] : NULL;
}

const tms_key *tms_model_find_option(const tms_model *model, const char *key) {
    const tms_key *option = NULL;
    for (size_t i = 0; (option = tms_model_option(model, i)) != NULL; i++) {
        if (tms_same_name(option->entry.name, key)) {
            break;
        }
    }
    return option;
}

double *tms_key_value(const tms_key *option, tms_chip *chip) {
    return (double *)(void *)((char *)chip + option->offset);
}

static bool is_unit(tms_key_kind kind, const char *text) {
    static const struct {
        tms_key_kind kind;
        const char *unit;
    } units[] = {
        {TMS_KEY_VOLTS, "V"},   {TMS_KEY_OHMS, "ohm"},    {TMS_KEY_OHMS, "ohms"},
        {TMS_KEY_OHMS, "R"},    {TMS_KEY_OHMS, "\u03A9"}, {TMS_KEY_OHMS, "\u2126"},
        {TMS_KEY_CELSIUS, "C"}, {TMS_KEY_CELSIUS, "°C"},
    };
    for (size_t i = 0; i < TMS_COUNT(units); i++) {
        if (units[i].kind == kind && tms_same_name(text, units[i].unit)) {
            return true;
        }
    }
    return *text == '\0';
}

/* Also "0x3C", "3.3k", and the schematic's "3k3" and "3V3". */
static bool parse_quantity(tms_key_kind kind, const char *text, double *value) {
    if (kind == TMS_KEY_WHOLE && text[0] == '0' && (text[1] == 'x' || text[1] == 'X')) {
        char *end = NULL;
        *value = (double)strtoul(text, &end, 16);
        return *end == '\0';
    }
    const char *end = tms_parse_number(text, value);
    if (end == NULL) {
        return false;
    }
    end += strspn(end, " ");
    const bool is_kilo = kind == TMS_KEY_OHMS && (*end == 'k' || *end == 'K');
    if (is_kilo || (kind == TMS_KEY_VOLTS && (*end == 'v' || *end == 'V'))) {
        double divisor = 1;
        for (end++; *end >= '0' && *end <= '9' && divisor < 1e6; end++) {
            *value = *value * 10 + (*end - '0');
            divisor *= 10;
        }
        *value = *value * (is_kilo ? 1000 : 1) / divisor;
    }
    return is_unit(kind, end);
}

tms_status tms_key_check(const tms_key *option, double value, tms_error *error) {
    const char *const key = option->entry.name;
    const bool is_whole = option->kind != TMS_KEY_WHOLE || value == floor(value);
    if (value >= option->least && value <= option->most && is_whole) {
        return TMS_OK;
    }
    if (option->kind == TMS_KEY_TIME) {
        return tms_fail(error, TMS_ERR_ARGUMENT, "%s must be from %s to %s", key,
                        tms_time_text((tms_ps)option->least).text,
                        tms_time_text((tms_ps)option->most).text);
    }
    return tms_fail(error, TMS_ERR_ARGUMENT, "%s must be %sfrom %.10g to %.10g, not %.10g", key,
                    is_whole ? "" : "a whole number ", option->least, option->most, value);
}

tms_status tms_key_parse(const tms_key *option, const char *text, double *value, tms_error *error) {
    tms_status status = TMS_OK;
    if (option->kind == TMS_KEY_TIME) {
        tms_ps time_ps = 0;
        status = tms_parse_time(text, &time_ps, error);
        *value = (double)time_ps;
    } else if (option->kind == TMS_KEY_HERTZ) {
        status = tms_parse_rate(text, value, error);
    } else if (!parse_quantity(option->kind, text, value)) {
        status = tms_fail(error, TMS_ERR_ARGUMENT, "'%.60s' is not a value for %s: %s", text,
                          option->entry.name, option->entry.text);
    }
    return status == TMS_OK ? tms_key_check(option, *value, error) : status;
}
