#include "options.h"

#include <strings.h>

#include "tests/support/check.h"

static const struct {
    const char *type;
    twin_options options;
} defaults[] = {
    {"tm2612", {{7.2e6}, .column_window_ps = 1, .sets_its_current = true}},
    {"tm2665", {{16e6}, .column_window_ps = 1, .sets_its_current = true, .temp_c = 25}},
    {"tm19312", {{256 * 3e3}, .column_window_ps = 1}},
    {"tm3130",
     {{1e9}, .column_window_ps = 1, .link_window_ps = TMS_NS(1), .reset_ps = TMS_US(200)}},
    {"tm512bce",
     {{131.072e6, 20e6},
      .column_window_ps = 7629,
      .link_window_ps = TMS_NS(50),
      .link_fall_late_ps = TMS_NS(50),
      .address = 1}},
};

static const char *const keys_that_move_no_edge[] = {"name", "bus",  "rext",   "vdd",
                                                     "vf",   "vled", "series", "r1"};

typedef struct {
    twin_options first;
    double count;
    double step;
} chip_line;

static bool read_key(chip_line *line, const char *key, const char *value) {
    const struct {
        const char *key;
        double *number;
    } numbers[] = {{"count", &line->count},
                   {"step", &line->step},
                   {"address", &line->first.address},
                   {"temp", &line->first.temp_c}};
    for (size_t i = 0; i < COUNT(numbers); i++) {
        if (tms_same_name(key, numbers[i].key)) {
            return tms_parse_number(value, numbers[i].number) != NULL;
        }
    }
    for (size_t i = 0; i < COUNT(keys_that_move_no_edge); i++) {
        if (tms_same_name(key, keys_that_move_no_edge[i])) {
            return true;
        }
    }
    double pwm_hz = 0;
    if (tms_same_name(key, "pwm") && tms_parse_rate(value, &pwm_hz, NULL) == TMS_OK) {
        line->first.clock_hz[0] = 256 * pwm_hz;
        return true;
    }
    return tms_same_name(key, "reset") &&
           tms_parse_time(value, &line->first.reset_ps, NULL) == TMS_OK;
}

/* `text` is "TYPE:key=value,..." and is cut up. */
static tms_status read_line(char *text, chip_line *line, tms_error *error) {
    static const char separators[] = " \t\r:,=";
    char *rest = NULL;
    const char *type = strtok_r(text, separators, &rest);
    size_t known = 0;
    while (known < COUNT(defaults) && !tms_same_name(type, defaults[known].type)) {
        known++;
    }
    if (known == COUNT(defaults)) {
        return tms_fail(error, TMS_ERR_UNSUPPORTED, "%s has no twin", type);
    }
    *line = (chip_line){defaults[known].options, .count = 1, .step = 3};
    for (const char *key; (key = strtok_r(NULL, separators, &rest)) != NULL;) {
        const char *value = strtok_r(NULL, separators, &rest);
        if (value == NULL || !read_key(line, key, value)) {
            return tms_fail(error, TMS_ERR_UNSUPPORTED, "no twin has the option '%s'", key);
        }
    }
    return TMS_OK;
}

tms_status options_read(const char *script, twin_options *chips, size_t count, tms_error *error) {
    size_t found = 0;
    for (const char *at = script; *at != '\0'; at += strcspn(at, "\n")) {
        at += strspn(at, " \t\r\n");
        if (strncasecmp(at, "chip ", 5) != 0) {
            continue;
        }
        char text[256];
        snprintf(text, sizeof text, "%.*s", (int)strcspn(at + 5, "#\n"), at + 5);
        chip_line line = {0};
        const tms_status status = read_line(text, &line, error);
        if (status != TMS_OK) {
            return status;
        }
        for (size_t i = 0; i < (size_t)line.count; i++, found++) {
            if (found < count) {
                chips[found] = line.first;
            }
            line.first.address += line.step;
        }
    }
    if (found != count) {
        return tms_fail(error, TMS_ERR_UNSUPPORTED, "its chip lines name %zu of its %zu chips",
                        found, count);
    }
    return TMS_OK;
}
