/* tmsim: a simulator of the TM2612, TM2665, TM19312, TM3130 and TM512BCE LED drivers.
 *
 * For C99 and later, and C++. Nothing here prints unasked, exits or keeps global state: a board
 * belongs to one thread at a time, and boards are independent. A call that fails returns a status
 * and leaves its message in tms_board_error(), or in the tms_error that it was given.
 */
#ifndef TMSIM_H
#define TMSIM_H

#include "tmsim/board.h"
#include "tmsim/capture.h"
#include "tmsim/layout.h"
#include "tmsim/observe.h"
#include "tmsim/options.h"
#include "tmsim/output.h"
#include "tmsim/pins.h"
#include "tmsim/results.h"
#include "tmsim/script.h"
#include "tmsim/send.h"
#include "tmsim/session.h"
#include "tmsim/terminal.h"
#include "tmsim/text.h"
#include "tmsim/timeline.h"
#include "tmsim/vector.h"

#endif
