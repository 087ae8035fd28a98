/* Seeded traffic that changes registers and data at any moment of a slot. */
#ifndef TMS_TESTS_CORE_TRAFFIC_H
#define TMS_TESTS_CORE_TRAFFIC_H

#include "tests/core/workbench.h"

/* One chip of each type, and the lengths that the traffic assumes. */
#define TRAFFIC_BOARD "tm2665 tm19312:pwm=2999 tm2612 tm3130:count=3 tm512bce:count=2"

void random_traffic(tms_board *board, uint64_t *seed);

#endif
