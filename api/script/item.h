/* The items of a list, as list_parse.c builds them and list_play.c expands them. */
#ifndef TMS_SCRIPT_ITEM_H
#define TMS_SCRIPT_ITEM_H

#include "api/script/frame.h"
#include "api/script/list.h"

typedef enum {
    TMS_ITEM_LITERALS, /* plain numbers in a row, the bulk of a long script */
    TMS_ITEM_VALUE,
    TMS_ITEM_COLOUR,
    TMS_ITEM_RAMP,
    TMS_ITEM_TABLE,
    TMS_ITEM_GROUP,
    TMS_ITEM_LOOP,
    TMS_ITEM_FRAME,
} tms_item_kind;

typedef struct {
    int64_t value;
    const char *at;
} tms_literal;

struct tms_item {
    tms_item_kind kind;
    const char *at;
    const tms_expr *times; /* NULL for once */
    const tms_item *next;
    union {
        struct {
            const tms_literal *first;
            size_t count;
        } literals;
        const tms_expr *operands; /* VALUE: one. COLOUR: one or three. RAMP: from, to, step. */
        struct {
            size_t slot;           /* TABLE, LOOP */
            const tms_item *range; /* LOOP */
            const tms_item *inner; /* GROUP, LOOP */
        };
        const tms_frame *frame;
    };
};

#endif
