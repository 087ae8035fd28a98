/* Which MCU pin drives which of the board's nets. */
#ifndef TMS_AVR_WIRING_H
#define TMS_AVR_WIRING_H

#include "machine.h"

typedef struct {
    pin_id pins[NETS_MAX]; /* by net; NO_PIN where there is no wire */
} wiring;

/* Wires the machine to the board as `--pin` says, and the rest as the firmware's traffic shows.
 * What was chosen is left in the board's remarks. */
tms_status wiring_connect(machine *avr, const machine_setup *setup, tms_board *board,
                          const tms_capture_options *options, tms_ps until_ps, tms_error *error);
/* After the run: remarks on pins that were busy but led nowhere, if a chip stayed dark. */
void wiring_review(const machine *avr, tms_board *board);

/* guess.c */
typedef enum {
    GUESS_AMBIGUOUS,
    GUESS_NO_TRAFFIC, /* for at least one bus, which stays unwired */
    GUESS_LIKELY,
    GUESS_SURE, /* enough traffic that more is not worth waiting for */
} guess_result;

/* Fills in the clock and data nets that have no pin, from what a machine without a board did. */
guess_result wiring_guess(wiring *plan, const ports *pins, const tms_board *board);
/* Whether a bus needs this net and `plan` has no pin for it. */
bool wiring_lacks(const wiring *plan, const tms_board *board, size_t net);
/* Whether the pin changed as data does, not as a status LED or serial prints do. */
bool is_busy(const pin_activity *activity);

#endif
