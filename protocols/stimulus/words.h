/* Bytes taken a machine word at a time, on a host of either byte order. */
#ifndef TMS_STIMULUS_WORDS_H
#define TMS_STIMULUS_WORDS_H

#include <stdint.h>
#include <string.h>

/* `byte` in each of a word's eight places. */
#define TMS_EVERY_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

/* Little-endian, at any alignment. Compilers make one load of each. */
static inline uint32_t tms_load32(const uint8_t *p) {
    return (uint32_t)p[0] | (uint32_t)p[1] << 8 | (uint32_t)p[2] << 16 | (uint32_t)p[3] << 24;
}

static inline uint64_t tms_load64(const uint8_t *p) {
    return (uint64_t)tms_load32(p) | (uint64_t)tms_load32(p + 4) << 32;
}

static inline float tms_load_float(const uint8_t *p) {
    const uint32_t bits = tms_load32(p);
    float value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline double tms_load_double(const uint8_t *p) {
    const uint64_t bits = tms_load64(p);
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* The place of the lowest 1; there must be one. */
static inline uint32_t tms_lowest_one(uint64_t bits) {
#ifdef __GNUC__
    return (uint32_t)__builtin_ctzll(bits);
#else
    uint32_t place = 0;
    while ((bits >> place & 1) == 0) {
        place++;
    }
    return place;
#endif
}

#endif
