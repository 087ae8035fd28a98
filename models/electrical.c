/* Supply current and dissipation. */
#include <math.h>

#include "models/chip.h"

tms_load tms_chip_load(const tms_chip *chip) {
    const tms_model *const model = chip->model;
    const tms_scan *const scan = &chip->scan;
    double duty = 0;
    uint32_t most_at_once = 0;
    for (size_t row = 0; row < scan->next.rows; row++) {
        uint32_t at_once = 0;
        for (size_t column = 0; column < scan->column_count; column++) {
            const double led_duty = tms_scan_duty(scan, row * scan->column_count + column);
            duty += led_duty;
            at_once += led_duty > 0 ? 1 : 0;
        }
        most_at_once = at_once > most_at_once ? at_once : most_at_once;
    }
    const double own_ma = chip->is_on_standby ? model->standby_ma : model->own_ma;
    const double leds_ma = duty * scan->next.current_ma;
    tms_load load = {own_ma + leds_ma, own_ma + most_at_once * scan->next.current_ma, -1};
    if (chip->vf_v > 0) {
        const double output_v =
            model->output_v != NULL ? model->output_v(chip) : chip->vdd_v - chip->vf_v;
        const double own_mw = model->own_mw > 0 ? model->own_mw : own_ma * chip->vdd_v;
        load.dissipation_mw = own_mw + leds_ma * fmax(output_v, 0);
    }
    return load;
}

void tms_chip_check_power(tms_chip *chip, tms_ps now_ps) {
    if (chip->vf_v <= 0 || chip->model->power_max_mw <= 0) {
        return;
    }
    const double power_mw = tms_chip_load(chip).dissipation_mw;
    /* The tolerance keeps a design that is exactly at the limit from tripping on rounding. */
    if (power_mw > chip->model->power_max_mw + 1e-6) {
        tms_tally_hit(&chip->overloads, &chip->device.subject, TMS_CHIP_RULE(POWER), now_ps, 0);
        chip->overload_mw = fmax(chip->overload_mw, power_mw);
    }
}

void tms_chip_check_supply(tms_chip *chip, tms_ps now_ps) {
    const bool is_bad =
        chip->vdd_v < chip->model->vdd_min_v || chip->vdd_v > chip->model->vdd_max_v;
    if (is_bad && (chip->bad_supplies.count == 0 || chip->vdd_v != chip->bad_vdd_v)) {
        tms_tally_hit(&chip->bad_supplies, &chip->device.subject, TMS_CHIP_RULE(SUPPLY), now_ps, 0);
        chip->bad_vdd_v = chip->vdd_v;
    }
    chip->lowest_vdd_v = now_ps == 0 ? chip->vdd_v : fmin(chip->lowest_vdd_v, chip->vdd_v);
}
