/* What the report should say about the firmware and the MCU, beside the chips' findings. */
#ifndef TMS_AVR_REMARKS_H
#define TMS_AVR_REMARKS_H

#include "machine.h"

/* Call when the board has reached the end of the run. */
void remarks_add(const machine *avr, tms_board *board);

#endif
