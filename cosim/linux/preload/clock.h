/* The board's time, as the program reads it and waits for it. */
#ifndef TMS_PRELOAD_CLOCK_H
#define TMS_PRELOAD_CLOCK_H

#include "cosim/linux/preload/link.h"

/* The request for a sleep or a hold until `time` on `clock`. */
tms_wire_request tms_wait_request(tms_wire_kind kind, tms_wire_clock clock,
                                  const struct timespec *time);
/* TMS_CLOCK_FROM_NOW for a clock that we leave alone, such as one of CPU time. */
tms_wire_clock tms_wire_clock_of(clockid_t clock);
bool tms_is_valid_time(const struct timespec *time);
struct timespec tms_timespec_of(int64_t ns);

/* Sleeps with the signal mask `mask`, unless NULL. Returns 0, EINTR with the rest in `left` unless
 * that is NULL, or ENODEV when tmsim-exec has gone and the caller must really wait. */
int tms_board_sleep(tms_wire_clock clock, const struct timespec *time, const sigset_t *mask,
                    struct timespec *left);

#endif
