/* Reading the number in a "#123" token, which is half of all that a VCD holds. */
#ifndef TMS_STIMULUS_VCD_TIMES_H
#define TMS_STIMULUS_VCD_TIMES_H

#include <math.h>
#include <stdlib.h>

#include "protocols/stimulus/vcd/tokens.h"
#include "tmsim/text.h"

/* Reads 1 to 8 digits at once; sets a bit in `*strays` for any other character. */
static inline uint64_t tms_vcd_read_digits(const uint8_t *text, size_t count, uint64_t *strays) {
    uint64_t word = (tms_load64(text) ^ TMS_EVERY_BYTE('0')) << (64 - 8 * count);
    *strays |= (word | (word + TMS_EVERY_BYTE(6))) & TMS_EVERY_BYTE(0xF0);
    word = (word * 10 + (word >> 8)) & UINT64_C(0x00FF00FF00FF00FF);
    word = (word * 100 + (word >> 16)) & UINT64_C(0x0000FFFF0000FFFF);
    return (word * 10000 + (word >> 32)) & UINT64_C(0xFFFFFFFF);
}

/* The usual time: '#' and a whole number of up to 16 digits. */
enum { TMS_VCD_SHORT_TIME_SIZE = 17 };

static inline bool tms_vcd_read_short_time(tms_token token, uint64_t *tick) {
    const size_t count = token.size - 1;
    uint64_t strays = 0;
    if (count == 0 || count >= TMS_VCD_SHORT_TIME_SIZE) {
        return false;
    }
    *tick = count <= 8 ? tms_vcd_read_digits(token.text + 1, count, &strays)
                       : tms_vcd_read_digits(token.text + 1, count - 8, &strays) * 100000000 +
                             tms_vcd_read_digits(token.text + token.size - 8, 8, &strays);
    return strays == 0;
}

/* Any time: very long, or with a fraction or an exponent. One too large gives UINT64_MAX. */
static inline bool tms_vcd_read_any_time(tms_token token, uint64_t *tick, double *fraction) {
    const char *const text = (const char *)token.text + 1;
    const char *const end = text + token.size - 1;
    double value = 0;
    if (*text < '0' || *text > '9' || tms_parse_number(text, &value) != end) {
        return false;
    }
    char *whole_end = NULL;
    *tick = strtoull(text, &whole_end, 10);
    if (whole_end != end) {
        *tick = value < 1.8e19 ? (uint64_t)value : UINT64_MAX;
        *fraction = value - floor(value);
    }
    return true;
}

#endif
