/* Reading a chip: its LEDs, its registers and its light. */
#include <math.h>
#include <stdio.h>

#include "api/board/state.h"

static size_t led_count(const tms_type *type) {
    return (size_t)type->rows * type->columns;
}

static tms_led read_led(const tms_chip *chip, size_t index) {
    const double current_ma = chip->scan.next.current_ma;
    tms_led led = {.duty = tms_scan_duty(&chip->scan, index)};
    led.level = chip->model->level(chip, index, &led.address);
    led.current_ma = led.duty * current_ma;
    led.peak_ma = led.duty > 0 ? current_ma : 0;
    return led;
}

size_t tms_leds(tms_board *board, size_t chip, tms_led *leds) {
    const tms_chip *const found = tms_board_chip(board, chip);
    const size_t count = found != NULL ? led_count(&found->model->type) : 0;
    for (size_t i = 0; i < count; i++) {
        leds[i] = read_led(found, i);
    }
    return count;
}

void tms_led_name(const tms_type *type, size_t led, char *name, size_t size) {
    const tms_pin *const columns = type->pins + tms_type_input_count(type);
    const char *const column = columns[led % type->columns].name;
    if (type->rows == 1) {
        snprintf(name, size, "%s", column);
    } else {
        snprintf(name, size, "%s.%s",
                 columns[type->columns + led / type->columns % type->rows].name, column);
    }
}

/* The LED of that name, or TMS_NONE. With a `suggestion`, every name is offered to it. */
static size_t find_led(const tms_type *type, const char *name, tms_suggestion *suggestion) {
    static const char *const colours[] = {"R", "G", "B"};
    for (size_t led = 0; led < led_count(type); led++) {
        char own[32];
        tms_led_name(type, led, own, sizeof own);
        if (tms_same_name(own, name) ||
            (type->is_rgb && led < 3 && tms_same_name(colours[led], name))) {
            return led;
        }
        if (suggestion != NULL) {
            tms_suggest(suggestion, own);
        }
    }
    return TMS_NONE;
}

tms_status tms_led_find(tms_board *board, const char *name, size_t *chip, size_t *led) {
    size_t named = 0;
    const char *const own = tms_board_split_name(board, name, &named);
    const size_t first = named == TMS_NONE ? 0 : named;
    const size_t end = named == TMS_NONE ? board->chip_count : named + 1;
    for (*chip = first; *chip < end; ++*chip) {
        const tms_type *const type = tms_chip_type(board, *chip);
        const bool is_new_type = *chip == first || type != tms_chip_type(board, *chip - 1);
        *led = is_new_type ? find_led(type, own, NULL) : TMS_NONE;
        if (*led != TMS_NONE) {
            return TMS_OK;
        }
    }
    if (first == end) {
        return tms_fail(&board->error, TMS_ERR_ARGUMENT,
                        "there is no LED '%.60s': the board is empty", name);
    }
    const tms_type *const type = tms_chip_type(board, first);
    tms_suggestion suggestion = {.typed = own};
    char ends[2][32];
    find_led(type, own, &suggestion);
    tms_led_name(type, 0, ends[0], sizeof ends[0]);
    tms_led_name(type, led_count(type) - 1, ends[1], sizeof ends[1]);
    return tms_fail(
        &board->error, TMS_ERR_ARGUMENT,
        "there is no LED '%.60s'.%s Those of %s are %s to %s; the board has %zu chip%s.", name,
        suggestion.hint, tms_chip_name(board, first), ends[0], ends[1], board->chip_count,
        tms_plural(board->chip_count));
}

tms_status tms_led_get(tms_board *board, const char *name, tms_led *led) {
    size_t chip = 0;
    size_t index = 0;
    const tms_status status = tms_led_find(board, name, &chip, &index);
    *led = status == TMS_OK ? read_led(tms_board_chip(board, chip), index) : (tms_led){0};
    return status;
}

size_t tms_registers(tms_board *board, size_t chip, tms_register *registers) {
    const tms_chip *const found = tms_board_chip(board, chip);
    return found != NULL ? found->model->registers(found, registers) : 0;
}

tms_status tms_register_get(tms_board *board, size_t chip, const char *name, uint32_t *value) {
    tms_register registers[TMS_REGISTERS_MAX];
    const size_t count = tms_registers(board, chip, registers);
    if (count == 0) {
        return TMS_ERR_ARGUMENT;
    }
    tms_suggestion suggestion = {.typed = name};
    char all[240] = "";
    for (size_t i = 0; i < count; i++) {
        if (tms_same_name(registers[i].name, name)) {
            *value = registers[i].value;
            return TMS_OK;
        }
        tms_suggest(&suggestion, registers[i].name);
        tms_list_name(all, sizeof all, registers[i].name);
    }
    return tms_fail(&board->error, TMS_ERR_ARGUMENT,
                    "%s has no register '%.60s'.%s Its registers are %s.",
                    tms_chip_name(board, chip), name, suggestion.hint, all);
}

tms_status tms_chip_state_get(tms_board *board, size_t chip, tms_chip_state *state) {
    tms_chip *const found = tms_board_chip(board, chip);
    if (found == NULL) {
        return TMS_ERR_ARGUMENT;
    }
    const tms_model *const model = found->model;
    const tms_scan *const scan = &found->scan;
    const tms_load load = tms_chip_load(found);
    tms_scan_catch_up(&found->scan, board->kernel.now_ps);
    *state = (tms_chip_state){
        .is_on = scan->next.is_lit,
        .rows = scan->next.rows,
        .frame_ps = (tms_ps)llround(tms_scan_frame_ps(scan)),
        .refresh_hz = 1e12 / tms_scan_frame_ps(scan),
        .drive_ma = scan->next.current_ma,
        .drive_max_ma = model->drive_max_ma > 0 ? model->drive_max_ma : scan->next.current_ma,
        .duty_max = tms_scan_duty_of(scan, model->type.level_max),
        .supply_mean_ma = load.mean_ma,
        .supply_peak_ma = load.peak_ma,
        .dissipation_mw = load.dissipation_mw,
        .row = scan->row,
        .slot_start_ps = scan->start_ps,
        .slot_end_ps = scan->end_ps,
    };
    model->describe(found, state->settings, sizeof state->settings);
    return TMS_OK;
}

void tms_light_start(tms_board *board) {
    for (size_t chip = 0; chip < board->chip_count; chip++) {
        tms_scan_meter_start(&tms_board_chip(board, chip)->scan, board->kernel.now_ps);
    }
}

size_t tms_light_read(tms_board *board, size_t chip, tms_light *lights) {
    tms_chip *const found = tms_board_chip(board, chip);
    if (found == NULL) {
        return 0;
    }
    tms_scan_meter_read(&found->scan, board->kernel.now_ps, lights);
    return led_count(&found->model->type);
}
