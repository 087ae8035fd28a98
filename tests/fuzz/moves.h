/* Turning bytes into what a host may do to a bus: edges, transfers, recordings, power cycles. */
#ifndef TMS_TESTS_MOVES_H
#define TMS_TESTS_MOVES_H

#include "tests/fuzz/fuzz.h"

typedef struct {
    tms_board *board;
    const uint8_t *data;
    size_t size;
    bool is_feeding;
} host;

/* Zeros once the input is used up. */
uint8_t host_take(host *h);
/* Makes the next move. The board may refuse it. */
tms_status host_move(host *h);

#endif
