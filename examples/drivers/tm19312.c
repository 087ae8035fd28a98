#include "tm19312.h"

#include <string.h>

enum {
    ADDRESS = 0x54,
    REGISTER_SHUTDOWN = 0x00,
    REGISTER_PWM = 0x04,
    REGISTER_ENABLE = 0x13,
    REGISTER_UPDATE = 0x16,
    REGISTER_RESET = 0x17,
};

const uint8_t tm19312_gamma32[32] = {
    0,  1,  2,  4,   6,   10,  13,  18,  22,  28,  33,  39,  46,  53,  61,  69,
    78, 86, 96, 106, 116, 126, 138, 149, 161, 173, 186, 199, 212, 226, 240, 255,
};

const uint8_t tm19312_gamma64[64] = {
    0,   1,   2,   3,   4,   5,   6,   7,   8,   10,  12,  14,  16,  18,  20,  22,
    24,  26,  29,  32,  35,  38,  41,  44,  47,  50,  53,  57,  61,  65,  69,  73,
    77,  81,  85,  89,  94,  99,  104, 109, 114, 119, 124, 129, 134, 140, 146, 152,
    158, 164, 170, 176, 182, 188, 195, 202, 209, 216, 223, 230, 237, 244, 251, 255,
};

static bool write_register(const tm19312 *chip, uint8_t address, uint8_t value) {
    const uint8_t bytes[] = {address, value};
    return chip->write(chip->context, ADDRESS, bytes, sizeof bytes);
}

/* Levels and enable bits wait in the chip until this write. */
static bool update(const tm19312 *chip) {
    return write_register(chip, REGISTER_UPDATE, 0);
}

bool tm19312_init(const tm19312 *chip) {
    static const uint8_t enable_all[] = {REGISTER_ENABLE, 0x38, 0x3F, 0x07};
    return write_register(chip, REGISTER_RESET, 0) &&
           chip->write(chip->context, ADDRESS, enable_all, sizeof enable_all) && update(chip) &&
           tm19312_set_shutdown(chip, false);
}

bool tm19312_show(const tm19312 *chip, const uint8_t levels[TM19312_CHANNELS]) {
    uint8_t bytes[1 + TM19312_CHANNELS] = {REGISTER_PWM};
    memcpy(&bytes[1], levels, TM19312_CHANNELS);
    return chip->write(chip->context, ADDRESS, bytes, sizeof bytes) && update(chip);
}

bool tm19312_set_led(const tm19312 *chip, uint8_t channel, uint8_t level) {
    return channel < TM19312_CHANNELS &&
           write_register(chip, (uint8_t)(REGISTER_PWM + channel), level) && update(chip);
}

bool tm19312_set_shutdown(const tm19312 *chip, bool shutdown) {
    return write_register(chip, REGISTER_SHUTDOWN, shutdown ? 0 : 1);
}
