/* A run of chips of one type and how their LEDs are arranged: one section of a board file. */
#ifndef TMS_LAYOUT_GROUP_H
#define TMS_LAYOUT_GROUP_H

#include "tmsim/layout.h"

enum { TMS_GROUP_LIST_MAX = 32 };

typedef enum {
    TMS_ARRANGE_DEFAULT,
    TMS_ARRANGE_MATRIX,
    TMS_ARRANGE_DIGITS,
    TMS_ARRANGE_STRIP,
    TMS_ARRANGE_GRID,
    TMS_ARRANGE_SERPENTINE,
    TMS_ARRANGE_RING,
} tms_arrangement;

typedef enum { TMS_AT_END, TMS_AT_RIGHT, TMS_AT_BELOW, TMS_AT_POINT } tms_anchor;

/* Segments a to g are 0 to 6. */
enum { TMS_SEGMENT_POINT = 7, TMS_SEGMENT_UNUSED = 8 };

typedef struct {
    uint32_t items[TMS_GROUP_LIST_MAX];
    size_t count;
} tms_group_list;

/* A zero in any field after `chip_count` asks for the default. */
typedef struct {
    const tms_type *type;
    size_t first_chip;
    size_t chip_count;
    tms_arrangement arrangement;
    uint32_t rows; /* how many of each chip's rows and columns have LEDs */
    uint32_t columns;
    uint32_t fitted; /* how many pixels or digits there are in all */
    uint32_t across; /* tiles, pixels or digits in a line */
    uint32_t gap;
    bool is_transposed;
    bool is_mirrored;
    bool is_serpentine;
    tms_group_list triple;  /* the colours of three neighbouring LEDs that make one pixel */
    tms_group_list colours; /* 0xRRGGBB */
    tms_group_list quarter_turns;
    tms_group_list segments;
    tms_group_list colons; /* digits, from 1, whose point is a colon */
    tms_anchor anchor;
    float x;
    float y;
} tms_group;

/* The layout keys of a board file, NULL past the end. */
const char *tms_group_key_at(size_t index);
bool tms_group_has_key(const char *key);
tms_status tms_group_set(tms_group *group, const char *key, const char *value, tms_error *error);
/* Checks that the keys agree with each other. On failure `*key` is the one to change. */
tms_status tms_group_check(const tms_group *group, const char **key, tms_error *error);

/* `arrangement`, with the default resolved. */
tms_arrangement tms_group_arrangement(const tms_group *group);
/* LEDs in one line of a chip: its fitted columns, or its rows when transposed. */
uint32_t tms_group_line_length(const tms_group *group);
uint32_t tms_group_line_count(const tms_group *group);
size_t tms_group_digit_count(const tms_group *group);
size_t tms_group_places_max(const tms_group *group);
/* Writes the places, with the top left centre at (0, 0), and returns their number. */
size_t tms_group_arrange(const tms_group *group, tms_place *places);

/* The least rectangle that holds the centres. */
typedef struct {
    float left;
    float top;
    float right;
    float bottom;
} tms_extent;

tms_extent tms_places_extent(const tms_place *places, size_t count);
void tms_places_move(tms_place *places, size_t count, float x, float y);

/* Makes tms_layout() follow `group` for its chips. Groups come in the order of their chips. */
tms_status tms_layout_add(tms_board *board, const tms_group *group);
const tms_group *tms_layout_groups(tms_board *board, size_t *count);
/* Adds a note if the LEDs of a group from `first_chip` on lie on those of another. */
tms_status tms_layout_note_overlap(tms_board *board, size_t first_chip, const char *path);

#endif
