/* Names of chips, buses, pins, LEDs and registers, with numbers worked out: GRID{g}.SEG{s+1}. */
#ifndef TMS_SCRIPT_NAME_H
#define TMS_SCRIPT_NAME_H

#include "api/script/expression.h"

typedef struct tms_name {
    const char *at;
    const char *text;
    const tms_expr *number; /* follows the text; NULL at the end */
    const struct tms_name *rest;
} tms_name;

typedef struct {
    char text[128];
} tms_spelling;

const tms_name *tms_name_parse(tms_parser *parser, const char *what);
/* Whether a name is next, and not a value. */
bool tms_name_is_next(tms_parser *parser);
tms_spelling tms_name_spell(tms_player *player, const tms_name *name);
/* The chip of that name; TMS_NONE after an error. */
size_t tms_name_chip(tms_player *player, const tms_name *name);
/* Talks to that chip from now on, or to the first one of that type or on that bus. Returns whether
 * the name is that of a chip. */
bool tms_name_select(tms_player *player, const tms_name *name);

#endif
