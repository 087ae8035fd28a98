/* A chip's life: power, time and pins. */
#include "models/chip.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void tms_chip_settle(tms_chip *chip, tms_ps now_ps) {
    if (chip->model->settle != NULL) {
        chip->model->settle(chip, now_ps);
    }
}

void tms_chip_power_on(tms_chip *chip, tms_ps now_ps) {
    tms_scan *const scan = &chip->scan;
    memset(scan->levels, 0, (size_t)scan->row_count * scan->column_count * sizeof *scan->levels);
    chip->frequency_hz = chip->model->power_on(chip);
    tms_scan_start(scan, chip->frequency_hz, now_ps);
    tms_chip_option_changed(chip, now_ps);
}

void tms_chip_option_changed(tms_chip *chip, tms_ps now_ps) {
    if (chip->model->on_option != NULL) {
        chip->model->on_option(chip, now_ps);
    }
    tms_chip_check_supply(chip, now_ps);
    tms_chip_check_power(chip, now_ps);
}

bool tms_chip_is_lit(const tms_chip *chip) {
    const tms_scan *const scan = &chip->scan;
    const size_t shown = scan->next.is_lit ? (size_t)scan->next.rows * scan->column_count : 0;
    for (size_t led = 0; led < shown; led++) {
        if (scan->levels[led] > 0) {
            return true;
        }
    }
    return false;
}

void tms_chip_set_scan(tms_chip *chip, tms_ps now_ps, tms_scan_settings settings) {
    tms_scan_set(&chip->scan, now_ps, settings);
    chip->has_lit = chip->has_lit || tms_chip_is_lit(chip);
}

size_t tms_type_input_count(const tms_type *type) {
    size_t count = 0;
    while (type->pins[count].role == TMS_PIN_INPUT) {
        count++;
    }
    return count;
}

static uint32_t low_bits(size_t count) {
    return (1U << count) - 1;
}

uint32_t tms_chip_probe(tms_chip *chip, tms_ps now_ps, tms_ps *next_ps) {
    const tms_type *const type = &chip->model->type;
    tms_chip_settle(chip, now_ps);
    const tms_probe bus = chip->device.bus->protocol->probe(&chip->device, now_ps);
    const tms_scan_outputs outputs = tms_scan_outputs_at(&chip->scan, now_ps);
    *next_ps = tms_earlier(bus.next_ps, outputs.next_ps);

    size_t pin = tms_type_input_count(type);
    uint32_t word = bus.inputs & low_bits(pin);
    word |= (outputs.columns ^ (type->pins[pin].active_low ? low_bits(type->columns) : 0)) << pin;
    pin += type->columns;
    if (type->rows > 1) {
        word |= (outputs.rows ^ (type->pins[pin].active_low ? low_bits(type->rows) : 0)) << pin;
        pin += type->rows;
    }
    return word | (uint32_t)bus.link << pin;
}

tms_register *tms_register_put(tms_register *out, const char *name, uint32_t value,
                               const char *format, ...) {
    out->name = name;
    out->value = value;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(out->meaning, sizeof out->meaning, format, arguments);
    va_end(arguments);
    return out + 1;
}
