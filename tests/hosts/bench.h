/* A fresh board under the shim for each test. */
#ifndef TMS_TESTS_HOSTS_BENCH_H
#define TMS_TESTS_HOSTS_BENCH_H

#include <tmsim/shim.h>

#include "tests/hosts/leds.h"

static tms_board *board;

static inline void put_away(void) {
    tms_shim_detach();
    tms_board_free(board);
    board = NULL;
}

static inline void use(const char *chips) {
    put_away();
    board = tms_board_open(chips, NULL);
    CHECK(board != NULL);
    tms_shim_attach(board);
}

static inline void wire(const char *text) {
    CHECK_EQ(tms_shim_connect(text), TMS_OK);
}

static inline uint8_t level(const char *name) {
    return led_of(board, name).level;
}

#endif
