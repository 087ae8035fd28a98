#include "tm3130.h"

#include <string.h>

void tm3130_encode(const uint32_t *words, size_t chips, uint8_t *frame) {
    /* Four SPI bits make one pulse: 1000 is a zero and 1100 a one. The low bit goes first. */
    static const uint8_t two_pulses[4] = {0x88, 0xC8, 0x8C, 0xCC};
    memset(frame, 0, TM3130_FRAME_SIZE(chips));
    for (size_t chip = 0; chip < chips; chip++) {
        for (uint8_t bit = 0; bit < 32; bit += 2) {
            *frame++ = two_pulses[words[chip] >> bit & 3];
        }
    }
}
