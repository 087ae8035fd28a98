/* The part of a picture that lies under the LEDs, in the order that the chips take their data. */
#ifndef TMS_SCRIPT_FRAME_H
#define TMS_SCRIPT_FRAME_H

#include "api/script/parser.h"
#include "api/script/player.h"

typedef struct tms_frame tms_frame;

/* "FILE [at X [Y]] [wrap]" */
const tms_frame *tms_frame_parse(tms_parser *parser);
/* Appends the data for the chip in use, or for all the chips of a chain or a DMX bus. */
void tms_frame_values(tms_player *player, const tms_frame *frame, tms_values *values);
void tms_frame_map_free(struct tms_frame_map *map);

#endif
