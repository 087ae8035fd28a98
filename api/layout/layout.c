/* A board's layout: its groups, set one after another. */
#include <math.h>
#include <stdlib.h>

#include "api/internal.h"
#include "api/layout/group.h"

typedef struct {
    tms_group *groups;
    size_t group_count;
    tms_place *places; /* NULL until asked for */
    size_t place_count;
    size_t chip_count; /* when the places were made */
} layout;

static void release(void *state) {
    layout *const self = state;
    free(self->groups);
    free(self->places);
    free(self);
}

static layout *layout_of(tms_board *board) {
    tms_attachment *const slot = tms_board_layout_slot(board);
    if (slot->state == NULL) {
        slot->state = calloc(1, sizeof(layout));
        slot->release = slot->state != NULL ? release : NULL;
    }
    return slot->state;
}

tms_status tms_layout_add(tms_board *board, const tms_group *group) {
    layout *const self = layout_of(board);
    tms_group *const groups =
        self != NULL ? realloc(self->groups, (self->group_count + 1) * sizeof *groups) : NULL;
    if (groups == NULL) {
        return tms_fail(tms_board_error_slot(board), TMS_ERR_MEMORY, "out of memory");
    }
    self->groups = groups;
    groups[self->group_count++] = *group;
    return TMS_OK;
}

const tms_group *tms_layout_groups(tms_board *board, size_t *count) {
    const layout *const self = tms_board_layout_slot(board)->state;
    *count = self != NULL ? self->group_count : 0;
    return self != NULL ? self->groups : NULL;
}

/* The group that starts at `chip`: the next from a board file, else the run of chips of one type
 * that no file describes. */
static tms_group group_at(const tms_board *board, const layout *self, size_t chip, size_t *next) {
    const bool has_next = *next < self->group_count;
    const size_t end = has_next ? self->groups[*next].first_chip : tms_chip_count(board);
    if (has_next && chip == end) {
        return self->groups[(*next)++];
    }
    tms_group group = {.type = tms_chip_type(board, chip), .first_chip = chip};
    while (chip + group.chip_count < end &&
           tms_chip_type(board, chip + group.chip_count) == group.type) {
        group.chip_count++;
    }
    return group;
}

static void anchor_group(tms_group *group, tms_extent previous, float lowest) {
    /* A digit's point and thickness reach beyond the centres. */
    const float space = tms_group_arrangement(group) == TMS_ARRANGE_DIGITS ? 2 : 1;
    if (group->anchor == TMS_AT_POINT || group->first_chip == 0) {
        return;
    }
    if (group->anchor == TMS_AT_RIGHT) {
        group->x = ceilf(previous.right) + space;
        group->y = previous.top;
    } else if (group->anchor == TMS_AT_BELOW) {
        group->x = previous.left;
        group->y = ceilf(previous.bottom) + space;
    } else {
        group->y = ceilf(lowest) + space + 1;
    }
}

static size_t places_max(const tms_board *board, const layout *self) {
    size_t count = 1;
    for (size_t chip = 0, next = 0; chip < tms_chip_count(board);) {
        const tms_group group = group_at(board, self, chip, &next);
        count += tms_group_places_max(&group);
        chip += group.chip_count;
    }
    return count;
}

static void place_all(const tms_board *board, layout *self) {
    tms_extent previous = {0};
    float lowest = 0;
    for (size_t chip = 0, next = 0; chip < self->chip_count;) {
        tms_group group = group_at(board, self, chip, &next);
        tms_place *const places = self->places + self->place_count;
        const size_t count = tms_group_arrange(&group, places);
        anchor_group(&group, previous, lowest);
        tms_places_move(places, count, group.x, group.y);
        previous = tms_places_extent(places, count);
        lowest = fmaxf(lowest, previous.bottom);
        self->place_count += count;
        chip += group.chip_count;
    }
}

const tms_place *tms_layout(tms_board *board, size_t *count) {
    layout *const self = layout_of(board);
    *count = 0;
    if (self == NULL) {
        return NULL;
    }
    if (self->places == NULL || self->chip_count != tms_chip_count(board)) {
        free(self->places);
        self->places = calloc(places_max(board, self), sizeof *self->places);
        self->place_count = 0;
        self->chip_count = tms_chip_count(board);
        if (self->places != NULL) {
            place_all(board, self);
        }
    }
    *count = self->place_count;
    return self->places;
}

bool tms_same_lamp(const tms_place *a, const tms_place *b) {
    return a->chip == b->chip && a->x == b->x && a->y == b->y;
}
