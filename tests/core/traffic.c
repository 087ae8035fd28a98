#include "tests/core/traffic.h"

static void fill(uint8_t *bytes, size_t count, uint64_t *seed) {
    for (size_t i = 0; i < count; i++) {
        const uint64_t kind = random_in(seed, 0, 5);
        bytes[i] = (uint8_t)(kind == 0 ? 0 : kind == 1 ? 255 : random_in(seed, 0, 255));
    }
}

void random_traffic(tms_board *board, uint64_t *seed) {
    uint8_t bytes[100];
    uint32_t words[3];
    fill(bytes, sizeof bytes, seed);
    memcpy(words, bytes, sizeof words);
    const size_t count = random_in(seed, 0, 1) == 0 ? 1 : (size_t)random_in(seed, 1, sizeof bytes);
    const bool turns_on = random_in(seed, 0, 2) == 0;
    switch (random_in(seed, 0, 6)) {
    case 0:
        bytes[0] = turns_on ? 0x82 | (bytes[0] & 0x0D) : bytes[0];
        OK(tms_i2c_write(board, 0x3C, bytes, count));
        break;
    case 1:
        bytes[0] = 0;
        OK(tms_i2c_write(board, 0x54, bytes, turns_on ? 2 : 24));
        break;
    case 2:
        OK(tms_twowire_write(board, bytes, count));
        break;
    case 3:
        OK(tms_rz_write(board, words, COUNT(words)));
        break;
    case 4:
        OK(tms_dmx_write(board, 0, bytes, 6));
        break;
    case 5:
        OK(tms_chip_set(board, 0, "temp", turns_on ? 100 + bytes[0] % 70 : 25));
        hold(board, "SDB", bytes[1] < 200 ? TMS_RELEASED : TMS_LOW, 0);
        break;
    default:
        OK(random_in(seed, 0, 20) == 0 ? tms_power_cycle(board) : TMS_OK);
        break;
    }
    OK(tms_advance(board, random_in(seed, 0, turns_on ? TMS_MS(9) : TMS_US(100))));
}
