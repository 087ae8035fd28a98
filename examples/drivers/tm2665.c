#include "tm2665.h"

#include <string.h>

enum {
    ADDRESS = 0x3C,
    SET_GRIDS = 0x40,
    SET_MODE = 0x60,
    MODE_SVGD = 0x08, /* for currents under 10 mA */
    MODE_ADS = 0x04,  /* data starts at the RAM address, not at zero */
    SET_DISPLAY = 0x80,
    DISPLAY_ON = 0x02,
    DISPLAY_DEGHOST = 0x01,
    SET_ADDRESS_HIGH = 0xC0,
    SET_ADDRESS_LOW = 0xE0,
    FIRST_CURRENT_OVER_10_MA = 10,
};

/* The chip takes one command to a transfer: whatever follows goes to RAM. */
static bool command(const tm2665 *chip, uint8_t code) {
    return chip->write(chip->context, ADDRESS, &code, 1);
}

static bool write_ram(const tm2665 *chip, uint8_t grid, uint8_t segment, const uint8_t *levels,
                      size_t count) {
    uint8_t bytes[1 + TM2665_SEGMENTS] = {(uint8_t)(SET_ADDRESS_LOW | segment)};
    memcpy(&bytes[1], levels, count);
    return command(chip, SET_ADDRESS_HIGH | grid) &&
           chip->write(chip->context, ADDRESS, bytes, 1 + count);
}

bool tm2665_init(const tm2665 *chip, uint8_t current) {
    static const uint8_t dark[TM2665_SEGMENTS] = {0};
    bool ok = chip->grids >= 1 && chip->grids <= TM2665_GRIDS &&
              tm2665_set_current(chip, current) &&
              command(chip, (uint8_t)(SET_GRIDS | (chip->grids - 1)));
    for (uint8_t grid = 0; ok && grid < chip->grids; grid++) {
        ok = write_ram(chip, grid, 0, dark, sizeof dark);
    }
    return ok && tm2665_set_display(chip, true);
}

bool tm2665_set_current(const tm2665 *chip, uint8_t current) {
    const uint8_t range = current < FIRST_CURRENT_OVER_10_MA ? MODE_SVGD : 0;
    return current <= TM2665_CURRENT_MAX && command(chip, current) &&
           command(chip, SET_MODE | MODE_ADS | range);
}

bool tm2665_set_display(const tm2665 *chip, bool on) {
    return command(chip, SET_DISPLAY | DISPLAY_DEGHOST | (on ? DISPLAY_ON : 0));
}

bool tm2665_show(const tm2665 *chip, const uint8_t *levels) {
    bool ok = true;
    for (uint8_t grid = 0; ok && grid < chip->grids; grid++) {
        ok = write_ram(chip, grid, 0, &levels[grid * TM2665_SEGMENTS], TM2665_SEGMENTS);
    }
    return ok;
}

bool tm2665_set_led(const tm2665 *chip, uint8_t grid, uint8_t segment, uint8_t level) {
    return grid < chip->grids && segment < TM2665_SEGMENTS &&
           write_ram(chip, grid, segment, &level, 1);
}
