/* Watching a board as it runs. Output edges cost nothing until somebody watches them. */
#ifndef TMSIM_OBSERVE_H
#define TMSIM_OBSERVE_H

#include "tmsim/board.h"

/* Up to eight at a time. The board copies the struct; `user` tells observers apart. */
TMS_API tms_status tms_observe(tms_board *board, const tms_observer *observer);
TMS_API void tms_unobserve(tms_board *board, const void *user);

/* Chooses the pins of a chip that every on_pins hears of; none by default. The starting levels
 * are tms_chip_pins(). */
TMS_API tms_status tms_watch(tms_board *board, size_t chip, uint32_t pin_mask);
/* Makes edges only from `from_ps` to `to_ps`, so that the rest of a long run costs nothing. At
 * `from_ps`, on_pins tells of each watched chip whose pins differ from when it was last heard. */
TMS_API void tms_watch_between(tms_board *board, tms_ps from_ps, tms_ps to_ps);

#endif
