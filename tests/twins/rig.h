/* A board of twins: their clocks, and the wires between them. */
#ifndef TMS_TWINS_RIG_H
#define TMS_TWINS_RIG_H

#include "options.h"
#include "recording.h"

/* Plays the recorded inputs into twins of the board's chips, up to the board's present time, and
 * returns one history for each. Unless `every_tick`, a twin that can leap does so on a quiet bus.
 */
history *rig_replay(const recording *record, const twin_options *options, bool every_tick);

#endif
