/* Play and step buttons, the clock, the scrub bar and the speed. */
#include <math.h>

#include "viewer/parts.h"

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
    /* Past the input's end, the lines only hold their levels. */
    const float end = scrub_x(user, track, user->source->end_ps);
    canvas_tint(picture, (box){end, track.y, track.x + track.width - end, 4}, INK_GROUND, 150);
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

/* One unit for the whole run, to the nanosecond where that fits. */
static void draw_clock(screen *self, const player *user, box area) {
    const tms_ps end_ps = user->source->settled_ps;
    const tms_ps longest_ps = user->cursor_ps > end_ps ? user->cursor_ps : end_ps;
    const uint64_t ns = user->cursor_ps / 1000;
    const pen digits = pen_for(self, FACE_CLOCK, INK_TEXT, ALIGN_RIGHT);
    const unsigned parts[] = {(unsigned)(ns / 1000000000), (unsigned)(ns / 1000000 % 1000),
                              (unsigned)(ns / 1000 % 1000), (unsigned)(ns % 1000)};
    if (longest_ps < TMS_S(1)) {
        text_print(digits, area, "%u.%03u %03u ms", parts[1], parts[2], parts[3]);
    } else if (longest_ps < TMS_S(10)) {
        text_print(digits, area, "%u.%03u %03u %03u s", parts[0], parts[1], parts[2], parts[3]);
    } else {
        text_print(digits, area, "%u.%03u %03u s", parts[0], parts[1], parts[2]);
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
    draw_clock(self, user, box_cut_left(&area, 146));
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
                                            tms_time_text(user->source->settled_ps).text));
    }
    draw_scrub_bar(self, user, area);
}
