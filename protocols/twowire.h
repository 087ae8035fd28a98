/* The TM2612's bus: START, bytes from the top bit, STOP. It has no address and no ACK. A chip's
 * port is a tms_clocked_port. */
#ifndef TMS_PROTOCOLS_TWOWIRE_H
#define TMS_PROTOCOLS_TWOWIRE_H

#include "protocols/clocked.h"

extern const tms_protocol tms_twowire_protocol;

#endif
