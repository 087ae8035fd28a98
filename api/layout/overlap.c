/* Sections that lie on top of each other. Their outlines may overlap, as a ring's does with what it
 * surrounds, so this looks for a square of one pitch that holds LEDs of both. */
#include <math.h>
#include <stdlib.h>

#include "api/internal.h"
#include "api/layout/group.h"
#include "api/session/array.h"

typedef struct {
    long row;
    long column;
    size_t owner; /* the first chip of the section */
} square;

static int by_place(const void *left, const void *right) {
    const square *const a = left;
    const square *const b = right;
    if (a->row != b->row) {
        return a->row < b->row ? -1 : 1;
    }
    if (a->column != b->column) {
        return a->column < b->column ? -1 : 1;
    }
    return (a->owner > b->owner) - (a->owner < b->owner);
}

/* A dot takes one square, and a digit's bar those along it. */
static bool cover(tms_array *squares, const tms_place *place, size_t owner) {
    const long across = (long)(place->width / 2);
    const long down = (long)(place->height / 2);
    for (long y = -down; y <= down; y++) {
        for (long x = -across; x <= across; x++) {
            const square taken = {lroundf(place->y) + y, lroundf(place->x) + x, owner};
            if (tms_array_add(squares, &taken, sizeof taken) == NULL) {
                return false;
            }
        }
    }
    return true;
}

static bool cover_groups(tms_array *squares, tms_board *board, const tms_group *groups,
                         size_t group_count) {
    size_t count = 0;
    const tms_place *const places = tms_layout(board, &count);
    const tms_group *group = groups;
    for (size_t i = 0; i < count; i++) {
        while (group + 1 < groups + group_count && places[i].chip >= group[1].first_chip) {
            group++;
        }
        const bool is_in_group = places[i].chip >= group->first_chip &&
                                 places[i].chip < group->first_chip + group->chip_count;
        if (is_in_group && !cover(squares, &places[i], group->first_chip)) {
            return false;
        }
    }
    return places != NULL;
}

static tms_status note_shared_square(tms_board *board, tms_array *squares, size_t first_chip,
                                     const char *path) {
    square *const items = squares->items;
    if (items != NULL) {
        qsort(items, squares->count, sizeof *items, by_place);
    }
    for (size_t i = 1; items != NULL && i < squares->count; i++) {
        const square *const under = &items[i - 1];
        const square *const over = &items[i];
        if (over->row == under->row && over->column == under->column &&
            over->owner != under->owner && over->owner >= first_chip) {
            return tms_remark_add(board, TMS_NOTE,
                                  "%s: the section of %s lies on top of that of %s, at %ld, %ld. "
                                  "Move one with 'at'.",
                                  path, tms_chip_name(board, over->owner),
                                  tms_chip_name(board, under->owner), over->column, over->row);
        }
    }
    return TMS_OK;
}

tms_status tms_layout_note_overlap(tms_board *board, size_t first_chip, const char *path) {
    size_t group_count = 0;
    const tms_group *const groups = tms_layout_groups(board, &group_count);
    if (group_count < 2) {
        return TMS_OK;
    }
    tms_array squares = {0};
    const tms_status status =
        cover_groups(&squares, board, groups, group_count)
            ? note_shared_square(board, &squares, first_chip, path)
            : tms_fail(tms_board_error_slot(board), TMS_ERR_MEMORY, "out of memory");
    free(squares.items);
    return status;
}
