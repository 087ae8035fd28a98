/* One node's record in address writing. The TM512BCE's datasheet gives no frame; this is the one
 * published for the compatible UCS512C, and it is unconfirmed on the TM512BCE:
 *
 *     AA F0 34 55 AC pass (0x80 | a >> 6) (0x40 | a & 0x3F)      a = address - 1
 *
 * `pass` is 0x80, then 0xC0. Unlike a DMX slot, each byte goes most significant bit first. */
#ifndef TMS_PROTOCOLS_DMX_RECORD_H
#define TMS_PROTOCOLS_DMX_RECORD_H

#include "tmsim/types.h"

enum { TMS_DMX_RECORD_SLOTS = 8, TMS_DMX_CHANNELS = 4096 };

typedef struct {
    uint16_t address; /* 1 to 4096 */
    bool is_second_pass;
} tms_dmx_record;

void tms_dmx_record_encode(tms_dmx_record record, uint8_t slots[TMS_DMX_RECORD_SLOTS]);
/* `slots` holds the last eight slot values, the newest in its low byte. */
bool tms_dmx_record_decode(uint64_t slots, tms_dmx_record *record);

#endif
