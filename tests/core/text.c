/* Times, rates and names as people type them. */
#include "tests/core/workbench.h"

static void times_are_read_exactly(void) {
    static const struct {
        const char *text;
        tms_ps time_ps;
    } cases[] = {
        {"400ns", 400000},
        {"1.25us", 1250000},
        {"1.25\u00B5s", 1250000},
        {"1.25 \u03BCs", 1250000},
        {"1.25\xB5s", 1250000},
        {"20MS", 20000000000},
        {"0", 0},
        {"4e-8s", 40000},
        {".5ns", 500},
        {"1h", 3600000000000000},
        {"0.0015ns", 2},
        {"8639999.999999999999s", 8639999999999999999U},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        tms_ps time_ps = 1;
        OK(tms_parse_time(cases[i].text, &time_ps, NULL));
        CHECK_EQ(time_ps, cases[i].time_ps);
    }
}

static void bad_times_are_refused_with_the_cause(void) {
    static const char *const cases[][2] = {
        {"5", "a unit"},          {"ms", "not a time"},
        {"", "not a time"},       {"5 parsecs", "not a time"},
        {"-1ms", "out of range"}, {"1e400s", "out of range"},
        {"2401h", "100 days"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        tms_error error;
        tms_ps time_ps = 0;
        CHECK_EQ(tms_parse_time(cases[i][0], &time_ps, &error), TMS_ERR_ARGUMENT);
        CHECK_HAS(error.message, cases[i][1]);
    }
}

static void rates_take_prefixes_and_units(void) {
    double rate_hz = 0;
    OK(tms_parse_rate("16MHz", &rate_hz, NULL));
    CHECK_NEAR(rate_hz, 16e6, 0);
    OK(tms_parse_rate("250 kbit/s", &rate_hz, NULL));
    CHECK_NEAR(rate_hz, 250e3, 0);
    CHECK_EQ(tms_parse_rate("0Hz", &rate_hz, NULL), TMS_ERR_ARGUMENT);
    CHECK_EQ(tms_parse_rate("fast", &rate_hz, NULL), TMS_ERR_ARGUMENT);
}

static void quantities_are_written_in_a_fitting_unit(void) {
    CHECK(strcmp(tms_time_text(301200000).text, "301.2 µs") == 0);
    CHECK(strcmp(tms_time_text(0).text, "0 ns") == 0);
    CHECK(strcmp(tms_time_text(TMS_S(3600)).text, "3600 s") == 0);
    CHECK(strcmp(tms_rate_text(449.64).text, "449.6 Hz") == 0);
    CHECK(strcmp(tms_rate_text(750187).text, "750.2 kHz") == 0);
}

static void only_a_near_name_is_suggested(void) {
    tms_suggestion near = {.typed = "TM2656"};
    tms_suggest(&near, "tm2612");
    tms_suggest(&near, "tm2665");
    CHECK_HAS(near.hint, "'tm2665'");
    tms_suggestion far = {.typed = "banana"};
    tms_suggest(&far, "tm2665");
    CHECK_EQ(far.hint[0], '\0');
}

static void control_codes_and_broken_utf8_are_replaced(void) {
    char text[] = "a\x1B[2J\xC2\x9B\xFF \u00B5s\n";
    tms_make_printable(text);
    CHECK(strcmp(text, "a?[2J??? \u00B5s\n") == 0);
}

int main(void) {
    RUN(times_are_read_exactly);
    RUN(bad_times_are_refused_with_the_cause);
    RUN(rates_take_prefixes_and_units);
    RUN(quantities_are_written_in_a_fitting_unit);
    RUN(only_a_near_name_is_suggested);
    RUN(control_codes_and_broken_utf8_are_replaced);
    return 0;
}
