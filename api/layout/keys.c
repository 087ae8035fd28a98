/* The layout keys of a board file, and reading their values. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "api/layout/group.h"
#include "tmsim/text.h"

enum { WORD_SIZE = 32, COUNT_MAX = 1000000 };

typedef struct {
    char items[TMS_GROUP_LIST_MAX][WORD_SIZE];
    size_t count;
} word_list;

/* Tables of these end with a NULL name. */
typedef struct {
    const char *name;
    uint32_t value;
} choice;

static const choice arrangements[] = {
    {"matrix", TMS_ARRANGE_MATRIX},
    {"digits", TMS_ARRANGE_DIGITS},
    {"strip", TMS_ARRANGE_STRIP},
    {"grid", TMS_ARRANGE_GRID},
    {"serpentine", TMS_ARRANGE_SERPENTINE},
    {"ring", TMS_ARRANGE_RING},
    {NULL, 0},
};
static const choice colours[] = {
    {"red", 0xFF3020},   {"orange", 0xFF7010}, {"amber", 0xFFA010}, {"yellow", 0xFFE020},
    {"green", 0x30FF50}, {"cyan", 0x30E8FF},   {"blue", 0x3868FF},  {"violet", 0xA050FF},
    {"pink", 0xFF60B0},  {"white", 0xFFFFFF},  {"warm", 0xFFD8A0},  {NULL, 0},
};
static const choice triples[] = {{"rgb", 0x012}, {"rbg", 0x021}, {"grb", 0x102}, {"gbr", 0x120},
                                 {"brg", 0x201}, {"bgr", 0x210}, {NULL, 0}};
static const choice answers[] = {{"yes", 1}, {"no", 0}, {"true", 1}, {"false", 0}, {"on", 1},
                                 {"off", 0}, {"1", 1},  {"0", 0},    {NULL, 0}};
static const choice angles[] = {{"0", 0}, {"90", 1}, {"180", 2}, {"270", 3}, {"-90", 3}, {NULL, 0}};
static const choice segments[] = {
    {"a", 0},
    {"b", 1},
    {"c", 2},
    {"d", 3},
    {"e", 4},
    {"f", 5},
    {"g", 6},
    {"dp", TMS_SEGMENT_POINT},
    {"-", TMS_SEGMENT_UNUSED},
    {NULL, 0},
};
static const choice anchors[] = {{"right", TMS_AT_RIGHT}, {"below", TMS_AT_BELOW}, {NULL, 0}};

static tms_status split(const char *text, word_list *words, tms_error *error) {
    words->count = 0;
    for (text += strspn(text, " ,"); *text != '\0'; text += strspn(text, " ,")) {
        const size_t size = strcspn(text, " ,");
        if (words->count == TMS_GROUP_LIST_MAX) {
            return tms_fail(error, TMS_ERR_INPUT, "more than %d values", TMS_GROUP_LIST_MAX);
        }
        if (size >= WORD_SIZE) {
            return tms_fail(error, TMS_ERR_INPUT, "'%.*s' is too long", (int)size, text);
        }
        snprintf(words->items[words->count++], WORD_SIZE, "%.*s", (int)size, text);
        text += size;
    }
    return words->count > 0 ? TMS_OK : tms_fail(error, TMS_ERR_INPUT, "the value is missing");
}

/* `other` names what is allowed besides the table. */
static tms_status choose(const char *word, const choice *table, const char *other, uint32_t *value,
                         tms_error *error) {
    tms_suggestion suggestion = {.typed = word};
    char names[160] = "";
    for (const choice *entry = table; entry->name != NULL; entry++) {
        if (tms_same_name(word, entry->name)) {
            *value = entry->value;
            return TMS_OK;
        }
        tms_suggest(&suggestion, entry->name);
        const size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s%s", used > 0 ? ", " : "", entry->name);
    }
    return tms_fail(error, TMS_ERR_INPUT, "'%s' is not one of %s%s.%s", word, names, other,
                    suggestion.hint);
}

static tms_status read_number(const char *word, double low, double high, bool is_whole,
                              double *value, tms_error *error) {
    const char *const end = tms_parse_number(word, value);
    if (end == NULL || *end != '\0' || !(*value >= low && *value <= high) ||
        (is_whole && *value != floor(*value))) {
        return tms_fail(error, TMS_ERR_INPUT, "'%s' is not a %snumber from %.0f to %.0f", word,
                        is_whole ? "whole " : "", low, high);
    }
    return TMS_OK;
}

static tms_status read_count(const char *word, uint32_t low, uint32_t high, uint32_t *count,
                             tms_error *error) {
    double value = 0;
    const tms_status status = read_number(word, low, high, true, &value, error);
    *count = status == TMS_OK ? (uint32_t)value : 0;
    return status;
}

static tms_status read_colour(const char *word, uint32_t *colour, tms_error *error) {
    const char *const digits = word + (word[0] == '#' ? 1 : 0);
    if (strlen(digits) == 6 && strspn(digits, "0123456789abcdefABCDEF") == 6) {
        *colour = (uint32_t)strtoul(digits, NULL, 16);
        return TMS_OK;
    }
    return choose(word, colours, " or #RRGGBB", colour, error);
}

static tms_status read_angle(const char *word, uint32_t *quarter_turns, tms_error *error) {
    return choose(word, angles, "", quarter_turns, error);
}

static tms_status read_segment(const char *word, uint32_t *segment, tms_error *error) {
    return choose(word, segments, "", segment, error);
}

static tms_status read_digit(const char *word, uint32_t *digit, tms_error *error) {
    return read_count(word, 1, COUNT_MAX, digit, error);
}

static tms_status read_list(const char *text,
                            tms_status (*read_item)(const char *, uint32_t *, tms_error *),
                            tms_group_list *list, tms_error *error) {
    word_list words;
    tms_status status = split(text, &words, error);
    for (list->count = 0; status == TMS_OK && list->count < words.count; list->count++) {
        status = read_item(words.items[list->count], &list->items[list->count], error);
    }
    return status;
}

static tms_status read_flag(const char *word, bool *flag, tms_error *error) {
    uint32_t value = 0;
    const tms_status status = choose(word, answers, "", &value, error);
    *flag = value != 0;
    return status;
}

static tms_status read_arrangement(const char *word, tms_group *group, tms_error *error) {
    uint32_t value = 0;
    const tms_status status = choose(word, arrangements, "", &value, error);
    group->arrangement = (tms_arrangement)value;
    return status;
}

static tms_status read_triple(const char *word, tms_group_list *triple, tms_error *error) {
    uint32_t order = 0;
    const tms_status status = choose(word, triples, "", &order, error);
    for (triple->count = 0; triple->count < 3; triple->count++) {
        const uint32_t primary = order >> (8 - 4 * triple->count) & 0xF;
        triple->items[triple->count] = UINT32_C(0xFF0000) >> (8 * primary);
    }
    return status;
}

static tms_status read_position(const char *text, tms_group *group, tms_error *error) {
    word_list words;
    uint32_t anchor = TMS_AT_POINT;
    double point[2] = {0, 0};
    tms_status status = split(text, &words, error);
    if (status == TMS_OK && words.count != 2) {
        status = choose(text, anchors, " or X, Y", &anchor, error);
    }
    for (size_t i = 0; i < 2 && status == TMS_OK && anchor == TMS_AT_POINT; i++) {
        status = read_number(words.items[i], 0, 10000, false, &point[i], error);
    }
    group->anchor = (tms_anchor)anchor;
    group->x = (float)point[0];
    group->y = (float)point[1];
    return status;
}

typedef enum {
    KEY_LAYOUT,
    KEY_COLOUR,
    KEY_PIXEL,
    KEY_ROWS,
    KEY_COLUMNS,
    KEY_FITTED,
    KEY_ACROSS,
    KEY_GAP,
    KEY_TRANSPOSE,
    KEY_MIRROR,
    KEY_SERPENTINE,
    KEY_ROTATE,
    KEY_SEGMENTS,
    KEY_COLONS,
    KEY_AT,
    KEY_COUNT,
} key_id;

static const char *const key_names[KEY_COUNT] = {
    "layout",    "colour", "pixel",      "rows",   "columns",  "fitted", "across", "gap",
    "transpose", "mirror", "serpentine", "rotate", "segments", "colons", "at",
};

const char *tms_group_key_at(size_t index) {
    return index < KEY_COUNT ? key_names[index] : NULL;
}

static key_id find_key(const char *key) {
    size_t index = 0;
    while (index < KEY_COUNT && !tms_same_name(key, key_names[index])) {
        index++;
    }
    return (key_id)index;
}

bool tms_group_has_key(const char *key) {
    return find_key(key) != KEY_COUNT;
}

tms_status tms_group_set(tms_group *group, const char *key, const char *value, tms_error *error) {
    switch (find_key(key)) {
    case KEY_LAYOUT:
        return read_arrangement(value, group, error);
    case KEY_COLOUR:
        return read_list(value, read_colour, &group->colours, error);
    case KEY_PIXEL:
        return read_triple(value, &group->triple, error);
    case KEY_ROWS:
        return read_count(value, 1, group->type->rows, &group->rows, error);
    case KEY_COLUMNS:
        return read_count(value, 1, group->type->columns, &group->columns, error);
    case KEY_FITTED:
        return read_count(value, 1, COUNT_MAX, &group->fitted, error);
    case KEY_ACROSS:
        return read_count(value, 1, COUNT_MAX, &group->across, error);
    case KEY_GAP:
        return read_count(value, 0, 100, &group->gap, error);
    case KEY_TRANSPOSE:
        return read_flag(value, &group->is_transposed, error);
    case KEY_MIRROR:
        return read_flag(value, &group->is_mirrored, error);
    case KEY_SERPENTINE:
        return read_flag(value, &group->is_serpentine, error);
    case KEY_ROTATE:
        return read_list(value, read_angle, &group->quarter_turns, error);
    case KEY_SEGMENTS:
        return read_list(value, read_segment, &group->segments, error);
    case KEY_COLONS:
        return read_list(value, read_digit, &group->colons, error);
    case KEY_AT:
        return read_position(value, group, error);
    default:
        return tms_fail(error, TMS_ERR_ARGUMENT, "not a layout key");
    }
}
