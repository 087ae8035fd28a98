/* Time, and the pins that the host drives. What a chip does at time t by its own clock comes
 * before what the host does at t. */
#ifndef TMSIM_PINS_H
#define TMSIM_PINS_H

#include "tmsim/board.h"

TMS_API tms_ps tms_now(const tms_board *board);
TMS_API tms_status tms_advance(tms_board *board, tms_ps duration_ps);
TMS_API tms_status tms_advance_to(tms_board *board, tms_ps time_ps);
/* Time will not pass `time_ps`. A call that tries returns TMS_STOPPED, as does all stimulus from
 * then on, and a transfer that is cut short is no fault. TMS_NEVER lifts the stop. */
TMS_API void tms_stop_at(tms_board *board, tms_ps time_ps);
/* Makes now time zero, keeping what the chips hold, after 10 ms of quiet to let frames latch.
 * This is how `--init` ends. Call it before adding observers or a timeline. */
TMS_API tms_status tms_restart_clock(tms_board *board);

/* By name. tms_pin_get() also reads outputs ("SEG1", "u3.DO"); it gives 0, 1, or -1 on error. */
TMS_API tms_status tms_pin_set(tms_board *board, const char *name, tms_drive drive);
TMS_API int32_t tms_pin_get(tms_board *board, const char *name);

/* By index, for speed. The level is the wire's: an ACK reads as 0. */
TMS_API tms_status tms_net_drive(tms_board *board, size_t net, tms_drive drive);
TMS_API bool tms_net_level(const tms_board *board, size_t net);
/* Changes the nets in `mask` at one instant: released, else high, else low. */
TMS_API tms_status tms_nets_drive(tms_board *board, uint64_t mask, uint64_t high,
                                  uint64_t released);
typedef struct {
    tms_ps time_ps;
    uint64_t mask, high, released;
} tms_net_change;

/* tms_advance_to() and tms_nets_drive() for each change in turn, but faster. */
TMS_API tms_status tms_nets_play(tms_board *board, const tms_net_change *changes, size_t count);
/* Every pin of a chip as a probe sees it now; bit n is pins[n] of its type. */
TMS_API uint32_t tms_chip_pins(tms_board *board, size_t chip);

/* A recording enters between tms_feed_begin() and tms_feed_end(). It drives the nets in `mask`,
 * which start at `levels` without that counting as an edge; a 1 on SDA means released. Widths are
 * known to within `resolution_ps` (0: exact; TMS_NEVER: made up, so timing is not checked). A
 * transfer cut by either end is no fault. */
TMS_API tms_status tms_feed_begin(tms_board *board, uint64_t mask, uint64_t levels,
                                  tms_ps resolution_ps);
/* Steps are in board time, never decreasing. Batches of some hundreds are the fast path. */
TMS_API tms_status tms_feed(tms_board *board, const tms_step *steps, size_t count);
/* Advance to the recording's end first. */
TMS_API tms_status tms_feed_end(tms_board *board);

/* Names the source line behind the stimulus that follows, for findings and events. The board
 * keeps a copy of `file`; NULL clears it. */
TMS_API tms_status tms_set_origin(tms_board *board, const char *file, uint32_t line);

#endif
