/* The top line: the input, its chips and the choice of view. */
#include <string.h>

#include "viewer/parts.h"

static void draw_view_tabs(screen *self, const player *user, box area) {
    canvas_round(&self->picture, area, 7, INK_WELL);
    area = box_inset(area, 2, 2);
    const float width = area.width / VIEW_COUNT;
    for (int32_t view = 0; view < VIEW_COUNT; view++) {
        const box tab = box_cut_left(&area, width);
        const bool is_pointed = add_button(self, tab, (action){DO_VIEW, view});
        const bool is_chosen = user->camera.view == (view_kind)view;
        if (is_chosen) {
            canvas_round(&self->picture, tab, 5, INK_LINE);
        }
        const colour ink = is_chosen ? INK_ACCENT : is_pointed ? INK_TEXT : INK_DIM;
        text_draw(pen_for(self, FACE_BOLD, ink, ALIGN_CENTRE), tab, view_name((view_kind)view));
    }
}

static void draw_logo(screen *self, box area) {
    static const colour dots[] = {INK_ERROR, INK_WARNING, INK_ACCENT, INK_GOOD};
    for (uint32_t i = 0; i < 4; i++) {
        const box dot = {area.x + (float)(i % 2) * 9, area.y + area.height / 2 + (i < 2 ? -8.F : 1),
                         7, 7};
        canvas_round(&self->picture, dot, 4, dots[i]);
    }
}

void draw_header(screen *self, const player *user, box area) {
    tms_board *const board = user->source->board;
    canvas_fill(&self->picture, area, INK_GROUND);
    canvas_fill(&self->picture, box_cut_bottom(&area, 1), INK_LINE);
    area = box_inset(area, 14, 0);
    draw_view_tabs(self, user, box_inset(box_cut_right(&area, 226), 0, 8));
    box_cut_right(&area, 14);
    draw_logo(self, box_cut_left(&area, 25));
    box_cut_left(&area, text_draw(pen_for(self, FACE_TITLE, INK_TEXT, ALIGN_LEFT), area, "tmsim"));
    box_cut_left(&area, 18);
    const char *const path = user->settings->request.path;
    const char *const slash = strrchr(path, '/');
    const char *const name = slash != NULL && slash[1] != '\0' ? slash + 1 : path;
    box_cut_left(&area, text_draw(pen_for(self, FACE_BODY, INK_TEXT, ALIGN_LEFT), area, name) + 18);
    for (size_t i = 0; tms_type_at(i) != NULL; i++) {
        size_t count = 0;
        for (size_t chip = 0; chip < tms_chip_count(board); chip++) {
            count += tms_chip_type(board, chip) == tms_type_at(i) ? 1 : 0;
        }
        if (count > 0) {
            box_cut_left(&area, 14 + text_print(pen_for(self, FACE_BODY, INK_DIM, ALIGN_LEFT), area,
                                                "%zu × %s", count, tms_type_at(i)->title));
        }
    }
}
