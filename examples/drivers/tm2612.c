#include "tm2612.h"

enum {
    SET_VGD = 0x20, /* for currents under 10 mA */
    SET_GRIDS = 0x40,
    SET_DISPLAY = 0x80,
    DISPLAY_ON = 0x08,
    DISPLAY_DEGHOST = 0x04,
    SET_ADDRESS = 0xC0,
    CURRENT_MIN = 2,
    FIRST_CURRENT_OVER_10_MA = 5,
};

static void start(const tm2612 *chip) {
    chip->set_pins(chip->context, true, false);
    chip->set_pins(chip->context, false, false);
}

/* Eight clocks, and no ninth: this bus has no acknowledge. */
static void put(const tm2612 *chip, uint8_t byte) {
    for (uint8_t mask = 0x80; mask != 0; mask >>= 1) {
        const bool bit = (byte & mask) != 0;
        chip->set_pins(chip->context, false, bit);
        chip->set_pins(chip->context, true, bit);
        chip->set_pins(chip->context, false, bit);
    }
}

static void stop(const tm2612 *chip) {
    chip->set_pins(chip->context, false, false);
    chip->set_pins(chip->context, true, false);
    chip->set_pins(chip->context, true, true);
}

static void command(const tm2612 *chip, uint8_t code) {
    start(chip);
    put(chip, code);
    stop(chip);
}

bool tm2612_init(const tm2612 *chip, uint8_t current) {
    static const uint8_t dark[TM2612_GRIDS * TM2612_SEGMENTS] = {0};
    chip->set_pins(chip->context, true, true);
    if (chip->grids < 1 || chip->grids > TM2612_GRIDS || !tm2612_set_current(chip, current)) {
        return false;
    }
    command(chip, (uint8_t)(SET_GRIDS | (chip->grids - 1) << 3));
    tm2612_show(chip, dark);
    tm2612_set_display(chip, true);
    return true;
}

bool tm2612_set_current(const tm2612 *chip, uint8_t current) {
    if (current < CURRENT_MIN || current > TM2612_CURRENT_MAX) {
        return false;
    }
    command(chip, current);
    if (current < FIRST_CURRENT_OVER_10_MA) {
        command(chip, SET_VGD);
    }
    return true;
}

void tm2612_set_display(const tm2612 *chip, bool on) {
    command(chip, SET_DISPLAY | DISPLAY_DEGHOST | (on ? DISPLAY_ON : 0));
}

void tm2612_show(const tm2612 *chip, const uint8_t *levels) {
    start(chip);
    put(chip, SET_ADDRESS);
    /* The RAM runs segment by segment, and skips the grids that are not scanned. */
    for (size_t segment = 0; segment < TM2612_SEGMENTS; segment++) {
        for (size_t grid = 0; grid < chip->grids; grid++) {
            put(chip, levels[grid * TM2612_SEGMENTS + segment]);
        }
    }
    stop(chip);
}
