/* The list of findings. */
#include <math.h>

#include "viewer/parts.h"

static const float notice_height = 24;

static float detail_height(screen *self, const player *user, box area) {
    if (user->notice == TMS_NONE) {
        return 0;
    }
    pen ruler = pen_for(self, FACE_SMALL, INK_TEXT, ALIGN_LEFT);
    ruler.target = NULL;
    return 8 + text_wrap(ruler, box_inset(area, SIDEBAR_PADDING, 0),
                         user->source->notices[user->notice].text);
}

float findings_height(const player *user) {
    /* The same whichever is open, so that the list stays put under the mouse. */
    const float usual_detail = 104;
    const size_t count = user->source->notice_count;
    return HEADING_HEIGHT + (count > 0 ? (float)count * notice_height + usual_detail : 0);
}

static void draw_notice_line(screen *self, const notice *shown, box line) {
    const colour ink = severity_ink(shown->severity);
    canvas_round(&self->picture, (box){line.x, line.y + line.height / 2 - 4, 8, 8}, 4, ink);
    box_cut_left(&line, 15);
    const pen right = pen_for(self, FACE_SMALL, INK_DIM, ALIGN_RIGHT);
    if (shown->time_ps != TMS_NEVER) {
        box_cut_right(&line, text_draw(right, line, tms_time_text(shown->time_ps).text) + 8);
    }
    box_cut_left(&line,
                 text_draw(pen_for(self, FACE_BOLD, ink, ALIGN_LEFT), line, shown->title) + 8);
    if (shown->count > 1) {
        text_print(pen_for(self, FACE_SMALL, INK_DIM, ALIGN_LEFT), line, "×%llu",
                   (unsigned long long)shown->count);
    }
}

static void draw_notice_list(screen *self, const player *user, box area) {
    const run *const source = user->source;
    const pen body = pen_for(self, FACE_SMALL, INK_TEXT, ALIGN_LEFT);
    const float detail = detail_height(self, user, area);
    if (user->notice != TMS_NONE && user->notice != self->revealed_notice) {
        const float top = (float)user->notice * notice_height;
        const float least = top + notice_height + detail - area.height;
        self->notices.offset = fminf(fmaxf(self->notices.offset, least), top);
    }
    self->revealed_notice = user->notice;
    const pixel_box outer = canvas_clip(&self->picture, area);
    box content = draw_scroller(self, &self->notices, area,
                                (float)source->notice_count * notice_height + detail);
    for (size_t i = 0; i < source->notice_count; i++) {
        const bool is_open = i == user->notice;
        box entry = box_cut_top(&content, notice_height + (is_open ? detail : 0));
        const bool is_in_view = box_holds(area, entry.x, entry.y + notice_height / 2);
        if ((is_in_view && add_button(self, entry, (action){DO_SHOW_NOTICE, (int32_t)i})) ||
            is_open) {
            canvas_round(&self->picture, box_inset(entry, -6, 0), 6, INK_RAISED);
        }
        draw_notice_line(self, &source->notices[i], box_cut_top(&entry, notice_height));
        if (is_open) {
            text_wrap(body, entry, source->notices[i].text);
        }
    }
    self->picture.clip = outer;
}

void draw_findings(screen *self, const player *user, box area) {
    box heading = draw_heading(self, &area, "FINDINGS");
    size_t counts[TMS_ERROR + 1] = {0};
    for (size_t i = 0; i < user->source->notice_count; i++) {
        counts[user->source->notices[i].severity]++;
    }
    if (counts[TMS_ERROR] + counts[TMS_WARNING] == 0) {
        text_draw(pen_for(self, FACE_SMALL, INK_GOOD, ALIGN_RIGHT), heading,
                  "✓ no errors or warnings");
    }
    for (int32_t severity = TMS_WARNING; severity <= TMS_ERROR; severity++) {
        const pen right =
            pen_for(self, FACE_SMALL, severity_ink((tms_severity)severity), ALIGN_RIGHT);
        if (counts[severity] > 0) {
            box_cut_right(&heading, 10 + text_print(right, heading, "%zu %s%s", counts[severity],
                                                    tms_severity_name((tms_severity)severity),
                                                    counts[severity] > 1 ? "s" : ""));
        }
    }
    draw_notice_list(self, user, area);
}
