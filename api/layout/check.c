/* Whether the layout keys of a section agree with each other. */
#include "api/layout/group.h"
#include "tmsim/text.h"

static bool repeats_a_segment(const tms_group_list *list) {
    uint32_t seen = 0;
    for (size_t i = 0; i < list->count; i++) {
        const uint32_t bit = UINT32_C(1) << list->items[i];
        if ((seen & bit) != 0 && list->items[i] != TMS_SEGMENT_UNUSED) {
            return true;
        }
        seen |= bit;
    }
    return false;
}

static bool mixes_upright_and_sideways(const tms_group_list *quarter_turns) {
    for (size_t i = 1; i < quarter_turns->count; i++) {
        if (quarter_turns->items[i] % 2 != quarter_turns->items[0] % 2) {
            return true;
        }
    }
    return false;
}

tms_status tms_group_check(const tms_group *group, const char **key, tms_error *error) {
    const tms_arrangement arrangement = tms_group_arrangement(group);
    const bool is_digits = arrangement == TMS_ARRANGE_DIGITS;
    const bool is_matrix = arrangement == TMS_ARRANGE_MATRIX;
    const bool is_one_line = arrangement == TMS_ARRANGE_STRIP || arrangement == TMS_ARRANGE_RING;
    const bool has_triple = group->triple.count > 0;
    const uint32_t length = tms_group_line_length(group);
    const bool is_square = tms_group_line_count(group) == length / (has_triple ? 3 : 1);
    const struct {
        bool is_broken;
        const char *key;
        const char *text;
    } rules[] = {
        {!is_digits && group->segments.count > 0, "segments", "needs layout = digits"},
        {!is_digits && group->colons.count > 0, "colons", "needs layout = digits"},
        {group->segments.count > length, "segments", "more segments than a row has LEDs"},
        {repeats_a_segment(&group->segments), "segments", "a segment is named twice"},
        {is_digits && has_triple, "pixel", "digits have one LED to a segment"},
        {has_triple && length < 3, "pixel", "a row needs at least three LEDs"},
        {has_triple && group->colours.count > 0, "colour", "'pixel' already gives the colours"},
        {is_matrix && group->fitted > 0, "fitted", "a matrix takes 'rows' and 'columns' instead"},
        {is_one_line && group->across > 0, "across", "a strip or a ring is one line; use grid"},
        {!is_matrix && group->quarter_turns.count > 1, "rotate",
         "only a matrix takes an angle for each chip"},
        {!is_square && mixes_upright_and_sideways(&group->quarter_turns), "rotate",
         "upright and sideways tiles fit together only when square; give each its own section"},
    };
    for (size_t i = 0; i < sizeof rules / sizeof rules[0]; i++) {
        if (rules[i].is_broken) {
            *key = rules[i].key;
            return tms_fail(error, TMS_ERR_INPUT, "%s", rules[i].text);
        }
    }
    return TMS_OK;
}
