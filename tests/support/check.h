/* Assertions and seeded random numbers for the C tests. A failed check ends the program. */
#ifndef TMS_TESTS_CHECK_H
#define TMS_TESTS_CHECK_H

#include <inttypes.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TEST_SKIPPED = 77 };

#define CHECK(condition) check_true((condition), #condition, __FILE__, __LINE__)
#define CHECK_EQ(actual, expected) \
    check_equal((uint64_t)(actual), (uint64_t)(expected), #actual, __FILE__, __LINE__)
#define CHECK_NEAR(actual, expected, tolerance) \
    check_near((actual), (expected), (tolerance), #actual, __FILE__, __LINE__)
#define CHECK_HAS(text, part) check_contains((text), (part), __FILE__, __LINE__)
#define RUN(test) (printf("%s\n", #test), fflush(stdout), test())
#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

static inline void check_true(bool holds, const char *what, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: failed: %s\n", file, line, what);
        abort();
    }
}

static inline void check_equal(uint64_t actual, uint64_t expected, const char *what,
                               const char *file, int line) {
    if (actual != expected) {
        fprintf(stderr, "got %" PRIu64 ", expected %" PRIu64 "\n", actual, expected);
    }
    check_true(actual == expected, what, file, line);
}

static inline void check_near(double actual, double expected, double tolerance, const char *what,
                              const char *file, int line) {
    const bool holds = fabs(actual - expected) <= tolerance;
    if (!holds) {
        fprintf(stderr, "got %.9g, expected %.9g within %g\n", actual, expected, tolerance);
    }
    check_true(holds, what, file, line);
}

static inline void check_contains(const char *text, const char *part, const char *file, int line) {
    const bool holds = text != NULL && strstr(text, part) != NULL;
    if (!holds) {
        fprintf(stderr, "got \"%s\"\n", text != NULL ? text : "(null)");
    }
    check_true(holds, part, file, line);
}

/* A number from `low` to `high` inclusive, from a 64-bit linear congruential sequence. */
static inline uint64_t random_in(uint64_t *seed, uint64_t low, uint64_t high) {
    uint64_t bits = 0;
    for (int half = 0; half < 2; half++) {
        *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
        bits = bits << 32 | *seed >> 32;
    }
    return high - low == UINT64_MAX ? bits : low + bits % (high - low + 1);
}

#endif
