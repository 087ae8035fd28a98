/* Going back in time: a timeline keeps a board's stimulus, and snapshots along the way. */
#ifndef TMSIM_TIMELINE_H
#define TMSIM_TIMELINE_H

#include "tmsim/board.h"

typedef struct tms_timeline tms_timeline;

/* Records from now on; the board must have all its chips. NULL when out of memory. */
TMS_API tms_timeline *tms_timeline_record(tms_board *board);
/* Ends the recording and gives its length. From here on, move the board only by seeking. */
TMS_API tms_status tms_timeline_finish(tms_timeline *timeline, tms_ps *end_ps);
/* Puts the board as it was at `time_ps`, which may be past the end (the lines hold their
 * levels). It starts from the nearest snapshot, tells no observer, and stops the light meters. */
TMS_API tms_status tms_timeline_seek(tms_timeline *timeline, tms_ps time_ps);
/* Runs forward from the present to `time_ps`, with observers and light meters at work. */
TMS_API tms_status tms_timeline_play(tms_timeline *timeline, tms_ps time_ps);
/* Free it before its board. */
TMS_API void tms_timeline_free(tms_timeline *timeline);

#endif
