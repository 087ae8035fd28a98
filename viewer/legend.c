/* The keys, shown in the bottom line and in a full list. */
#include "viewer/keys.h"
#include "viewer/parts.h"

static float keycap_width(screen *self, const char *keys) {
    return text_width(pen_for(self, FACE_SMALL, 0, ALIGN_LEFT), keys) + 12;
}

static void draw_keycap(screen *self, box area, const char *keys) {
    area = box_inset(area, 0, (area.height - 18) / 2);
    canvas_round(&self->picture, area, 4, INK_LINE);
    text_draw(pen_for(self, FACE_SMALL, INK_TEXT, ALIGN_CENTRE), area, keys);
}

void draw_key_line(screen *self, box area) {
    canvas_fill(&self->picture, area, INK_GROUND);
    canvas_fill(&self->picture, box_cut_top(&area, 1), INK_LINE);
    area = box_inset(area, 14, 0);
    const pen text = pen_for(self, FACE_SMALL, INK_DIM, ALIGN_LEFT);
    box help = box_cut_right(&area, 78);
    for (size_t i = 0; key_help_at(i) != NULL; i++) {
        const key_help *const key = key_help_at(i);
        /* The last is the way to all the others, so it has a place of its own. */
        box *const room = key_help_at(i + 1) != NULL ? &area : &help;
        const float cap = keycap_width(self, key->keys);
        if (key->brief != NULL && cap + 6 + text_width(text, key->brief) <= room->width) {
            draw_keycap(self, box_cut_left(room, cap), key->keys);
            box_cut_left(room, 6);
            box_cut_left(room, text_draw(text, *room, key->brief) + 18);
        }
    }
}

void draw_key_list(screen *self, box area) {
    const size_t lines = 11;
    canvas_tint(&self->picture, area, 0, 150);
    self->button_count = 0;
    add_button(self, area, (action){DO_HELP, 1});
    box card = box_inset(area, (area.width - 760) / 2, (area.height - 372) / 2);
    draw_card(self, card, INK_LINE);
    card = box_inset(card, 22, 16);
    text_draw(pen_for(self, FACE_TITLE, INK_TEXT, ALIGN_LEFT), box_cut_top(&card, 36), "Keys");
    for (size_t i = 0; key_help_at(i) != NULL; i++) {
        const key_help *const key = key_help_at(i);
        box line = {card.x + (i < lines ? 0 : card.width / 2), card.y + (float)(i % lines) * 27,
                    card.width / 2, 27};
        box cap = box_cut_left(&line, 84);
        draw_keycap(self, box_cut_left(&cap, keycap_width(self, key->keys)), key->keys);
        text_draw(pen_for(self, FACE_BODY, INK_DIM, ALIGN_LEFT), line, key->help);
    }
}
