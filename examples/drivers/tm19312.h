/* Driver for the TM19312: 12 channels, OUT4 to OUT15, with 256 levels each, on I2C at up to 400
 * kHz. */
#ifndef TM19312_H
#define TM19312_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { TM19312_CHANNELS = 12 };

typedef struct {
    /* Sends START, the 7-bit address, at most 13 bytes and STOP. False when the chip refuses. */
    bool (*write)(void *context, uint8_t address, const uint8_t *bytes, size_t count);
    void *context;
} tm19312;

/* Levels that look evenly spaced: the datasheet's tables 7 and 8. It advises 32 steps for a
 * breath of one second, and 64 for two. */
extern const uint8_t tm19312_gamma32[32];
extern const uint8_t tm19312_gamma64[64];

/* Resets the chip, enables every channel at level 0 and leaves shutdown. SDB must be high. */
bool tm19312_init(const tm19312 *chip);
/* All twelve channels change together. */
bool tm19312_show(const tm19312 *chip, const uint8_t levels[TM19312_CHANNELS]);
/* Channel 0 is OUT4. False for a channel that does not exist. */
bool tm19312_set_led(const tm19312 *chip, uint8_t channel, uint8_t level);
/* Shutdown keeps the registers. */
bool tm19312_set_shutdown(const tm19312 *chip, bool shutdown);

#ifdef __cplusplus
}
#endif

#endif
