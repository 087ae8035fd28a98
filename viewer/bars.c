/* The header, the transport and the keys. */
#include <math.h>
#include <string.h>

#include "viewer/keys.h"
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

static void draw_step_button(screen *self, box area, int32_t direction) {
    const colour ink = add_button(self, area, (action){DO_SLOT, direction}) ? INK_TEXT : INK_DIM;
    box icon = box_inset(area, (area.width - 12) / 2, (area.height - 12) / 2);
    canvas_fill(&self->picture, direction > 0 ? box_cut_right(&icon, 2) : box_cut_left(&icon, 2),
                ink);
    canvas_arrow(&self->picture, icon, direction, ink);
}

static void draw_play_button(screen *self, const player *user, box area) {
    const bool is_pointed = add_button(self, area, (action){DO_PLAY, 1});
    const box disc = box_inset(area, (area.width - 30) / 2, (area.height - 30) / 2);
    canvas_round(&self->picture, disc, 15, is_pointed ? INK_TEXT : INK_ACCENT);
    box icon = box_inset(disc, 9, 9);
    if (user->is_playing) {
        icon = box_inset(icon, 1, 0);
        canvas_fill(&self->picture, box_cut_left(&icon, 3), INK_GROUND);
        canvas_fill(&self->picture, box_cut_right(&icon, 3), INK_GROUND);
    } else {
        icon.x += user->is_reversed ? -2 : 2;
        canvas_arrow(&self->picture, icon, user->is_reversed ? -1 : 1, INK_GROUND);
    }
}

static float scrub_x(const player *user, box track, tms_ps time_ps) {
    const double share = (double)time_ps / (double)user->source->settled_ps;
    return track.x + (float)fmin(share, 1) * track.width;
}

static void draw_scrub_bar(screen *self, const player *user, box area) {
    canvas *const picture = &self->picture;
    const box track = box_inset(area, 0, (area.height - 4) / 2);
    const float x = scrub_x(user, track, user->cursor_ps);
    self->scrub_area = area;
    canvas_round(picture, track, 2, INK_LINE);
    canvas_round(picture, (box){track.x, track.y, x - track.x, 4}, 2, INK_ACCENT);
    /* The worst are drawn last, so that they stay on top. */
    for (int32_t severity = TMS_NOTE; severity <= TMS_ERROR; severity++) {
        for (size_t i = 0; i < user->source->notice_count; i++) {
            const notice *const mark = &user->source->notices[i];
            if (mark->time_ps != TMS_NEVER && mark->severity == (tms_severity)severity) {
                const box pin = {scrub_x(user, track, mark->time_ps) - 1.5F, track.y - 14, 3, 12};
                canvas_round(picture, pin, 1.5F, severity_ink(mark->severity));
                add_button(self, box_inset(pin, -3, 0), (action){DO_SHOW_NOTICE, (int32_t)i});
            }
        }
    }
    canvas_round(picture, (box){x - 6, track.y - 4, 12, 12}, 6, INK_TEXT);
}

static void draw_speed(screen *self, const player *user, box area) {
    const pen text = pen_for(self, FACE_SMALL, INK_TEXT, ALIGN_CENTRE);
    for (int32_t direction = -1; direction <= 1; direction += 2) {
        const box side = direction < 0 ? box_cut_left(&area, 18) : box_cut_right(&area, 18);
        const colour ink =
            add_button(self, side, (action){DO_SPEED, direction}) ? INK_TEXT : INK_DIM;
        text_draw(pen_for(self, FACE_BODY, ink, ALIGN_CENTRE), side, direction < 0 ? "−" : "+");
    }
    const double slot_s = (double)(self->state.slot_end_ps - self->state.slot_start_ps) / 1e12;
    if (fabs(user->speed / slot_s - 1) < 0.001) {
        text_draw(text, area, "1 slot/s");
    } else if (user->speed < 1) {
        text_print(text, area, "× 1/%.5g", 1 / user->speed);
    } else {
        text_print(text, area, "× %.4g", user->speed);
    }
}

void draw_transport(screen *self, const player *user, box area) {
    canvas_fill(&self->picture, area, INK_GROUND);
    canvas_fill(&self->picture, box_cut_top(&area, 1), INK_LINE);
    canvas_fill(&self->picture, box_cut_bottom(&area, 1), INK_LINE);
    area = box_inset(area, 8, 0);
    draw_step_button(self, box_cut_left(&area, 28), -1);
    draw_play_button(self, user, box_cut_left(&area, 36));
    draw_step_button(self, box_cut_left(&area, 28), 1);
    const bool is_long = user->source->settled_ps >= TMS_S(10) || user->cursor_ps >= TMS_S(10);
    text_print(pen_for(self, FACE_CLOCK, INK_TEXT, ALIGN_RIGHT), box_cut_left(&area, 126),
               is_long ? "%.6f s" : "%.4f ms", (double)user->cursor_ps / (is_long ? 1e12 : 1e9));
    box_cut_left(&area, 20);

    /* In a small window the scrub bar needs the room more. */
    const bool is_roomy = area.width > 440;
    if (is_roomy) {
        const box loop = box_cut_right(&area, 44);
        add_button(self, loop, (action){DO_LOOP, 1});
        text_draw(
            pen_for(self, FACE_SMALL, user->is_looping ? INK_ACCENT : INK_FAINT, ALIGN_CENTRE),
            loop, "loop");
    }
    draw_speed(self, user, box_cut_right(&area, 102));
    box_cut_right(&area, 12);
    if (is_roomy) {
        box_cut_right(&area, 14 + text_draw(pen_for(self, FACE_SMALL, INK_DIM, ALIGN_RIGHT), area,
                                            tms_time_text(user->source->end_ps).text));
    }
    draw_scrub_bar(self, user, area);
}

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
