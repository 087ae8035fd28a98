/* What the parts of the library that stand on the public API may ask of a board besides. */
#ifndef TMS_API_INTERNAL_H
#define TMS_API_INTERNAL_H

#include "tmsim.h"

/* Where tms_board_error() reads from: return tms_fail(tms_board_error_slot(board), ...). */
tms_error *tms_board_error_slot(tms_board *board);

/* State that the layout code hangs on a board; the board calls `release` when it is freed. */
typedef struct {
    void *state;
    void (*release)(void *state);
} tms_attachment;

tms_attachment *tms_board_layout_slot(tms_board *board);

#endif
