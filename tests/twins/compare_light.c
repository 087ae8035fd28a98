/* The model works its light out in closed form. Here it is added up from the twin's pins. */
#include "compare.h"
#include "tests/support/check.h"

typedef struct {
    tms_light light;
    uint64_t pulses;
} pulse_sum;

/* A pin is on when a pin word, masked, equals `on`. */
typedef struct {
    uint64_t mask;
    uint64_t on;
} pin_test;

/* For the `index`th pin of a role. A chip with no row pins has one row, which is always on. */
static pin_test test_for(const tms_type *type, tms_pin_role role, size_t index) {
    for (size_t i = 0; i < type->pin_count; i++) {
        if (type->pins[i].role == role) {
            const uint64_t mask = UINT64_C(1) << (i + index);
            return (pin_test){mask, type->pins[i].active_low ? 0 : mask};
        }
    }
    return (pin_test){0, 0};
}

static pulse_sum sum_pulses(const pairing *pair, size_t led) {
    const tms_type *type = tms_chip_type(pair->board, pair->chip);
    const pin_test row = test_for(type, TMS_PIN_ROW, led / type->columns);
    const pin_test column = test_for(type, TMS_PIN_COLUMN, led % type->columns);
    const trace *pins = &pair->twin->pins;
    pulse_sum sum = {0};
    bool was_lit = false;
    for (size_t i = 0; i < pins->count; i++) {
        const tms_step *step = &pins->steps[i];
        const bool is_lit = (step->levels & (row.mask | column.mask)) == (row.on | column.on);
        if (is_lit) {
            const tms_ps end_ps = i + 1 < pins->count ? step[1].time_ps : tms_now(pair->board);
            const tms_ps lit_ps = end_ps - step->time_ps;
            sum.light.on_ps += lit_ps;
            sum.light.charge_ma_ps += (double)(lit_ps * (step->levels >> SEG_UA_SHIFT)) / 1000;
            sum.pulses += !was_lit;
        }
        was_lit = is_lit;
    }
    return sum;
}

static bool agrees(const tms_light *model, const pulse_sum *twin, const twin_options *options) {
    const tms_ps slack_ps = twin->pulses * (options->column_window_ps - 1);
    const double charge_error = fabs(model->charge_ma_ps - twin->light.charge_ma_ps);
    return model->on_ps <= twin->light.on_ps + slack_ps &&
           twin->light.on_ps <= model->on_ps + slack_ps &&
           (!options->sets_its_current || charge_error <= 1e-9 * model->charge_ma_ps);
}

bool compare_light(const pairing *pair, tms_error *difference) {
    tms_light lights[TMS_LEDS_MAX];
    const size_t count = tms_light_read(pair->board, pair->chip, lights);
    for (size_t led = 0; led < count; led++) {
        const pulse_sum twin = sum_pulses(pair, led);
        if (!agrees(&lights[led], &twin, pair->options)) {
            char name[32];
            tms_led_name(tms_chip_type(pair->board, pair->chip), led, name, sizeof name);
            tms_fail(difference, TMS_OK,
                     "%s.%s is lit for %" PRIu64 " ps with %.0f mA ps in the model, for %" PRIu64
                     " ps with %.0f mA ps in the twin",
                     tms_chip_name(pair->board, pair->chip), name, lights[led].on_ps,
                     lights[led].charge_ma_ps, twin.light.on_ps, twin.light.charge_ma_ps);
            return false;
        }
    }
    return true;
}
