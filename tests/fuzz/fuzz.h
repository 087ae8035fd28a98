/* The fuzz targets. Each takes any bytes, and aborts if the library breaks a promise. */
#ifndef TMS_TESTS_FUZZ_H
#define TMS_TESTS_FUZZ_H

#include <tmsim.h>

#include "tests/support/check.h"

typedef void (*fuzz_target)(const uint8_t *data, size_t size);

void fuzz_script(const uint8_t *data, size_t size);
void fuzz_board(const uint8_t *data, size_t size);
void fuzz_capture(const uint8_t *data, size_t size);
void fuzz_archive(const uint8_t *data, size_t size);
void fuzz_i2c(const uint8_t *data, size_t size);
void fuzz_twowire(const uint8_t *data, size_t size);
void fuzz_rz(const uint8_t *data, size_t size);
void fuzz_dmx(const uint8_t *data, size_t size);

/* Exits if there is none of that name. */
fuzz_target fuzz_find(const char *name);

/* Files are confined to the working directory: see sandbox.c. */
void fuzz_write_file(const char *path, const uint8_t *data, size_t size);

/* A failure must come with a message that is safe to print. */
void fuzz_check_message(const char *message);
/* Checks a board's LEDs, findings and margins, and returns a hash of them. */
uint64_t fuzz_check_results(tms_board *board);

static inline uint64_t fuzz_mix(uint64_t hash, uint64_t value) {
    return (hash ^ value ^ hash >> 29) * UINT64_C(0x9E3779B97F4A7C15);
}

#endif
