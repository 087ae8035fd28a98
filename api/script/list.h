/* Lists of values: what is sent, what a table holds and what a loop goes through. */
#ifndef TMS_SCRIPT_LIST_H
#define TMS_SCRIPT_LIST_H

#include "api/script/expression.h"

/* A list is its first item; NULL is the empty list. */
typedef struct tms_item tms_item;

/* What the values are for. Each must be from 0 to `most`, unless `name` is NULL. */
typedef struct {
    const char *name;
    int64_t most;
} tms_value_kind;

const tms_item *tms_list_parse(tms_parser *parser);
/* A list that may stand in braces, as in C. Fails with "expected WHAT" if it is empty. */
const tms_item *tms_list_parse_some(tms_parser *parser, const char *what);
/* "NAME in LIST", as after `for`. */
const tms_item *tms_list_parse_loop(tms_parser *parser, size_t *slot);

/* Replaces the contents of `values`; returns whether the script goes on. */
bool tms_list_values(tms_player *player, const tms_item *list, tms_value_kind kind,
                     tms_values *values);
/* Calls `body` with each value in the variable `slot`. A ramp takes no memory. */
void tms_list_each(tms_player *player, const tms_item *list, size_t slot,
                   void (*body)(tms_player *player, const void *context), const void *context);

/* Appends `count` values, not yet set, and returns the first; NULL on failure. */
int64_t *tms_values_extend(tms_player *player, tms_values *values, uint64_t count);
void tms_values_free(tms_player *player, tms_values *values);

#endif
